// Twin of og-card/command/text.html: the prompt and the title, at the size that they get.

import { perObject, remember } from "../base/memo.js";
import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";
import { cellWidth, splitWords } from "../wrap/characters.js";
import type { Paragraph } from "../wrap/wrap.js";
import { bestFit } from "./fit.js";
import type { Frame } from "./frame.js";
import { type Block, paragraphsOf } from "./lines.js";
import type { PageText } from "./page-text.js";
import { type Sizing, sizingsOf } from "./sizings.js";
import { type CardText, cardTextOf, drawable } from "./text/drawable.js";
import { asWritten, type Filled, fill, literal, type PageContext } from "./text/fill.js";
import { type Fonts, lackedByOwnFont } from "./text/fonts.js";

interface Signs {
  prompt: string;
  continuation: string;
  /** "" where there is output. */
  cursor: string;
}

export interface Command extends Block {
  signs: Signs;
  sizing: Sizing;
  /** The prompt and the title, before any budget. */
  paragraphs: Paragraph[];
  /** The title, or what stands in for it. */
  shown: string;
  cardTexts: CardText[];
}

/** Twin of og-card/title.html. */
export function titleOf(page: PageText, settings: Settings): string {
  return filledTitle(page, settings).text;
}

/** The setting that gives the title of a page that has none of its own in `ogCard`. */
export function titleTemplateOf({ isHome, isList }: PageText): "home.title" | "list.title" | undefined {
  if (isHome) return "home.title";
  return isList ? "list.title" : undefined;
}

function filledTitle(page: PageText, settings: Settings): Filled {
  // A card of layers alone still has the page's {title}.
  const own = isSwitchedOff(settings) ? undefined : settings.title;
  const title = asWritten(own ?? page.title, settings, page);
  const template = titleTemplateOf(page);
  if (template && own === undefined) return fill(settings[template], { page, settings, title });
  return { text: title, values: new Map([["title", title]]), unknown: [] };
}

export function promptOf(settings: Settings): string {
  return splitWords(settings.prompt).join(" ");
}

/** A title that is missing or left out gives way to the page's name, and the home page's to the host. */
export function commandOf(context: PageContext, fonts: Fonts, frame: Frame, hasOutput: boolean): Command {
  const { page, settings: s } = context;
  const { signs, cardTexts } = signsOf(context, fonts, hasOutput);

  const own = filledTitle(page, s);
  const source = s.title === undefined ? titleTemplateOf(page) : undefined;

  function attempt(title: string): { command: Command; cardText: CardText; isFit: boolean } {
    const text = drawable(title, fonts);
    const whole = `${signs.prompt} ${text.text}`;
    const paragraphs = paragraphsOf(whole);
    const spare = signs.cursor === "" ? 0 : cellWidth(signs.cursor) + 1;
    const { sizing, block } = bestFit(paragraphs, sizingsFor(whole, s, signs, fonts, frame), spare);
    const { lines, linesNeeded, cutWords } = block;
    const cardText = cardTextOf(source, own, text, lines);
    const command = { lines, linesNeeded, cutWords, signs, sizing, paragraphs, shown: title, cardTexts };
    return { command, cardText, isFit: cardText.refused.length === 0 && splitWords(text.text).length > 0 };
  }

  let tried = attempt(isSwitchedOff(s) ? "" : own.text);
  cardTexts.push(tried.cardText);
  if (tried.isFit || isSwitchedOff(s)) return tried.command;
  for (const standIn of page.isHome ? [page.fact("host") ?? "", "home"] : [page.name, page.section, "untitled"]) {
    tried = attempt(standIn);
    if (tried.isFit) break;
  }
  return tried.command;
}

/** How an author asks for a card of layers alone. */
export function isSwitchedOff({ title, prompt }: Settings): boolean {
  return title === "" && prompt === "";
}

/** Each is drawn whole or not at all. */
function signsOf(context: PageContext, fonts: Fonts, hasOutput: boolean): { signs: Signs; cardTexts: CardText[] } {
  const cardTexts: CardText[] = [];
  function sign(source: keyof Signs, filled: Filled = literal(context.settings[source])): string {
    const text = drawable(filled.text, fonts);
    cardTexts.push(cardTextOf(source, filled, text, [text.text]));
    return text.refused.length > 0 ? "" : text.text;
  }
  const prompt = splitWords(sign("prompt", fill(context.settings.prompt, context))).join(" ");
  return { signs: { prompt, continuation: sign("continuation"), cursor: hasOutput ? "" : sign("cursor") }, cardTexts };
}

const sizingCache = perObject((_: Settings) => perObject((_: Font) => new Map<string, Sizing[]>()));

function sizingsFor(text: string, s: Settings, { prompt, continuation }: Signs, fonts: Fonts, frame: Frame): Sizing[] {
  // Hugo cannot break a text that takes several fonts, or say what size fits. Then we break it as it would.
  const wrapsItself = s.maxChars === 0 && (s.minSize !== undefined || lackedByOwnFont(text, fonts).length > 0);
  const padChars = prompt === "" ? 0 : cellWidth(prompt) + 1;
  const changes: Partial<Settings> = wrapsItself
    ? { maxChars: "auto", continuation: "", maxLines: 0, padChars, padPx: undefined }
    : { continuation };
  const key = `${frame.right} ${frame.bottom} ${frame.reserved} ${wrapsItself && padChars} ${continuation}`;
  return remember(sizingCache(s)(fonts.first), key, () => sizingsOf({ ...s, ...changes }, fonts.first, frame));
}

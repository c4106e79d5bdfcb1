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
import type { Wording } from "./parts.js";
import { type Step, stepsOf } from "./steps.js";
import { drawable, wordingOf } from "./text/drawable.js";
import { asWritten, type Filled, fill, literal, type Subject } from "./text/fill.js";
import { beyondFirst, type Fonts } from "./text/fonts.js";

interface Signs {
  prompt: string;
  continuation: string;
  /** "" where there is output. */
  cursor: string;
}

export interface Command extends Block {
  signs: Signs;
  step: Step;
  /** The prompt and the title, before any budget. */
  paragraphs: Paragraph[];
  /** The title, or what stands in for it. */
  shown: string;
  wordings: Wording[];
}

/** Twin of og-card/title.html. */
export function titleOf(page: PageText, settings: Settings): string {
  return filledTitle(page, settings).text;
}

/** The setting that words the title of a page that has none of its own in `ogCard`. */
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
export function commandOf(subject: Subject, fonts: Fonts, frame: Frame, hasOutput: boolean): Command {
  const { page, settings: s } = subject;
  const { signs, wordings } = signsOf(subject, fonts, hasOutput);

  const own = filledTitle(page, s);
  const source = s.title === undefined ? titleTemplateOf(page) : undefined;

  function attempt(title: string): { command: Command; wording: Wording; isFit: boolean } {
    const text = drawable(title, fonts);
    const whole = `${signs.prompt} ${text.text}`;
    const paragraphs = paragraphsOf(whole);
    const spare = signs.cursor === "" ? 0 : cellWidth(signs.cursor) + 1;
    const { step, block } = bestFit(paragraphs, stepsFor(whole, s, signs, fonts, frame), spare);
    const { lines, linesNeeded, cutWords } = block;
    const wording = wordingOf(source, own, text, lines);
    const command = { lines, linesNeeded, cutWords, signs, step, paragraphs, shown: title, wordings };
    return { command, wording, isFit: wording.refused.length === 0 && splitWords(text.text).length > 0 };
  }

  let tried = attempt(isSwitchedOff(s) ? "" : own.text);
  wordings.push(tried.wording);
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
function signsOf(subject: Subject, fonts: Fonts, hasOutput: boolean): { signs: Signs; wordings: Wording[] } {
  const wordings: Wording[] = [];
  function sign(source: keyof Signs, filled: Filled = literal(subject.settings[source])): string {
    const text = drawable(filled.text, fonts);
    wordings.push(wordingOf(source, filled, text, [text.text]));
    return text.refused.length > 0 ? "" : text.text;
  }
  const prompt = splitWords(sign("prompt", fill(subject.settings.prompt, subject))).join(" ");
  return { signs: { prompt, continuation: sign("continuation"), cursor: hasOutput ? "" : sign("cursor") }, wordings };
}

const stepCache = perObject((_: Settings) => perObject((_: Font) => new Map<string, Step[]>()));

function stepsFor(text: string, s: Settings, { prompt, continuation }: Signs, fonts: Fonts, frame: Frame): Step[] {
  // Hugo cannot break a text that takes several fonts, or say what size fits. Then we break it as it would.
  const isOurs = s.maxChars === 0 && (s.minSize !== undefined || beyondFirst(text, fonts).length > 0);
  const padChars = prompt === "" ? 0 : cellWidth(prompt) + 1;
  const changes: Partial<Settings> = isOurs
    ? { maxChars: "auto", continuation: "", maxLines: 0, padChars, padPx: undefined }
    : { continuation };
  const key = `${frame.right} ${frame.bottom} ${isOurs && padChars} ${continuation}`;
  return remember(stepCache(s)(fonts.first), key, () => stepsOf({ ...s, ...changes }, fonts.first, frame));
}

// What is wrong with the characters of a card's texts, each traced to the setting or the front matter that brought it.

import { PLACEHOLDERS } from "../card/page-text.js";
import type { CardScene } from "../card/scene.js";
import type { CardText } from "../card/text/drawable.js";
import { compose, rightToLeftIn } from "../card/text/drawable.js";
import { quote } from "../errors.js";
import { canFormat } from "../settings/date-format.js";
import { nearest } from "../settings/nearest.js";
import { namesOf } from "./glyphs.js";
import { type Blame, blame, type Origins, type Problem, problem, type Rule } from "./problem.js";
import {
  howToGet,
  type LanguageConfig,
  rightToLeftScriptOf,
  type Script,
  scriptsIn,
  shapedScriptIn,
} from "./scripts.js";

export interface PageLanguage extends LanguageConfig {
  locale: string;
  /** Whether the site has other languages. */
  isMultilingual: boolean;
}

/** A message, given what to call the text that it is about: "the title". */
type Words = (text: string) => string;

/** The config has these, so their faults are the site's. */
const OF_THE_SITE: Record<string, string> = {
  site: "site's title",
  sitedescription: "site's description",
  host: "site's host",
};

const PLURALS: Record<string, string> = { tags: "list of tags", pages: "list of pages" };

export function textProblems({ cardTexts, command }: CardScene, language: PageLanguage, origins: Origins): Problem[] {
  // The title matters most, so it leads.
  const title = command.cardTexts.at(-1) as CardText;
  return [
    ...problemsIn(title, language, origins, command.shown),
    ...cardTexts.flatMap((cardText) => (cardText === title ? [] : problemsIn(cardText, language, origins))),
  ];
}

/** Only if the card shows a date. */
export function unknownLocale(
  { cardTexts, settings }: CardScene,
  { locale }: PageLanguage,
  origins: Origins,
): Problem[] {
  const showsDate = cardTexts.some(({ values }) => values.get("date") || values.get("pages"));
  if (!showsDate || canFormat(settings.dateFormat, locale)) return [];
  const what = `the preview has no names for dates in ${quote(locale)}, so it shows English where Hugo may write that language`;
  const message = `${what}; for the two to agree, use a dateFormat of numbers, such as "02.01.2006"`;
  return [problem("unknown-locale", message, blame(origins, undefined, ["dateFormat"], message))];
}

/** @param standIn what the card shows if this text is left out. */
function problemsIn(cardText: CardText, language: PageLanguage, origins: Origins, standIn?: string): Problem[] {
  const { source, lines, refused, dropped, unknown, elided = "" } = cardText;
  const decomposed = decomposedIn(lines.join(" "));
  const faults = refused.length + dropped.length + unknown.length + elided.length;
  if (faults === 0 && !decomposed && !lines.some(shapedScriptIn)) return [];
  const problems = unknown.map((written) => unknownPlaceholder(written, cardText, origins));
  const reword = source ?? "ogCard.title";
  const report = (rule: Rule, character: string, words: Words, cause?: string): void => {
    const { name, place } = whereWritten(cardText, character, language, origins, rule);
    problems.push(problem(rule, words(name), place, cause));
  };

  const leftOut = standIn ? `is left out and the card shows ${quote(standIn)}` : "is left out";
  const reversed = rightToLeftIn(refused.join("") || elided);
  const unshaped = [...lines.join("")].find(shapedScriptIn);
  if (reversed[0]) {
    const script = rightToLeftScriptOf(reversed.join(""));
    const fix = `give the card another text with ${reword}, or a hand-made picture with ownImage`;
    const what = refused[0] ? leftOut : `has "…" in place of its ${script}`;
    const words: Words = (text) => `${text} ${what}, since Hugo would draw ${script} back to front; ${fix}`;
    report(refused[0] ? "right-to-left" : "dropped-character", reversed[0], words, script);
  } else if (decomposed) {
    const what = `"${decomposed.normalize()}" saved in parts, which Hugo cannot put together`;
    const words: Words = (text) => `${text} has ${what}; save the file with its letters composed (NFC)`;
    report(refused[0] ? "missing-glyph" : "needs-shaping", decomposed.slice(-1), words, "decomposed");
  } else if (refused[0]) {
    const script = scriptsIn(refused, language)[0]?.script;
    const what = script ? `${script.name} letters such as ${namesOf(refused.slice(0, 1))}` : namesOf(refused);
    const words: Words = (text) => `${text} ${leftOut}, since no font has ${what}; ${fontAdvice(script, language)}`;
    report("missing-glyph", refused[0], words, script?.name);
  } else if (unshaped) {
    const script = shapedScriptIn(lines.join(""));
    const fix = `look at the card, and if it reads wrongly give it another text with ${reword}`;
    const words: Words = (text) => `Hugo does not shape ${script}, so marks in ${text} may be out of place; ${fix}`;
    report("needs-shaping", unshaped, words, script);
  }

  if (dropped[0] && refused.length === 0) {
    const isFlag = [...dropped[0]].length > 1;
    const why = isFlag ? "Hugo cannot draw a flag;" : "no font has it; add a font that does to fallbackFonts, or";
    const words: Words = (text) => `${namesOf(dropped)} is left out of ${text}, since ${why} reword it with ${reword}`;
    report("dropped-character", dropped[0], words);
  }
  return problems;
}

/** The first letter that is still in parts, though Unicode has it whole: Hangul, or marks in an unusual order. */
function decomposedIn(text: string): string | undefined {
  return text.match(/.[\p{M}\u1160-\u11ff]+/gu)?.find((letter) => letter.normalize().length < letter.length);
}

/** The placeholder's value, or else the setting, in which a character is written: its name in a message, and its place. */
function whereWritten(
  { source, values }: CardText,
  character: string,
  { code, isMultilingual }: PageLanguage,
  origins: Origins,
  rule: Rule,
): { name: string; place: Blame | undefined } {
  const field = [...values].find(([, value]) => compose(value).includes(character))?.[0];
  if (field === undefined && source === undefined) return { name: "the title", place: origins.ofField("title") };
  if (field === undefined)
    return { name: `${source}`, place: blame(origins, undefined, [source], `${rule} ${source}`) };

  const ofTheSite = OF_THE_SITE[field];
  const place = origins.ofField(field);
  if (!ofTheSite || source?.startsWith("home.")) return { name: `the ${ofTheSite ?? PLURALS[field] ?? field}`, place };
  const name = `${source}, with the ${ofTheSite}${isMultilingual ? ` in ${code}` : ""},`;
  return { name, place: { ...place, identity: `${rule} ${field} ${code}` } };
}

function fontAdvice(script: Script | undefined, { code, isMultilingual }: PageLanguage): string {
  const table = `[${isMultilingual ? `languages.${code}.` : ""}params.ogCard]`;
  return script ? howToGet(script, table) : `add a font that has them to fallbackFonts in ${table}`;
}

function unknownPlaceholder(written: string, { source }: CardText, origins: Origins): Problem {
  const known = ["title", ...PLACEHOLDERS];
  const guess = written
    .slice(1, -1)
    .split("|")
    .map((name) => nearest(name, known) ?? name)
    .join("|");
  let fix = `did you mean {${guess}}?`;
  if (/^\{date[^\w|]/i.test(written)) fix = 'write {date}, and set dateFormat to a layout such as "2 Jan 2006"';
  else if (`{${guess}}`.toLowerCase() === written.toLowerCase())
    fix = `use ${known.map((name) => `{${name}}`).join(", ")} or {params.key}`;
  const message = `${quote(written)} in ${source} is not a placeholder, so it is drawn as it is; ${fix}`;
  return problem("unknown-placeholder", message, blame(origins, undefined, [source], message));
}

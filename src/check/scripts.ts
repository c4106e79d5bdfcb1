// What a writing system needs: which free font has it, and whether one glyph a character is enough to write it.

import { remember } from "../base/memo.js";
import { asText, type Table } from "../data/table.js";
import type { Problem } from "./problem.js";

export interface Script {
  name: string;
  /** The family's name. */
  font: string;
}

/** Each has a Noto Sans of its name. */
const NEED_SHAPING =
  "Thai Lao Khmer Myanmar Tibetan Sinhala Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam".split(
    " ",
  );
const OTHERS = "Armenian Georgian Ethiopic Cherokee Tifinagh Mongolian Yi".split(" ");

/** Where those scripts are in Unicode; a quick test before the slow ones. */
const SHAPED_BLOCKS = /[\u0900-\u109f\u1780-\u17ff]/;

function isIn(name: string, text: string): boolean {
  return new RegExp(`\\p{Script=${name}}`, "u").test(text);
}

/** As much of a site's language as tells which language it is: its code, and the `locale` in its config. */
export interface LanguageConfig {
  code: string;
  config: Table;
}

/**
 * Sorts a text's letters by the font that has them. Where the language does not say whose the Chinese characters are,
 * the text's other letters do.
 */
export function scriptsIn(
  letters: string[],
  { code, config }: LanguageConfig,
): { script: Script; letters: string[] }[] {
  const codes = [code, asText(config.locale), asText(config.languagecode)].map((one) =>
    one.toLowerCase().replace("_", "-"),
  );
  // A language may have the site's locale and not its own, so its code comes first.
  const eastAsian = codes.find((one) => /^(zh|j[ap]|ko)\b/.test(one));
  const language = codes.find((one) => eastAsian && one.startsWith(`${eastAsian}-`)) ?? eastAsian ?? code;
  const scripts = new Map<string, { script: Script; letters: string[] }>();
  for (const letter of letters) {
    const isShared = !eastAsian && isIn("Han", letter);
    const script = scriptOf(isShared ? letters.join("") : letter, language);
    if (script) remember(scripts, script.font, () => ({ script, letters: [] })).letters.push(letter);
  }
  return [...scripts.values()];
}

/** @param language the page's. Chinese characters are drawn differently in each country that uses them. */
function scriptOf(letters: string, language: string): Script | undefined {
  const hasHan = isIn("Han", letters) || isIn("Bopomofo", letters);
  if (isIn("Hangul", letters) || (hasHan && /^ko\b/.test(language))) return { name: "Korean", font: "Noto Sans KR" };
  if (/[\u3040-\u30ff]/.test(letters) || (hasHan && /^j[ap]\b/.test(language)))
    return { name: "Japanese", font: "Noto Sans JP" };
  if (hasHan) return { name: "Chinese", font: /\b(tw|hk|mo|hant)\b/.test(language) ? "Noto Sans TC" : "Noto Sans SC" };
  const name = [...NEED_SHAPING, ...OTHERS].find((one) => isIn(one, letters));
  return name ? { name, font: `Noto ${name === "Tibetan" ? "Serif" : "Sans"} ${name}` } : undefined;
}

/** Where `init --fetch-fonts` gets a font. */
export interface FontPackage {
  name: string;
  version: string;
  /** Of the download, which has every weight, and of the one file that the site keeps. */
  megabytes: { download: number; font: number };
}

const PACKAGES: Record<string, [version: string, download: number, font: number]> = {
  "Noto Sans JP": ["0.4.3", 29, 5.5],
  "Noto Sans SC": ["0.4.3", 57, 10.6],
  "Noto Sans TC": ["0.4.3", 39, 7.1],
  "Noto Sans KR": ["0.4.3", 28, 6.2],
  "Noto Sans Thai": ["0.4.2", 1.1, 0.05],
  "Noto Sans Lao": ["0.4.2", 1.2, 0.05],
  "Noto Sans Khmer": ["0.4.3", 1.3, 0.1],
  "Noto Sans Devanagari": ["0.4.1", 1.9, 0.2],
};

export function packageOf({ font }: Script): FontPackage | undefined {
  const known = PACKAGES[font];
  if (!known) return undefined;
  const name = `@expo-google-fonts/${font.toLowerCase().replaceAll(" ", "-")}`;
  return { name, version: known[0], megabytes: { download: known[1], font: known[2] } };
}

/** Whether `init --fetch-fonts` has the font that a problem asks for. Its cause is the script's name. */
export function isMendedByFetchedFont({ rule, cause = "" }: Problem): boolean {
  return (
    rule === "missing-glyph" && (["Chinese", "Japanese", "Korean"].includes(cause) || `Noto Sans ${cause}` in PACKAGES)
  );
}

/** As the config names it. */
export function fontFileOf({ font }: Script): string {
  return `fonts/${font.replaceAll(" ", "")}-Regular.ttf`;
}

/** @param table where its line goes, as "[params.ogCard]". */
export function howToGet(script: Script, table: string): string {
  const file = fontFileOf(script);
  const byHand = `save the free font ${script.font} as assets/${file}, and add fallbackFonts = ["${file}"] to ${table}`;
  return packageOf(script) ? `run \`og-preview init --write --fetch-fonts\`, or ${byHand}` : byHand;
}

export function rightToLeftScriptOf(letters: string): string {
  return ["Hebrew", "Arabic", "Syriac", "Thaana"].find((name) => isIn(name, letters)) ?? "this script";
}

/** The name of a script in the text whose marks and letters change place or shape, if there is one. */
export function shapedScriptIn(text: string): string | undefined {
  return SHAPED_BLOCKS.test(text)
    ? NEED_SHAPING.find((name) => isIn(name, text.replace(/[^\p{L}\p{M}]/gu, "")))
    : undefined;
}

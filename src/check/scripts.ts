// What a writing system needs: which free font has it, and whether one glyph a character is enough to write it.

export interface Script {
  name: string;
  /** The family's name. Its file is that without spaces, and "-Regular.ttf". */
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

/** @param language the page's. Chinese characters are drawn differently in each country that uses them. */
export function scriptOf(letters: string, language: string): Script | undefined {
  const hasHan = isIn("Han", letters) || isIn("Bopomofo", letters);
  if (isIn("Hangul", letters) || (hasHan && /^ko\b/.test(language))) return { name: "Korean", font: "Noto Sans KR" };
  if (/[\u3040-\u30ff]/.test(letters) || (hasHan && /^j[ap]\b/.test(language)))
    return { name: "Japanese", font: "Noto Sans JP" };
  if (hasHan) return { name: "Chinese", font: /\b(tw|hk|mo|hant)\b/.test(language) ? "Noto Sans TC" : "Noto Sans SC" };
  const name = [...NEED_SHAPING, ...OTHERS].find((one) => isIn(one, letters));
  return name ? { name, font: `Noto ${name === "Tibetan" ? "Serif" : "Sans"} ${name}` } : undefined;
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

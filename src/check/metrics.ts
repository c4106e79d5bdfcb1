// What a template cannot know of a font, and so must be told in the settings.

import { perObject } from "../base/memo.js";
import { gridOf } from "../card/layers.js";
import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";

export type Metrics = Pick<Settings, "fontAdvance" | "fontAscent">;

/** A cell is as wide as this character, as CSS's `ch` is. In a monospace font any other would do. */
export const CELL_CHARACTER = 0x30;

/** Lets 0.602 stand for 1233/2048: at 64 px that is 1/30 px a cell at most. */
const TOLERANCE_EM = 0.0005;

export const metricsOf: (font: Font) => Metrics = perObject((font: Font) => {
  const inEm = (units: number): number => Number((units / font.unitsPerEm).toFixed(6));
  return { fontAdvance: inEm(font.advance(font.glyphIndex(CELL_CHARACTER))), fontAscent: inEm(font.ascender) };
});

export const isMonospace: (font: Font) => boolean = perObject((font: Font) => {
  const advances = [..."0iW. "].map((character) => font.advance(font.glyphIndex(character.charCodeAt(0))));
  return new Set(advances).size === 1;
});

/** The right value of each metric that the card depends on and has wrong. */
export function metricsToCorrect(s: Settings, font: Font): Partial<Metrics> {
  const { fontAdvance, fontAscent } = metricsOf(font);
  const usesAdvance = s.prompt !== "" || (s.maxChars > 0 && s.padChars > 0 && s.padPx === undefined);
  const usesAscent = s.maxChars > 0 || (s["output.text"] !== "" && s["output.y"] === undefined);
  const isAscentOff =
    s.fontAscent !== fontAscent &&
    (Math.abs(s.fontAscent - fontAscent) > TOLERANCE_EM || gridOf(s).ascent !== gridOf({ ...s, fontAscent }).ascent);
  return {
    ...(usesAdvance && Math.abs(s.fontAdvance - fontAdvance) > TOLERANCE_EM && { fontAdvance }),
    ...(usesAscent && isAscentOff && { fontAscent }),
  };
}

// A font's cell width and ascent, and whether the settings that override them are right.

import { perObject } from "../base/memo.js";
import { ascentOf, CELL_CHARACTER } from "../card/grid.js";
import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";

export type Metrics = Required<Pick<Settings, "fontAdvance" | "fontAscent">>;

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

/** The right value of each metric that is set, that the card depends on, and that is wrong. */
export function metricsToCorrect(s: Settings, font: Font): Partial<Metrics> {
  const { fontAdvance, fontAscent } = metricsOf(font);
  const isOff = (written: number | undefined, right: number): boolean =>
    Math.abs((written ?? right) - right) > TOLERANCE_EM;
  const isWrapped = s.maxChars !== 0;
  const usesAdvance =
    s.prompt !== "" || s.maxChars === "auto" || (isWrapped && s.padChars > 0 && s.padPx === undefined);
  const usesAscent = isWrapped || (s["output.text"] !== "" && s["output.y"] === undefined);
  const isAscentOff =
    isOff(s.fontAscent, fontAscent) ||
    (s.fontAscent !== undefined && ascentOf(font, s.size, s.fontAscent) !== ascentOf(font, s.size, fontAscent));
  return {
    ...(usesAdvance && isOff(s.fontAdvance, fontAdvance) && { fontAdvance }),
    ...(usesAscent && isAscentOff && { fontAscent }),
  };
}

// Where a wrapped title's later lines belong: one pitch below its first line, `padChars` cells in, and as large.

import { cellOf } from "../card/grid.js";
import type { Scene } from "../drawing/scene.js";
import { filtersMovedBy, type Knob, type Knobs } from "../recipe/knobs.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { laterLines, titleText } from "../recipe/scenes.js";
import type { KnobValues } from "../recipe/values.js";

/**
 * The values that put them there, where a number of their own places them. If scenes disagree, the last one wins.
 * @param scenes each made with its own `values`.
 */
export function alignLaterLines({ knobs }: RecipeProducer, ...scenes: Scene[]): KnobValues {
  const aligned: KnobValues = {};
  for (const scene of scenes) {
    const [first, later, wrap] = [titleText(scene), laterLines(scene), scene.title?.wrap];
    if (!first || !later || !wrap) continue;
    const wanted = {
      x: first.x + (first.alignx === "left" ? Math.round(wrap.padChars * cellOf(first.font, first.size)) : 0),
      // An empty first line takes the pitch.
      y: first.y + (later.text.startsWith("\n") ? 0 : wrap.pitch),
    };
    // The later lines may have a number of their own for the same size.
    const values = scene.values as KnobValues;
    const size = placing(knobs, later.part.size, (one) => values[one.id] === later.size);
    const isSame = knobs.all.some(({ id, value }) => first.part.size.includes(id) && value === size?.value);
    if (size && isSame) aligned[size.id] = first.size;
    // Hugo places any other text by its height, which differs from page to page.
    for (const key of later.aligny === "top" ? (["x", "y"] as const) : (["x"] as const)) {
      const id = placing(knobs, later.part[key], (one) => values[one.id] === later[key])?.id;
      if (id) aligned[id] = Number(values[id]) + wanted[key] - later[key];
    }
  }
  return aligned;
}

/** Of these knobs, one that moves only later lines: the one that is drawn as it stands, or else the last in a sum. */
function placing(knobs: Knobs, ids: string[], isDrawn: (knob: Knob) => boolean): Knob | undefined {
  const own = knobs.all.filter(
    (knob) => ids.includes(knob.id) && filtersMovedBy(knob, knobs).every(({ isLaterLines }) => isLaterLines),
  );
  const isTerm = (knob: Knob): boolean => knobs.filters.some(({ terms }) => terms[knob.key]?.includes(knob));
  return own.find(isDrawn) ?? own.findLast(isTerm);
}

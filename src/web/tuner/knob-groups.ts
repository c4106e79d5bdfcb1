// The controls for a recipe's knobs. Each knob is in one group: that of all the texts and overlays which it moves.

import { remember } from "../../base/memo.js";
import { drawingsIn, textsOf } from "../../drawing/drawing.js";
import type { Scene } from "../../drawing/scene.js";
import { formatPlace } from "../../errors.js";
import { filtersMovedBy, type Knob, type Knobs } from "../../recipe/knobs.js";
import type { KnobGroup } from "./protocol.js";

export function knobGroups(knobs: Knobs, scene: Scene | undefined): KnobGroup[] {
  const texts = scene ? drawingsIn(scene).flatMap(textsOf) : [];
  const isOfTitle = (knob: Knob): number => Number(filtersMovedBy(knob, knobs).some(({ field }) => field === "title"));
  const groups = new Map<string, KnobGroup>();
  for (const knob of knobs.all.toSorted((a, b) => isOfTitle(b) - isOfTitle(a))) {
    const names = filtersMovedBy(knob, knobs).map(({ name }) => name);
    const text = texts.filter(({ part }) => names.includes(part.source ?? "")).map((one) => one.text);
    const make = (): KnobGroup => ({ name: names.join(", ") || "others", text: text.join(" "), knobs: [] });
    const code = knob.key === "number" ? knobs.literals.get(knob)?.code : undefined;
    const control = { id: knob.id, place: formatPlace(knob), range: rangeOf(knob, scene), code };
    remember(groups, names.join(), make).knobs.push(control);
  }
  return [...groups.values()];
}

function rangeOf({ key, value }: Knob, { width, height } = { width: 1200, height: 630 }): number[] | undefined {
  const twice = 2 * Number(value);
  const ranges = {
    x: [0, width],
    y: [0, height],
    size: [8, 160],
    linespacing: [-20, 60],
    color: undefined,
    maxChars: [1, 80],
    padChars: [0, 12],
    number: [Math.min(0, Math.floor(twice)), Math.max(2, Math.ceil(twice)), Number.isInteger(value) ? 1 : 0.01],
  };
  return ranges[key];
}

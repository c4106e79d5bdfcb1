// Twin of og-card/settings/layers.html: the header and `layers`, complete and in drawing order.

import { perObject } from "../base/memo.js";
import type { Part } from "../drawing/drawing.js";
import { hexOf } from "../settings/colors.js";
import { layerTables } from "../settings/layers.js";
import type { LayerSettings, SettingKey, Settings } from "../settings/schema.js";
import { PLACEHOLDER } from "./text/fill.js";

const UNLESS_SET = {
  ...{ fill: "", image: "", text: "", x: 0, y: 0, alignx: "left", size: 32, linespacing: 2, color: "foreground" },
  ...{ maxChars: 0, maxLines: 1, background: "", padding: 0 },
} as const satisfies LayerSettings;

/** With its colours in hex. */
export type Spec = LayerSettings & Required<Pick<LayerSettings, keyof typeof UNLESS_SET>> & { part: Part };

/** The placeholders that every page of a section fills alike. */
export const SHARED_FACTS: readonly string[] = ["site", "sitedescription", "host", "section"];

/** Hugo draws a layer once for all the pages that share it, which it can only do for those at the start. */
export const specsOf: (settings: Settings) => Spec[] = perObject((s: Settings) => {
  const header = {
    ...{ text: s["header.text"], x: s["header.x"] ?? s.x, y: s["header.y"], size: s["header.size"] },
    ...{ color: s["header.color"], font: s["header.font"], alignx: s["header.alignx"], maxChars: s["header.maxChars"] },
  };
  const specs = [
    ...layerTables(s).map(([name, table]) => specOf(table, `layer ${name}`, `layers.${name}`, s)),
    specOf(header, "header", "header", s),
  ];
  return [
    ...specs.filter(({ fill }) => fill),
    ...specs.filter(({ image }) => image),
    ...specs.filter(({ text, part }) => text && !part.field),
    ...specs.filter(({ text, part }) => text && part.field),
  ];
});

function specOf(table: LayerSettings, name: string, group: string, s: Settings): Spec {
  const spec = { ...UNLESS_SET, ...table };
  const key = (own: keyof LayerSettings): SettingKey => `${group}.${own}` as SettingKey;
  const names = [...spec.text.matchAll(PLACEHOLDER)].flatMap(([, list = ""]) => list.toLowerCase().split("|"));
  const part: Part = {
    name,
    x: [key("x")],
    y: [key("y")],
    size: spec.text ? [key("maxChars"), key("size")] : [key("width"), key("height")],
    inForce: { [key("x")]: spec.x, [key("y")]: spec.y, [key("size")]: spec.size },
    budget: spec.maxChars > 0 || spec.alignx !== "left" ? key("maxChars") : undefined,
    font: spec.font ? key("font") : "font",
    color: key("color"),
    source: key(spec.text ? "text" : spec.image ? "image" : "fill"),
    field: names.find((one) => !SHARED_FACTS.includes(one)),
    isGround: spec.fill !== "",
    isStacked: spec.image !== "",
  };
  return {
    ...spec,
    fill: hexOf(s, spec.fill),
    color: hexOf(s, spec.color),
    background: hexOf(s, spec.background),
    part,
  };
}

// Twin of og-card/settings/layers.html: the header and `layers`, complete and in drawing order.

import { perObject } from "../base/memo.js";
import { lowerCase } from "../data/table.js";
import type { Part } from "../drawing/drawing.js";
import { hexOf } from "../settings/colors.js";
import { layerTables } from "../settings/layers.js";
import type { LayerSettings, SettingKey, Settings } from "../settings/schema.js";
import { PLACEHOLDER } from "./text/fill.js";

const UNLESS_SET = {
  ...{ fill: "", image: "", text: "", x: 0, y: 0, alignx: "left", size: 32, linespacing: 2, color: "foreground" },
  ...{ maxChars: 0, maxLines: 1, background: "", padding: 0 },
} as const satisfies LayerSettings;

/** With its defaults, and its colours in hex. Its settings' keys start with `group`. */
export type ListedLayer = LayerSettings &
  Required<Pick<LayerSettings, keyof typeof UNLESS_SET>> & { part: Part; group: string };

/** The placeholders that every page of a section fills alike. */
export const SHARED_FACTS: readonly string[] = ["site", "sitedescription", "host", "section", "folder"];

/** Hugo draws a layer once for all the pages that share it, which it can only do for those at the start. */
export const layerListOf: (settings: Settings) => ListedLayer[] = perObject((s: Settings) => {
  const header = {
    ...{ text: s["header.text"], x: s["header.x"] ?? s.x, y: s["header.y"], size: s["header.size"] },
    ...{ color: s["header.color"], font: s["header.font"], alignx: s["header.alignx"], maxChars: s["header.maxChars"] },
  };
  const layers = [
    ...layerTables(s).map(([name, table]) => listed(table, `layer ${name}`, `layers.${name}`, s)),
    listed(header, "header", "header", s),
  ];
  return [
    ...layers.filter(({ fill }) => fill),
    ...layers.filter(({ image }) => image),
    ...layers.filter(({ text, part }) => text && !part.field),
    ...layers.filter(({ text, part }) => text && part.field),
  ];
});

function listed(table: LayerSettings, name: string, group: string, s: Settings): ListedLayer {
  const layer = { ...UNLESS_SET, ...table };
  const key = (own: keyof LayerSettings): SettingKey => `${group}.${own}` as SettingKey;
  const names = [...layer.text.matchAll(PLACEHOLDER)].flatMap(([, list = ""]) => lowerCase(list).split("|"));
  const part: Part = {
    name,
    x: layer.gap === undefined ? [key("x")] : [key("gap"), key("x")],
    y: [key("y")],
    size: layer.text ? [key("maxChars"), key("size")] : [key("width"), key("height")],
    inForce: { [key("x")]: layer.x, [key("y")]: layer.y, [key("size")]: layer.size },
    budget: layer.maxChars !== 0 || layer.alignx !== "left" ? key("maxChars") : undefined,
    font: layer.font ? key("font") : "font",
    color: key("color"),
    source: key(layer.text ? "text" : layer.image ? "image" : "fill"),
    field: names.find((one) => !SHARED_FACTS.includes(one)),
    isGround: layer.fill !== "",
    isStacked: layer.image !== "",
  };
  return {
    ...layer,
    fill: hexOf(s, layer.fill),
    color: hexOf(s, layer.color),
    background: hexOf(s, layer.background),
    part,
    group,
  };
}

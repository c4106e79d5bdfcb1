// Advice for a command or an output that runs over an image layer. It is worked out from the layer's place, and not
// from the page's text, so it is the same on every page.

import type { CardScene } from "../card/scene.js";
import type { Box } from "../geometry/box.js";
import type { Adviser, Changes } from "./advice.js";
import { identityOf, type LayoutError } from "./layout-errors.js";

/** Between the layer and the text. */
const GAP_PX = 24;

/** Undefined for another error, or where the text would lose over half of its room. */
export function keepClear(error: LayoutError, adviser: Adviser<CardScene>): string | undefined {
  const layer = error.rule === "overlap" ? error.parts.find(({ part }) => part.isStacked && !part.field) : undefined;
  const runsOver = ({ parts }: LayoutError): boolean =>
    parts.some((inked) => inked === layer) && parts.some(({ part }) => part.x.includes("x") && part.field);
  if (!layer || !runsOver(error)) return undefined;
  const overlaps = adviser.errors.filter(runsOver).map(identityOf);
  const changes = waysAround(layer.box, adviser.scene).find((way) =>
    adviser.holds(way, (_, errors) => !errors.some((one) => overlaps.includes(one))),
  );
  const values = Object.entries(changes ?? {}).map(([key, value]) => `${key} to ${JSON.stringify(value)}`);
  return changes && `to keep every page clear of it, set ${values.join(" and ")}`;
}

/** Those that leave the text more room come first. */
function waysAround(layer: Box, { settings: s, width, height }: CardScene): Changes[] {
  const [left, top] = [layer.left - GAP_PX, layer.top - GAP_PX];
  const [right, bottom] = [layer.right + GAP_PX, layer.bottom + GAP_PX];
  const [across, down] = [width - s.right - s.x, height - s.bottom - s.y];
  // Only a budget of "auto" follows `x` and `right`, and only a title that fits itself keeps within `y` and `bottom`.
  const budgets = s["output.text"] ? (["maxChars", "output.maxChars"] as const) : (["maxChars"] as const);
  const auto = Object.fromEntries(budgets.filter((key) => s[key] !== "auto").map((key) => [key, "auto"]));
  const fits = Number(s.minSize !== undefined);
  return [
    { changes: { right: width - left, ...auto }, share: (left - s.x) / across },
    { changes: { x: right, ...auto }, share: left < s.x ? (width - s.right - right) / across : 0 },
    { changes: { bottom: height - top }, share: (fits * (top - s.y)) / down },
    { changes: { y: bottom }, share: (fits * (height - s.bottom - bottom)) / down },
  ]
    .filter(({ share }) => share >= 1 / 2)
    .sort((a, b) => b.share - a.share)
    .map(({ changes }) => changes);
}

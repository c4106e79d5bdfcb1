// Twin of og-card/layers/arrange.html. Gives their numbers to the layers that go by their neighbours: the x of one with
// a `gap`, and a `maxChars` of "auto". A neighbour is an image or a shared text that is level with the layer.

import type { Box } from "../geometry/box.js";
import type { Size } from "../image/picture.js";
import { cellOf, WRAP_MARGIN } from "./grid.js";
import { type ArrangedLayer, fontsOf, layerOf } from "./layer.js";
import { type ListedLayer, layerListOf } from "./layer-list.js";
import type { Materials } from "./materials.js";
import type { PageContext } from "./text/fill.js";
import type { Layer, Placed } from "./text/place.js";
import { runsOf } from "./text/place.js";

/** The settings' layers in drawing order. Those that a section's pages share are placed already. */
export type Arrangement = { layer: ArrangedLayer; placed?: Placed }[];

export function arrange(context: PageContext, materials: Materials, canvas: Size): Arrangement {
  const list = layerListOf(context.settings);
  const arrangement: Arrangement = [];
  const taken: Box[] = [];

  // Those with numbers of their own take their places first.
  const isFlexible = ({ gap, maxChars }: ListedLayer): boolean => gap !== undefined || maxChars === "auto";
  for (const listed of [...list.filter((one) => !isFlexible(one)), ...list.filter(isFlexible)]) {
    const { part, gap, y: top } = listed;
    const bottom = top + (listed.height ?? listed.size);
    const level = taken.filter((box) => box.top < bottom && box.bottom > top);

    const x = gap === undefined || level.length === 0 ? listed.x : Math.max(0, ...level.map((box) => box.right)) + gap;
    let { maxChars } = listed;
    if (maxChars === "auto") {
      const from = Math.max(0, ...level.filter(({ left }) => left < x).map(({ right }) => right));
      const to = Math.min(canvas.width - WRAP_MARGIN, ...level.filter(({ left }) => left >= x).map(({ left }) => left));
      const room = { left: to - x, center: 2 * Math.min(to - x, x - from), right: x - from }[listed.alignx];
      // One cell stays free.
      maxChars = listed.text
        ? Math.max(1, Math.floor(room / cellOf(fontsOf(part, materials).first, listed.size)) - 1)
        : 0;
    }
    const inForce =
      listed.maxChars === "auto" ? { ...part.inForce, [`${listed.group}.maxChars`]: maxChars } : part.inForce;
    const layer = { ...listed, x, maxChars, part: { ...part, inForce } };

    const placed = part.field ? undefined : layerOf(layer, context, materials, canvas);
    arrangement[list.indexOf(listed)] = { layer, placed };
    for (const drawn of (!layer.fill && placed?.layers) || []) {
      taken.push({ left: drawn.x, right: drawn.x + widthOf(drawn, materials), top, bottom });
    }
  }
  return arrangement;
}

function widthOf(drawn: Layer, { fallbacks }: Materials): number {
  if (!("text" in drawn)) return drawn.width;
  return Math.max(
    ...drawn.text.split("\n").map((line) => runsOf(line, { first: drawn.font, fallbacks }, drawn.size).width),
  );
}

// Text that starts on a base's plain ground and runs onto what is drawn there: an avatar, a frame, a footer.
// Sharp edges divide a base into areas. A gradient or a faint pattern has none, and a photo has no area that is plain.

import { boxAround, type Drawing, type Text } from "../drawing/drawing.js";
import { inputError } from "../errors.js";
import { type Box, intersection, union } from "../geometry/box.js";
import type { Picture } from "../image/picture.js";
import { rasterOf, whole } from "../paint/paint.js";
import type { Raster } from "../paint/raster.js";
import { glyphsOf, inkOf } from "../text/layout.js";

/** A base is judged in square tiles of this many px. */
const TILE = 4;
/** By how much a colour channel may vary in a tile that is smooth, and in one that has no edge. */
const VARIATION = { smooth: 6, edgeless: 32 };
/** The share of a plain area's tiles that are smooth. */
const PLAIN_SHARE = 0.85;
/** Edges of no more tiles are a dot of a pattern. A text that covers no more has only brushed something. */
const SPECK_TILES = 12;

interface Areas {
  columns: number;
  /** For each tile, row by row, the number of its plain area; 0 if it is in none. */
  tiles: Uint8Array;
}

const areasByBase = new WeakMap<Picture, Areas | undefined>();

/** Decodes a base, once. Only texts on a base that was given here are judged. */
export async function findArtwork(base: Picture): Promise<void> {
  if (areasByBase.has(base)) return;
  // Another rule says that a picture is broken.
  const raster = await rasterOf(whole(base)).catch(inputError);
  areasByBase.set(base, "data" in raster ? areasOf(raster) : undefined);
}

/** The number of the plain area in which a text starts; 0 if it starts in none. */
export function groundOf({ x, y, layout: { ink } }: Text, { background, width, height }: Drawing): number {
  const areas = typeof background === "string" ? undefined : areasByBase.get(background);
  const box = intersection(ink, { left: 0, top: 0, right: width - 1, bottom: height - 1 });
  if (!areas || !box) return 0;
  // However it is aligned, a text grows away from its x and y.
  const tile = (px: number, least: number, most: number): number =>
    Math.floor(Math.min(Math.max(px, least), most) / TILE);
  return areas.tiles[tile(y, box.top, box.bottom) * areas.columns + tile(x, box.left, box.right)] ?? 0;
}

/** The box around the parts of a text's letters that have left a plain area. An overlay below them hides the base. */
export function inkOffGround(text: Text, ground: number, { background, operations }: Drawing): Box | undefined {
  if (ground === 0) return undefined;
  const areas = areasByBase.get(background as Picture) as Areas;
  const lines = text.layout.lines.filter(({ ink }) => tilesOff(ground, ink, areas).length > 0);
  const letters = lines.flatMap((line) => glyphsOf(line).map((glyph) => inkOf(glyph, line.baseline)));
  const overlays = operations.slice(0, operations.indexOf(text)).filter((one) => "picture" in one);
  const covered = letters
    .flatMap((letter) => tilesOff(ground, letter, areas))
    .filter((tile) => !overlays.some((overlay) => intersection(tile, boxAround(overlay))));
  return covered.length > SPECK_TILES ? covered.reduce(union) : undefined;
}

/** Of the tiles whose middles lie in a box. */
function tilesOff(ground: number, box: Box | undefined, { columns, tiles }: Areas): Box[] {
  const off: Box[] = [];
  if (!box) return off;
  const tile = (px: number, most: number): number => Math.min(Math.max(Math.round(px / TILE), 0), most);
  const rows = tiles.length / columns;
  const [first, end] = [tile(box.left, columns), tile(box.right, columns)];
  for (let row = tile(box.top, rows); row < tile(box.bottom, rows); row++) {
    for (let column = first; column < end; column++) {
      if (tiles[row * columns + column] === ground) continue;
      off.push({ left: column * TILE, top: row * TILE, right: (column + 1) * TILE, bottom: (row + 1) * TILE });
    }
  }
  return off;
}

/** Undefined if no area is plain. */
function areasOf(raster: Raster): Areas | undefined {
  const columns = Math.ceil(raster.width / TILE);
  const variations = new Uint8Array(columns * Math.ceil(raster.height / TILE)).map((_, tile) =>
    variationAt(raster, (tile % columns) * TILE, Math.floor(tile / columns) * TILE),
  );
  const edges = variations.map((variation) => Number(variation > VARIATION.edgeless));
  for (const patch of patchesOf(edges, 1, columns)) {
    if (patch.length <= SPECK_TILES) for (const tile of patch) edges[tile] = 0;
  }
  const isSmooth = (tile: number): boolean => (variations[tile] as number) <= VARIATION.smooth;
  const plain = patchesOf(edges, 0, columns).filter((one) => one.filter(isSmooth).length >= PLAIN_SHARE * one.length);
  const tiles = new Uint8Array(edges.length);
  const largest = plain.sort((a, b) => b.length - a.length).slice(0, 255);
  for (const [i, patch] of largest.entries()) for (const tile of patch) tiles[tile] = i + 1;
  return plain.length > 0 ? { columns, tiles } : undefined;
}

/** It takes in the next tiles' first px, so that no edge falls between two. */
function variationAt({ width, height, data }: Raster, left: number, top: number): number {
  const [right, bottom] = [Math.min(left + TILE, width - 1), Math.min(top + TILE, height - 1)];
  let variation = 0;
  for (let channel = 0; channel < 4; channel++) {
    let least = 255;
    let most = 0;
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const value = data[4 * (y * width + x) + channel] as number;
        if (value < least) least = value;
        if (value > most) most = value;
      }
    }
    variation = Math.max(variation, most - least);
  }
  return variation;
}

/** The tiles that have this value, in groups that are joined by their sides. */
function patchesOf(values: Uint8Array, value: number, columns: number): number[][] {
  const isTaken = new Uint8Array(values.length);
  const patches: number[][] = [];
  function take(tile: number, patch: number[]): void {
    if (values[tile] !== value || isTaken[tile]) return;
    isTaken[tile] = 1;
    patch.push(tile);
  }
  for (let start = 0; start < values.length; start++) {
    const patch: number[] = [];
    take(start, patch);
    for (const tile of patch) {
      if (tile % columns > 0) take(tile - 1, patch);
      if (tile % columns < columns - 1) take(tile + 1, patch);
      if (tile >= columns) take(tile - columns, patch);
      take(tile + columns, patch);
    }
    if (patch.length > 0) patches.push(patch);
  }
  return patches;
}

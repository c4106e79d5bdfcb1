// Whether two encoded images are the same picture, as docs/parity.md defines it. One tolerance serves PNG and JPEG.

import { parsePicture, type Size } from "../image/picture.js";
import { decode } from "./decode.js";
import { encodePng } from "./png.js";
import { pixelsOf, plainRaster, type Raster } from "./raster.js";

/** At most this many pixels may differ by more than this much, of 255, in some channel. */
const TOLERANCE = { pixels: 50, distance: 64 } as const;

export interface Comparison {
  isSame: boolean;
  /** The size of each. */
  sizes: Size[];
  /** How many pixels differ by more than the tolerance's distance. One that only one image has always does. */
  differing: number;
  /** A PNG: red where they differ, and grey by how close they come to it. */
  diff(): Promise<Buffer>;
}

/**
 * @param names what to call the two in a message.
 * @throws InputError if either is not a picture.
 */
export async function compareImages(
  expected: Buffer,
  actual: Buffer,
  names: [string, string] = ["the expected image", "the actual image"],
): Promise<Comparison> {
  const a = await rasterOf(expected, names[0]);
  const b = await rasterOf(actual, names[1]);
  const size = { width: Math.max(a.width, b.width), height: Math.max(a.height, b.height) };
  const { distances, differing } = distancesOf(a, b, size);
  return {
    isSame: a.width === b.width && a.height === b.height && differing <= TOLERANCE.pixels,
    sizes: [a, b].map(({ width, height }) => ({ width, height })),
    differing,
    diff: () => encodePng(diffOf(distances, size)),
  };
}

function rasterOf(bytes: Buffer, name: string): Promise<Raster> {
  return decode(parsePicture(bytes, name), ({ width, height, read }) => read({ x: 0, y: 0, width, height }));
}

/** A pixel's distance is that of its farthest channel. */
function distancesOf(a: Raster, b: Raster, { width, height }: Size): { distances: Uint8Array; differing: number } {
  const both = { width: Math.min(a.width, b.width), height: Math.min(a.height, b.height) };
  const [ofA, ofB] = [pixelsOf(a), pixelsOf(b)];
  const distances = new Uint8Array(width * height).fill(255);
  let differing = width * height - both.width * both.height;
  for (let y = 0; y < both.height; y++) {
    distances.fill(0, y * width, y * width + both.width);
    for (let x = 0; x < both.width; x++) {
      const one = ofA[y * a.width + x] as number;
      const other = ofB[y * b.width + x] as number;
      if (one === other) continue;
      let distance = 0;
      for (let shift = 0; shift < 32; shift += 8) {
        distance = Math.max(distance, Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)));
      }
      distances[y * width + x] = distance;
      if (distance > TOLERANCE.distance) differing++;
    }
  }
  return { distances, differing };
}

function diffOf(distances: Uint8Array, size: Size): Raster {
  const diff = plainRaster(size, [0, 0, 0, 255]);
  distances.forEach((distance, i) => {
    if (distance > TOLERANCE.distance) diff.data[i * 4] = 255;
    else if (distance > 0) diff.data.fill(distance, i * 4, i * 4 + 3);
  });
  return diff;
}

// Whether two encoded images are the same picture, as docs/parity.md defines it. One tolerance serves PNG and JPEG.

import { parsePicture, type Size } from "../image/picture.js";
import { decode } from "./decode.js";
import { encodePng } from "./png.js";
import { plainRaster, type Raster } from "./raster.js";

/** At most this many pixels may differ by more than this much, of 255, in some channel. */
const TOLERANCE = { pixels: 50, distance: 64 } as const;

export interface Comparison {
  isSame: boolean;
  /** The size of each. */
  sizes: [Size, Size];
  /** How many pixels differ by more than the tolerance's distance. One that only one image has always does. */
  differing: number;
  /** The greatest distance in any channel. */
  largest: number;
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
  const distances = distancesOf(a, b, size);

  let differing = 0;
  let largest = 0;
  for (const distance of distances) {
    if (distance > TOLERANCE.distance) differing++;
    if (distance > largest) largest = distance;
  }
  return {
    isSame: a.width === b.width && a.height === b.height && differing <= TOLERANCE.pixels,
    sizes: [
      { width: a.width, height: a.height },
      { width: b.width, height: b.height },
    ],
    differing,
    largest,
    diff: () => encodePng(diffOf(distances, size)),
  };
}

function rasterOf(bytes: Buffer, name: string): Promise<Raster> {
  return decode(parsePicture(bytes, name), ({ width, height, read }) => read({ x: 0, y: 0, width, height }));
}

function distancesOf(a: Raster, b: Raster, { width, height }: Size): Uint8Array {
  const distances = new Uint8Array(width * height).fill(255);
  for (let y = 0; y < Math.min(a.height, b.height); y++) {
    for (let x = 0; x < Math.min(a.width, b.width); x++) {
      const inA = (y * a.width + x) * 4;
      const inB = (y * b.width + x) * 4;
      let distance = 0;
      for (let channel = 0; channel < 4; channel++) {
        distance = Math.max(distance, Math.abs((a.data[inA + channel] as number) - (b.data[inB + channel] as number)));
      }
      distances[y * width + x] = distance;
    }
  }
  return distances;
}

function diffOf(distances: Uint8Array, size: Size): Raster {
  const diff = plainRaster(size, [0, 0, 0, 255]);
  distances.forEach((distance, i) => {
    if (distance > TOLERANCE.distance) diff.data[i * 4] = 255;
    else if (distance > 0) diff.data.fill(distance, i * 4, i * 4 + 3);
  });
  return diff;
}

// Scales pictures on a second thread. Copying a screenshot out of the canvas and shrinking it takes as long as
// painting three cards, and the copies set off the garbage collector, which is quick only on a thread with a small heap.

import type { Worker } from "node:worker_threads";
import { lazy } from "../base/lazy.js";
import { packageFile } from "../base/package-file.js";
import type { Crop } from "../image/anchor.js";
import type { Picture, Size } from "../image/picture.js";
import { canvasLibrary } from "./canvas.js";
import type { Raster } from "./raster.js";

export interface ScaleRequest {
  id: number;
  picture: Omit<Picture, "bytes">;
  bytes: Uint8Array;
  size: Size;
  crop: Crop;
}

export interface ScaleAnswer {
  id: number;
  pixels: Uint8Array | undefined;
}

const threads = lazy<typeof import("node:worker_threads")>("node:worker_threads");
const waiting = new Map<number, (pixels: Uint8Array | undefined) => void>();
let worker: Worker | undefined;
let lastId = 0;

/** As `scaled`, but undefined if anything fails. `scaled` can then say what is wrong with the picture. */
export async function scaledOnThread(
  { bytes, ...picture }: Picture,
  { width, height }: Size,
  crop: Crop,
): Promise<Raster | undefined> {
  const request: ScaleRequest = { id: ++lastId, picture, bytes: bytes(), size: { width, height }, crop };
  worker ??= start();
  worker.ref();
  worker.postMessage(request);
  const pixels = await new Promise<Uint8Array | undefined>((resolve) => waiting.set(request.id, resolve));
  waiting.delete(request.id);
  // An idle thread must not keep the process alive.
  if (waiting.size === 0) worker?.unref();
  return pixels && { width, height, data: Buffer.from(pixels.buffer, pixels.byteOffset, pixels.length) };
}

function start(): Worker {
  // A native library that only a worker has loaded is unloaded with it, under its own threads.
  canvasLibrary();
  // With little room for new objects, the collector comes by sooner and frees the copies.
  const options = { resourceLimits: { maxYoungGenerationSizeMb: 1 } };
  return new (threads().Worker)(packageFile("dist/scale-worker.cjs"), options)
    .on("message", ({ id, pixels }: ScaleAnswer) => waiting.get(id)?.(pixels))
    .on("error", () => {
      worker = undefined;
      for (const resolve of waiting.values()) resolve(undefined);
    });
}

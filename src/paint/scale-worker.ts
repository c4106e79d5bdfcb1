// The thread that scale-thread.ts starts. The build bundles it as dist/scale-worker.cjs.

import { parentPort } from "node:worker_threads";
import { scaled } from "./scale.js";
import type { ScaleAnswer, ScaleRequest } from "./scale-thread.js";

parentPort?.on("message", async ({ id, picture, bytes, size, crop }: ScaleRequest) => {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const raster = await scaled({ ...picture, bytes: () => file }, size, crop).catch(() => undefined);
  parentPort?.postMessage({ id, pixels: raster?.data } satisfies ScaleAnswer);
});

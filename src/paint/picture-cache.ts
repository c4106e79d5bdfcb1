// Keeps scaled pictures in a folder between runs, since decoding one takes ten times as long as drawing its card.
// An entry is named by a hash of all that it was made from, and ends in a checksum: any other is made again.

import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { removeTree } from "../files/tree.js";
import { writeWhole } from "../files/write.js";
import type { Crop } from "../image/anchor.js";
import type { Picture, Size } from "../image/picture.js";
import type { Raster } from "./raster.js";
import { scaled } from "./scale.js";
import { scaledOnThread } from "./scale-thread.js";

/** Raise this when `scaled` comes to give other pixels. */
const VERSION = 1;

/** A smaller picture, such as a logo, is scaled sooner than a thread starts. */
const PIXELS_FOR_THREAD = 500_000;

const ENTRY = /^[0-9a-f]{64}\.rgba$/;
const CHECKSUM_BYTES = 4;
const UNUSED_KEPT_MS = 24 * 60 * 60 * 1000;

export class PictureCache {
  readonly #folder: string;
  readonly #used = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** As `scaled`. */
  async scaled(picture: Picture, size: Size, crop: Crop): Promise<Raster> {
    const { createHash } = await import("node:crypto");
    const { width, height } = size;
    const bytes = picture.bytes();
    const recipe = JSON.stringify([VERSION, picture.turn, width, height, crop]);
    const name = `${createHash("sha256").update(recipe).update(bytes).digest("hex")}.rgba`;
    this.#used.add(name);

    const kept = this.#attempt(() => this.#read(name, width * height * 4));
    if (kept) return { width, height, data: kept };
    // The file may change meanwhile, and the entry must be of the bytes that name it.
    const asRead = { ...picture, bytes: () => bytes };
    const isLarge = picture.width * picture.height >= PIXELS_FOR_THREAD;
    const raster = (isLarge && (await scaledOnThread(asRead, size, crop))) || (await scaled(asRead, size, crop));
    this.#attempt(() => this.#write(name, raster.data));
    return raster;
  }

  /** Deletes the entries that this run did not use, once they are a day old. */
  prune(): void {
    this.#attempt(() => {
      for (const name of readdirSync(this.#folder)) {
        const path = join(this.#folder, name);
        if (!ENTRY.test(name) || this.#used.has(name)) continue;
        if (Date.now() - lstatSync(path).mtimeMs > UNUSED_KEPT_MS) removeTree(path);
      }
    });
  }

  #read(name: string, length: number): Buffer | undefined {
    const path = join(this.#folder, name);
    if (lstatSync(path, { throwIfNoEntry: false })?.size !== length + CHECKSUM_BYTES) return undefined;
    const entry = readFileSync(path);
    const pixels = entry.subarray(0, length);
    return entry.subarray(length).equals(checksumOf(name, pixels)) ? pixels : undefined;
  }

  #write(name: string, pixels: Buffer): void {
    const ignore = join(this.#folder, ".gitignore");
    if (!lstatSync(ignore, { throwIfNoEntry: false })) writeWhole(ignore, "*\n");
    // Writing would follow a link.
    removeTree(join(this.#folder, name));
    writeWhole(join(this.#folder, name), Buffer.concat([pixels, checksumOf(name, pixels)]));
  }

  /** A cache that cannot be used only costs time. A link in its place could lead out of the output folder. */
  #attempt<T>(use: () => T): T | undefined {
    try {
      return lstatSync(this.#folder, { throwIfNoEntry: false })?.isSymbolicLink() ? undefined : use();
    } catch {
      return undefined;
    }
  }
}

/** The name counts too, so that one entry cannot pass for another. */
function checksumOf(name: string, pixels: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeInt32BE(crc32(pixels) ^ crc32(Buffer.from(name)));
  return checksum;
}

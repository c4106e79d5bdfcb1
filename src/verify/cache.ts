// What one `verify` keeps for the next, in a folder for each site among the user's caches. No verdict rests on it:
// the preview is drawn on every run, and a comparison is skipped only for two files that were compared before.

import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { packageFile } from "../base/package-file.js";
import { realPath } from "../files/read.js";
import { removeTree } from "../files/tree.js";
import { writeWhole } from "../files/write.js";
import { touchesSite } from "../hugo/workspace.js";
import { PictureCache } from "../paint/picture-cache.js";

const SITE_FOLDER = /^verify-[\da-f]{16}$/;
const UNUSED_KEPT_MS = 30 * 24 * 60 * 60 * 1000;
const EARLIER_PAIRS_KEPT = 20_000;

export function digestOf(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}

/** A cache that cannot be read or written only costs time. */
export function ifPossible<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** Undefined if the user's caches are inside the site, which `verify` leaves as it was, or cannot be written. */
export function cacheFolderOf(root: string): string | undefined {
  const { OG_PREVIEW_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  const all = resolve(OG_PREVIEW_CACHE_DIR || join(XDG_CACHE_HOME || LOCALAPPDATA || usual, "og-preview"));
  if (!OG_PREVIEW_CACHE_DIR && touchesSite(root, all)) return undefined;

  for (const name of ifPossible(() => readdirSync(all))?.filter((one) => SITE_FOLDER.test(one)) ?? []) {
    const folder = join(all, name);
    ifPossible(() => Date.now() - statSync(folder).mtimeMs > UNUSED_KEPT_MS && removeTree(folder));
  }
  const own = join(all, `verify-${digestOf(realPath(root)).slice(0, 16)}`);
  return ifPossible(() => {
    // It holds the cards of drafts too.
    mkdirSync(own, { recursive: true });
    chmodSync(own, 0o700);
    return own;
  });
}

export class ComparisonCache {
  /** Scaled covers, for drawing the preview. */
  readonly pictures: PictureCache;
  readonly #file: string;
  /** Another version of og-preview may compare in another way. */
  readonly #version = digestOf(readFileSync(packageFile("package.json")));
  /** A digest for each pair of files that are the same picture. A damaged one is the digest of no pair. */
  readonly #earlier: Set<string>;
  readonly #now = new Set<string>();

  constructor(folder: string) {
    this.pictures = new PictureCache(join(folder, "covers"));
    this.#file = join(folder, "same.txt");
    this.#earlier = new Set(ifPossible(() => readFileSync(this.#file, "latin1").match(/^[\da-f]{64}$/gm)));
  }

  /** @param compare is not called for two files that were the same picture before. */
  async isSame(preview: Buffer, published: Buffer, compare: () => Promise<boolean>): Promise<boolean> {
    const pair = digestOf(this.#version + digestOf(preview) + digestOf(published));
    const isSame = this.#earlier.delete(pair) || this.#now.has(pair) || (await compare());
    if (isSame) this.#now.add(pair);
    return isSame;
  }

  save(): void {
    const pairs = [...this.#now, ...[...this.#earlier].slice(0, EARLIER_PAIRS_KEPT)];
    ifPossible(() => writeWhole(this.#file, pairs.join("\n")));
    this.pictures.prune();
  }
}

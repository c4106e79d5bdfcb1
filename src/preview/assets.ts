// Finds the fonts and pictures that settings name, and remembers each font and each picture's size.

import { join, posix, resolve } from "node:path";
import { remember } from "../base/memo.js";
import { packageFile } from "../base/package-file.js";
import type { Materials } from "../card/scene.js";
import { attempt, InputError, quote } from "../errors.js";
import { displayPath, readBytes } from "../files/read.js";
import { type Font, parseFont } from "../font/font.js";
import { type Picture, parsePicture } from "../image/picture.js";
import { LIMITS } from "../limits.js";
import type { FILE_KEYS, Settings } from "../settings/schema.js";
import { DEFAULTS, type Source, sourceOf } from "../settings/settings.js";

/** The path of a file named relative to a site's `assets/`, if the site has it. */
export type FindAsset = (name: string) => string | undefined;

export class Assets {
  readonly #findAsset: FindAsset;
  readonly #found = new Map<string, string | undefined>();
  readonly #fonts = new Map<string, Font | InputError>();
  readonly #pictures = new Map<string, Picture | InputError>();

  constructor(findAsset: FindAsset = () => undefined) {
    this.#findAsset = findAsset;
  }

  materials(settings: Settings, sources: readonly Source[]): Materials {
    const pathOf = (key: (typeof FILE_KEYS)[number]): string => this.#locate(key, settings[key] ?? "", sources);
    return {
      font: this.#font(pathOf("font")),
      "header.font": settings["header.font"] ? this.#font(pathOf("header.font")) : undefined,
      base: settings.base ? this.picture(pathOf("base")) : undefined,
    };
  }

  #font(path: string): Font {
    return readOnce(this.#fonts, path, readFont);
  }

  picture(path: string): Picture {
    return readOnce(this.#pictures, path, readPicture);
  }

  #locate(key: (typeof FILE_KEYS)[number], name: string, sources: readonly Source[]): string {
    const source = sourceOf(sources, key);
    if (source && !source.placeOf) return resolve(name);

    const path = remember(this.#found, name, () => {
      const inAssets = posix.join("/", name).slice(1);
      // The shipped font stands in until `init` has copied it.
      return this.#findAsset(inAssets) ?? (inAssets === DEFAULTS.font ? packageFile(inAssets) : undefined);
    });
    if (path) return path;
    const reason = `${key} ${quote(name)} is not in the site's assets; put it at ${join("assets", name)}, or correct the name`;
    throw new InputError(reason, source?.placeOf?.(key));
  }
}

export function readFont(path: string): Font {
  return parseFont(readBytes(path, "font", LIMITS.fontBytes), displayPath(path));
}

/** Only the size is kept, so that a site's thumbnails are never all in memory. Painting reads the file again. */
function readPicture(path: string): Picture {
  const read = (): Picture => parsePicture(readBytes(path, "image", LIMITS.imageBytes), displayPath(path));
  return { ...read(), bytes: () => read().bytes() };
}

function readOnce<T>(cache: Map<string, T | InputError>, path: string, read: (path: string) => T): T {
  const result = remember(cache, path, () => attempt(() => read(path)));
  if (result instanceof InputError) throw result;
  return result;
}

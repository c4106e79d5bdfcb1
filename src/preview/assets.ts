// Finds the fonts and pictures that settings name, and remembers each font and each picture's size.

import { join, posix, resolve } from "node:path";
import shippedFallbacks from "../../layouts/partials/og-card/text/fallback.json" with { type: "json" };
import { remember } from "../base/memo.js";
import { packageFile } from "../base/package-file.js";
import type { Materials } from "../card/materials.js";
import { attempt, InputError, quote } from "../errors.js";
import { displayPath, readBytes, statOf } from "../files/read.js";
import { type Font, parseFont } from "../font/font.js";
import { type Picture, parsePicture } from "../image/picture.js";
import { LIMITS } from "../limits.js";
import { layerTables } from "../settings/layers.js";
import type { SettingKey, Settings } from "../settings/schema.js";
import { type Source, sourceOf } from "../settings/settings.js";

/** The path of a file named relative to a site's `assets/`, if the site has it. */
export type FindAsset = (name: string) => string | undefined;

export class Assets {
  /** The shipped fonts that were used in place of the site's own copies, which it lacks. */
  readonly standIns: Set<string> = new Set();
  readonly #findAsset: FindAsset;
  readonly #found = new Map<string, string | undefined>();
  readonly #fonts = new Map<string, Font | InputError>();
  readonly #pictures = new Map<string, Picture | InputError>();

  constructor(findAsset: FindAsset = () => undefined) {
    this.#findAsset = findAsset;
  }

  materials(settings: Settings, sources: readonly Source[]): Materials {
    const pathOf = (key: SettingKey, name: string): string => this.#locate(key, name, sources);
    const own = settings.fallbackFonts.map((name) => pathOf("fallbackFonts", name));
    const materials: Materials = {
      font: this.#font(pathOf("font", settings.font)),
      "header.font": settings["header.font"] ? this.#font(pathOf("header.font", settings["header.font"])) : undefined,
      base: settings.base ? this.picture(pathOf("base", settings.base)) : undefined,
      fallbacks: [
        ...own.map((path) => () => this.#font(path)),
        ...shippedFallbacks.fonts.map((name) => () => this.#font(this.#inAssets(name) as string)),
      ],
    };
    for (const [name, { text, font, image }] of layerTables(settings)) {
      if (text && font) materials[`layers.${name}.font`] = this.#font(pathOf(`layers.${name}.font`, font));
      if (image) materials[`layers.${name}.image`] = this.picture(pathOf(`layers.${name}.image`, image));
    }
    return materials;
  }

  #font(path: string): Font {
    return readOnce(this.#fonts, path, readFont);
  }

  picture(path: string): Picture {
    return readOnce(this.#pictures, path, readPicture);
  }

  #locate(key: SettingKey, name: string, sources: readonly Source[]): string {
    const source = sourceOf(sources, key);
    if (source && !source.placeOf) {
      // A flag may name a shipped font as the config would.
      const path = statOf(name) ? resolve(name) : (shippedFont(name) ?? resolve(name));
      // These are opened only when they are needed, but a wrong name is said at once.
      if (key === "fallbackFonts" && !statOf(path)) this.#font(path);
      return path;
    }
    const path = this.#inAssets(name);
    if (path) return path;
    const reason = `${key} ${quote(name)} is not in the site's assets; put it at ${join("assets", name)}, or correct the name`;
    throw new InputError(reason, source?.placeOf?.(key));
  }

  /** A shipped font stands in until `init` has copied it. */
  #inAssets(name: string): string | undefined {
    return remember(this.#found, name, () => {
      const inAssets = posix.join("/", name).slice(1);
      const own = this.#findAsset(inAssets);
      if (!own && shippedFont(inAssets)) this.standIns.add(inAssets);
      return own ?? shippedFont(inAssets);
    });
  }
}

function shippedFont(name: string): string | undefined {
  return /^fonts\/[\w-]+\.ttf$/.test(name) && statOf(packageFile(name)) ? packageFile(name) : undefined;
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

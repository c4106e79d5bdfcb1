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
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { findInSite } from "../site/content/thumbnail.js";

export class Assets {
  /** The shipped fonts that were used in place of the site's own copies, which it lacks. */
  readonly standIns: Set<string> = new Set();
  readonly #site: Site | undefined;
  readonly #found = new Map<string, string | undefined>();
  readonly #fonts = new Map<string, Font | InputError>();
  readonly #pictures = new Map<string, Picture | InputError>();

  constructor(site?: Site) {
    this.#site = site;
  }

  materials(settings: Settings, sources: readonly Source[]): Materials {
    const pathOf = (key: SettingKey, name: string): string => this.#locate(key, name, sources);
    const own = settings.fallbackFonts.map((name) => pathOf("fallbackFonts", name));
    const materials: Materials = {
      font: this.#font(pathOf("font", settings.font)),
      "header.font": settings["header.font"] ? this.#font(pathOf("header.font", settings["header.font"])) : undefined,
      "output.font": settings["output.font"] ? this.#font(pathOf("output.font", settings["output.font"])) : undefined,
      base: settings.base ? this.picture(pathOf("base", settings.base)) : undefined,
      unusable: new Map(),
      fallbacks: [
        ...own.map((path) => () => this.#font(path)),
        ...shippedFallbacks.fonts.map((name) => () => this.#font(this.#inAssets(name) as string)),
      ],
    };
    for (const [name, { text, font, image }] of layerTables(settings)) {
      if (text && font) materials[`layers.${name}.font`] = this.#font(pathOf(`layers.${name}.font`, font));
      const key = `layers.${name}.image` as const;
      const [source, file] = image === "{logo}" ? (["logo", settings.logo] as const) : [key, image];
      const found = file && this.#image(file, sourceOf(sources, source));
      if (typeof found === "object") materials[key] = materials[source] = found;
      else if (found) materials.unusable.set(source, found);
    }
    return materials;
  }

  /** Twin of og-card/layers/image.html. One that cannot be used stops nothing, so this returns the reason. */
  #image(name: string, source: Source | undefined): Picture | string {
    if (/\.svgz?$/i.test(name)) return `"${name}" is an SVG, which Hugo cannot draw; save it as a PNG, and name that`;
    const inSite = this.#site && findInSite(this.#site, this.#site.languages[0], name);
    const path = inSite ?? (source && !source.placeOf && statOf(name) && resolve(name));
    if (!path)
      return `"${name}" is not a PNG, JPEG, WebP or GIF in assets/ or static/; put one there, or correct the name`;
    const picture = attempt(() => this.picture(path));
    if (picture instanceof InputError) return `it cannot be read: ${picture.message}`;
    return picture.breaksBuild ? `it cannot be read: ${picture.file}: ${picture.breaksBuild}` : picture;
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
      const own = this.#site && findFile(this.#site.mounts, `assets/${inAssets}`);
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

export function readOnce<T>(cache: Map<string, T | InputError>, path: string, read: (path: string) => T): T {
  const result = remember(cache, path, () => attempt(() => read(path)));
  if (result instanceof InputError) throw result;
  return result;
}

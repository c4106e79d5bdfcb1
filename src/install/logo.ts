// Finds the site's own logo, or else its largest icon, for the cards of a new install.

import { join } from "node:path";
import { contrastOf } from "../check/contrast.js";
import { attempt, InputError, inputError } from "../errors.js";
import { filesBelow, pathFrom, readBytes, statOf } from "../files/read.js";
import { fitInto, type Picture, parsePicture } from "../image/picture.js";
import { iconAsPng } from "../paint/icon.js";
import type { Color } from "../paint/raster.js";
import { scaled } from "../paint/scale.js";
import { mergeConfig } from "../site/config/config.js";
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { isOwn } from "../site/templates/layouts.js";
import { leavesOf } from "./config-edit/edit.js";

interface SiteFile {
  /** As Hugo finds it in assets/ or static/: "images/logo.png". */
  name: string;
  path: string;
}

interface Logo extends SiteFile {
  /** What to save in place of an SVG or an ICO. */
  png: Buffer | undefined;
  /** The colour of each pixel that is not clear, in a small copy. */
  colors: Color[];
}

/** The looks fit it into this, and never enlarge it. */
const ROOM = { width: 140, height: 48 };
const MOST_BYTES = 2 ** 21;
/** A black glyph on nothing is lost on a dark bar: this share of a logo must stand out from it. */
const LEAST_SHOWN = 0.25;

const FOLDER = /^(img|imgs|images?|icons?|favicons?|favicon_io|media|logos?|brand|assets)$/i;
/** What may follow "logo" or "icon" in a name. It is little, since "icon-rss.svg" is not the site's own icon. */
const ENDINGS = String.raw`([-_.@]?(\d+x?\d*|dark|light|white|square|small|large|precomposed))*\.(png|jpe?g|webp|gif|svg|ico)$`;
const LOGO = new RegExp(`(^|/)(site[-_]?)?logo${ENDINGS}`, "i");
const ICON = new RegExp(`(^|/)(favicon|icon|(apple|android)(-touch)?-(icon|chrome)|web-app-manifest)${ENDINGS}`, "i");
const LOGO_PARAM = /^params\.((header|navbar|site|assets)\.)?(site)?logo(\.?(path|src|url|image|img))?$/;

/** @param ground the colour that it will be drawn on */
export async function findLogo(site: Site, ground: Color): Promise<Logo | undefined> {
  const params = [...leavesOf(mergeConfig(site.configFiles))].filter(([key]) => LOGO_PARAM.test(key));
  const named = params.flatMap(([, json]) => ownFile(site, String(JSON.parse(json)).replace(/^\//, "")) ?? []);
  for (const files of [named, ownFilesLike(site, LOGO), ownFilesLike(site, ICON)]) {
    const read = (await Promise.all(files.map(readIcon))).filter((one) => one !== undefined);
    for (const { picture, ...file } of read.sort((a, b) => b.picture.height - a.picture.height)) {
      const colors = await colorsOf(picture);
      const shown = colors.filter((color) => contrastOf(color, ground) >= 2);
      if (shown.length > colors.length * LEAST_SHOWN) return { ...file, colors };
    }
  }
  return undefined;
}

/** The site's own files that match, at the top of assets/ and static/ or in their usual folders for pictures. */
export function ownFilesLike(site: Site, pattern: RegExp): SiteFile[] {
  const mounts = site.ownMounts.filter(({ target }) => target === "assets" || target === "static");
  const names = mounts.flatMap(({ source }) =>
    filesBelow(source, (entry) => !entry.isDirectory() || FOLDER.test(entry.name)).map((path) =>
      pathFrom(source, path),
    ),
  );
  return [...new Set(names)].flatMap((name) => (pattern.test(name) && ownFile(site, name)) || []);
}

/** Undefined for a theme's file, and for a copy of one: many sites begin as a copy of their theme's example. */
function ownFile(site: Site, name: string): SiteFile | undefined {
  const places = [`assets/${name}`, `static/${name}`];
  const [path] = places.flatMap((place) => findFile(site.mounts, place) ?? []);
  const bytes = path && isOwn(site, path) && bytesOf(path);
  if (!bytes) return undefined;
  const themes = site.folders.slice(1).flatMap((folder) => [folder, join(folder, "exampleSite")]);
  const originals = themes.flatMap((folder) => places.map((place) => join(folder, place)));
  return originals.some((other) => other !== path && statOf(other) && bytesOf(other)?.equals(bytes))
    ? undefined
    : { name, path };
}

export function bytesOf(path: string): Buffer | undefined {
  const bytes = attempt(() => readBytes(path, "file", MOST_BYTES));
  return bytes instanceof InputError ? undefined : bytes;
}

/** Undefined for one that is damaged, too small, or too wide to be read at that size. */
async function readIcon(file: SiteFile): Promise<(Omit<Logo, "colors"> & { picture: Picture }) | undefined> {
  const bytes = bytesOf(file.path) ?? Buffer.of();
  const needsPng = /\.(svg|ico)$/i.test(file.name);
  const png = needsPng ? await iconAsPng(bytes) : undefined;
  if (needsPng && !png) return undefined;
  const picture = attempt(() => parsePicture(png ?? bytes, file.path));
  if (picture instanceof InputError || picture.breaksBuild) return undefined;
  const { width, height } = fitInto(picture, ROOM);
  const fillsRoom = height === ROOM.height || (width === ROOM.width && height >= ROOM.height / 2);
  return fillsRoom ? { ...file, png, picture } : undefined;
}

/** None for a picture that turns out to be damaged. */
async function colorsOf(picture: Picture): Promise<Color[]> {
  const small = await scaled(picture, fitInto(picture, { width: 96, height: 96 }), false).catch(inputError);
  if (small instanceof InputError) return [];
  const { data } = small;
  const pixels = Array.from(
    { length: data.length / 4 },
    (_, i) => [...data.subarray(4 * i, 4 * i + 4)] as unknown as Color,
  );
  return pixels.filter(([, , , alpha]) => alpha >= 128);
}

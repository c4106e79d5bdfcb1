// Finds the site's own logo, or else its largest icon, for the cards of a new install.

import { join } from "node:path";
import { isDark } from "../check/contrast.js";
import { attempt, InputError, inputError } from "../errors.js";
import { filesBelow, pathFrom, readBytes, statOf } from "../files/read.js";
import { fitInto, type Picture, parsePicture } from "../image/picture.js";
import { iconAsPng, onTile } from "../paint/icon.js";
import type { Color, Raster } from "../paint/raster.js";
import { scaled } from "../paint/scale.js";
import { mergeConfig } from "../site/config/config.js";
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { isOwn } from "../site/templates/layouts.js";
import { leavesOf } from "./config-edit/edit.js";
import { inkOf, showsOn } from "./logo-contrast.js";

interface SiteFile {
  /** As Hugo finds it in assets/ or static/: "images/logo.png". */
  name: string;
  path: string;
}

interface Logo extends SiteFile {
  picture: Picture;
  /** What to save in its place, if it is an SVG or an ICO or needs a tile. */
  png: Buffer | undefined;
  isOnTile?: boolean;
  /** At the size that a card draws it. */
  drawn: Raster;
  /** Of those pixels that are not clear. */
  colors: Color[];
}

/** The looks fit it into this, and never enlarge it. */
const ROOM = { width: 140, height: 48 };
const MOST_BYTES = 2 ** 21;
/** What a logo that would be lost on the bar is put on. */
const TILES = { light: "#f4f5f7", dark: "#1f232b" };

const FOLDER = /^(img|imgs|images?|icons?|favicons?|favicon_io|media|logos?|brand|assets)$/i;
/** What may follow "logo" or "icon" in a name. It is little, since "icon-rss.svg" is not the site's own icon. */
const ENDINGS = String.raw`([-_.@]?(\d+x?\d*|dark|light|white|square|small|large|precomposed))*\.(png|jpe?g|webp|gif|svg|ico)$`;
const LOGO = new RegExp(`(^|/)(site[-_]?)?logo${ENDINGS}`, "i");
const ICON = new RegExp(`(^|/)(favicon|icon|(apple|android)(-touch)?-(icon|chrome)|web-app-manifest)${ENDINGS}`, "i");
/** Once "dark" is taken out, as from `navbar.logo.dark`, `darkLogo` or `logo_darkmode`. */
const LOGO_PARAM = /^params\.((header|navbar|site|assets)\.)?(site)?logo(\.?(path|src|url|image|img))?$/;
const DARK = /dark[_-]?(?=logo)|(?<=logo)[._-]?dark(mode)?/;

/** @param ground the colour that it will be drawn on */
export async function findLogo(site: Site, ground: Color): Promise<Logo | undefined> {
  const tile = isDark(ground) ? TILES.light : TILES.dark;
  const named = namedLogos(site, isDark(ground)).map((file) => [file]);
  for (const groups of [[...named, ownFilesLike(site, LOGO)], [ownFilesLike(site, ICON)]]) {
    const logos = (await Promise.all(groups.map(largestFirst))).flat();
    const plain = logos.find(({ drawn }) => showsOn(ground, drawn));
    if (plain) return plain;
    const faint = logos.find(({ colors }) => colors.length > 0);
    if (faint) return { ...faint, png: await onTile(faint.picture, tile), isOnTile: true };
  }
  return undefined;
}

/** Those that the config names. The one for dark pages comes first on a dark ground, and else last. */
function namedLogos(site: Site, isOnDark: boolean): SiteFile[] {
  const params = [...leavesOf(mergeConfig(site.configFiles))].filter(([key]) => LOGO_PARAM.test(key.replace(DARK, "")));
  const rank = (key: string): number => Number(DARK.test(key) !== isOnDark);
  params.sort(([a], [b]) => rank(a) - rank(b));
  return params.flatMap(([, json]) => ownFile(site, String(JSON.parse(json)).replace(/^\//, "")) ?? []);
}

async function largestFirst(files: SiteFile[]): Promise<Logo[]> {
  const logos = (await Promise.all(files.map(readLogo))).filter((logo) => logo !== undefined);
  return logos.sort((a, b) => b.picture.height - a.picture.height);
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
async function readLogo(file: SiteFile): Promise<Logo | undefined> {
  const bytes = bytesOf(file.path) ?? Buffer.of();
  const needsPng = /\.(svg|ico)$/i.test(file.name);
  const png = needsPng ? await iconAsPng(bytes) : undefined;
  if (needsPng && !png) return undefined;
  const picture = attempt(() => parsePicture(png ?? bytes, file.path));
  if (picture instanceof InputError || picture.breaksBuild) return undefined;
  const size = fitInto(picture, ROOM);
  const fillsRoom = size.height === ROOM.height || (size.width === ROOM.width && size.height >= ROOM.height / 2);
  if (!fillsRoom) return undefined;
  const drawn = await scaled(picture, size, false).catch(inputError);
  return drawn instanceof InputError ? undefined : { ...file, png, picture, drawn, colors: inkOf(drawn) };
}

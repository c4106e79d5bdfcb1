// Finds a page's picture: the one that front matter names, in the bundle, assets/, static/ or content/; or else
// the first of the bundle's that fits a glob.
// Twin of layouts/partials/og-card/page/picture.html, local-paths.html and file.html.

import { basename, extname, join, posix } from "node:path";
import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { remember } from "../../base/memo.js";
import { regexOf } from "../../card/text/markup.js";
import { asText, lowerCase, type Table, type Value, valueAt } from "../../data/table.js";
import { quote } from "../../errors.js";
import type { Language } from "../config/languages.js";
import { findFile, plainMount } from "../config/mounts.js";
import type { Site } from "../config/site.js";
import { type Bundle, getResource, matchResources, type Resource } from "./bundle.js";

/** The page whose picture is wanted. */
interface PictureOwner {
  site: Site;
  language: Language;
  /** Hugo's `.Path`; "" for the home page. */
  key: string;
  /** Front matter as Hugo's `.Params` has it. */
  params: Table;
  bundle: Bundle;
  /** Whether the page keeps its bundle's files from readers. */
  withholdsFiles(): boolean;
}

/** The file, or why the name gives none; neither if the page names no picture. */
export interface Thumbnail {
  path?: string;
  whyMissing?: string;
  /** The front matter key that was used. */
  key?: string;
  /** What that key holds, if it is text. */
  name?: string;
}

const PICTURE = /\.(png|jpe?g|jpe|jif|jfif|webp|gif)$/i;
const OTHER_PICTURE = /\.(avif|svg|heic|heif|jxl|tiff?|bmp)$/i;
const NOT_COVER = regexOf(patterns.notCover, "g");
const CONVERT = "is not a PNG, JPEG, WebP or GIF; convert it";
const REMOTE = /^([a-z][\w+.-]*:)?\/\//i;
/** Hugo's own tags take a name such as "share*" for a glob. */
const STARRED = /^[^[\]{},\\]*\*[^[\]{},\\]*$/;
const PATH_BYTES = 255;

export function findThumbnail(page: PictureOwner, keys: readonly string[], globs: readonly string[] = []): Thumbnail {
  const given = keys.map((key) => ({ key, value: firstAt(page.params, key) })).filter(({ value }) => value);
  for (const { key, value } of given) if (typeof value === "string") return findNamed(page, key, value);

  // A picture that the page withholds is drawn only if the author names it.
  const allowed = globs.length > 0 && page.bundle.all().length > 0 && !page.withholdsFiles() ? globs : [];
  const match = findMatch(page, allowed);
  if (match) return { path: match.path };
  const unusable = findMatch(page, allowed, OTHER_PICTURE);
  if (unusable) return { whyMissing: `the cover "${unusable.name}" ${CONVERT}` };
  const [other] = given;
  const fix = "name a picture, or set thumbnail.param to the key that does";
  return other ? { key: other.key, whyMissing: `${other.key} is ${quote(other.value)}, not a file name; ${fix}` } : {};
}

export function findNamed(page: PictureOwner, key: string, name: string): Thumbnail {
  const url = withoutBase(name, asText(page.language.config.baseurl));
  const path =
    getResource(page.bundle.all(), name)?.path ??
    localPaths(url)
      .map((local) => findLocal(page, local))
      .find(Boolean) ??
    findMatch(page, STARRED.test(name) ? [name] : [])?.path;
  if (path && PICTURE.test(path)) return { key, name, path };
  return { key, name, whyMissing: `${key} "${name}" ${whyNotFound(page, url, path)}` };
}

function findMatch({ bundle }: PictureOwner, globs: readonly string[], kind: RegExp = PICTURE): Resource | undefined {
  if (globs.length === 0) return undefined;
  const pictures = bundle.all().filter(({ path }) => kind.test(path));
  // The shipped "*cover*" is for bookcover.png, but not for recovery.png.
  const isCover = ({ name }: Resource): boolean =>
    name.search(NOT_COVER) < 0 || /cover/i.test(name.replace(NOT_COVER, " "));
  return globs.flatMap((glob) => matchResources(pictures, glob).filter((one) => glob !== "*cover*" || isCover(one)))[0];
}

/** Each key split at its dots, kept because every page is asked for the same dozen. */
const keyPaths = new Map<string, string[]>();

/** A list gives its first item. */
function firstAt(params: Table, key: string): Value | undefined {
  const value = valueAt(params, ...remember(keyPaths, key, () => lowerCase(key).split(".")));
  return Array.isArray(value) ? value[0] : value;
}

/** A URL less the site's own baseURL, or that URL's folder. */
function withoutBase(url: string, baseUrl: string): string {
  if (url.startsWith("//")) return url;
  const base = `${baseUrl.replace(/\/$/, "")}/`;
  return trimPrefix(trimPrefix(url, base), base.replace(/^([^/]*:)?\/\/[^/]*/, ""));
}

/** The paths from the top of the site that a name may stand for: read as a URL, then as a file's name. */
function localPaths(url: string): string[] {
  if (REMOTE.test(url)) return [];
  const asFile = `/${url.replace(/^\/+/, "")}`;
  const asUrl = decoded(asFile.replace(/[?#].*/s, ""));
  return [...new Set([asUrl, asFile])].filter(mayBePicture).map(posix.normalize);
}

/** Not if it could lead outside the site, or Hugo would fail on it. */
function mayBePicture(path: string): boolean {
  const isRefused = /\/\.\.\/|\\|(?=\p{ASCII})\p{Cc}/u.test(path) || Buffer.byteLength(path) > PATH_BYTES;
  // Hugo fails on a path that goes through a file, so only the last step may be named as a picture.
  const steps = path.split("/");
  return !isRefused && steps.findIndex((step) => PICTURE.test(step)) === steps.length - 1;
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function findLocal({ site, key, bundle }: PictureOwner, path: string): string | undefined {
  const inBundle = getResource(bundle.all(), trimPrefix(lowerCase(path), `${key}/`));
  return inBundle?.path ?? inAssetsOrStatic(site, path) ?? inFolder(site, "content", path);
}

/** The picture of this name in assets/ or static/, such as the site's logo. */
export function findInSite(site: Site, language: Language, name: string): string | undefined {
  const paths = localPaths(withoutBase(name, asText(language.config.baseurl)));
  return paths.map((path) => inAssetsOrStatic(site, path)).find(Boolean);
}

function inAssetsOrStatic(site: Site, path: string): string | undefined {
  return findFile(site.mounts, `assets${path}`) ?? inFolder(site, "static", path);
}

/** A template reads a folder by its name in the site and in each theme, whatever is mounted there. */
function inFolder(site: Site, name: string, path: string): string | undefined {
  const mounts = site.folders.map((folder) => plainMount(join(folder, name), name));
  return findFile(mounts, name + path);
}

/** @param found the bundle's file of that name, which is no picture. */
function whyNotFound(page: PictureOwner, url: string, found: string | undefined): string {
  const { site, language, bundle } = page;
  if (REMOTE.test(url)) return "is on another site, and is not fetched; put a copy beside an index.md or in assets/";
  if (url.split(/[/\\]/).includes("..")) return 'has "..", which is not followed; name it from assets/ or static/';
  const paths = localPaths(url);
  const file = found ?? findLocal(page, posix.join("/", url));
  if (file && extname(file) === "") return "needs an extension, such as .png; add it to the file and to this name";
  if (found || (/\.\w+$/.test(url) && !PICTURE.test(url) && paths.length === 0)) return CONVERT;
  const dropped = bundle.dropped(url);
  if (dropped) {
    const renamed = basename(dropped.plainName).replace(/\.\w+$/, `.${language.code}$&`);
    return `belongs to this page in "${dropped.language.code}", which Hugo does not build; name the file ${renamed}`;
  }
  const mounted = ["static", "content"].find((kind) => paths.some((path) => findFile(site.mounts, kind + path)));
  if (mounted) return `is in a ${mounted} folder that templates cannot read; mount that folder in assets too`;
  return "is not in this page's bundle, in assets/ or in static/; put the file there, or correct the name";
}

function trimPrefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

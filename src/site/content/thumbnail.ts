// Finds the picture that front matter names: in the page's bundle, else in assets/, else in static/.
// Twin of layouts/partials/og-card/page/picture.html, local-path.html and static.html.

import { basename, join, posix } from "node:path";
import { asText, type Table, type Value, valueAt } from "../../data/table.js";
import { quote } from "../../errors.js";
import type { Language } from "../config/languages.js";
import { findFile, plainMount } from "../config/mounts.js";
import type { Site } from "../config/site.js";
import type { Bundle } from "./resources.js";

/** The page whose picture is wanted. */
export interface Owner {
  site: Site;
  language: Language;
  /** Hugo's `.Path`; "" for the home page. */
  key: string;
  /** Front matter as Hugo's `.Params` has it. */
  params: Table;
  bundle: Bundle;
}

/** The file, or why the name gives none; neither if the page names no picture. */
export interface Thumbnail {
  path?: string;
  whyMissing?: string;
  /** The front matter key that was used. */
  key?: string;
}

const PICTURE = /\.(png|jpe?g|jpe|jif|jfif|webp|gif)$/i;
const REMOTE = /^([a-z][\w+.-]*:|\/\/)/i;
const PATH_BYTES = 255;

export function findThumbnail(page: Owner, keys: readonly string[]): Thumbnail {
  const given = keys.map((key) => ({ key, value: firstAt(page.params, key) })).filter(({ value }) => value);
  const { key, value } = given.find((one) => typeof one.value === "string") ?? given[0] ?? {};
  if (key === undefined) return {};
  if (typeof value !== "string") {
    const fix = "name a picture, or set thumbnail.param to the key that does";
    return { key, whyMissing: `${key} is ${quote(value)}, not a file name; ${fix}` };
  }

  const url = withoutBase(value, asText(page.language.config.baseurl));
  const local = localPath(url);
  const path = page.bundle.get(value)?.path ?? (local && findLocal(page, local));
  if (path && PICTURE.test(path)) return { key, path };
  return { key, whyMissing: `${key} ${quote(value)} ${whyNotFound(page, url, local)}` };
}

/** A list gives its first item. */
function firstAt(params: Table, key: string): Value | undefined {
  const value = valueAt(params, ...key.toLowerCase().split("."));
  return Array.isArray(value) ? value[0] : value;
}

/** A URL less the site's own baseURL, or that URL's folder. */
function withoutBase(url: string, baseUrl: string): string {
  if (url.startsWith("//")) return url;
  const base = `${baseUrl.replace(/\/$/, "")}/`;
  return trimPrefix(trimPrefix(url, base), base.replace(/^([^/]*:)?\/\/[^/]*/, ""));
}

/** The path from the top of the site; undefined if it is remote, could lead outside, or is not a picture's. */
function localPath(url: string): string | undefined {
  if (REMOTE.test(url)) return undefined;
  const path = decoded(`/${url.replace(/[?#].*/s, "").replace(/^\/+/, "")}`);
  const isRefused = /\/\.\.\/|\\|(?=\p{ASCII})\p{Cc}/u.test(path) || Buffer.byteLength(path) > PATH_BYTES;
  // Hugo fails on a path that goes through a file, so only the last step may be named as a picture.
  const steps = path.split("/");
  const isPicture = steps.findIndex((step) => PICTURE.test(step)) === steps.length - 1;
  return isPicture && !isRefused ? posix.normalize(path) : undefined;
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function findLocal({ site, key, bundle }: Owner, path: string): string | undefined {
  // A template reads static/ in the site's and each theme's folder, whatever is mounted there.
  const statics = site.folders.map((folder) => plainMount(join(folder, "static"), "static"));
  return (
    bundle.get(trimPrefix(path.toLowerCase(), `${key}/`))?.path ??
    findFile(site.mounts, `assets${path}`) ??
    findFile(statics, `static${path}`)
  );
}

function whyNotFound({ site, language, bundle }: Owner, url: string, local: string | undefined): string {
  if (REMOTE.test(url)) return "is on another site, and is not fetched; put a copy beside an index.md or in assets/";
  if (url.split(/[/\\]/).includes("..")) return 'has "..", which is not followed; name it from assets/ or static/';
  if (/\.\w+$/.test(url) && !PICTURE.test(url) && !local) {
    return "is not a PNG, JPEG, WebP or GIF, so the card leaves it out; convert it";
  }
  const dropped = bundle.dropped(url);
  if (dropped) {
    const renamed = basename(dropped.plainName).replace(/\.\w+$/, `.${language.code}$&`);
    return `belongs to this page in "${dropped.language.code}", which Hugo does not build; name the file ${renamed}`;
  }
  if (local && findFile(site.mounts, `static${local}`)) {
    return "is in a static folder that templates cannot read; mount that folder in assets too";
  }
  return "is not in this page's bundle, in assets/ or in static/; put the file there, or correct the name";
}

function trimPrefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

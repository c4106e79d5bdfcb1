// A folder that Hugo has built, and the way between its files and their URLs.

import { join } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { InputError } from "../errors.js";
import { filesBelow, pathFrom, readBytes, statOf } from "../files/read.js";
import { LIMITS } from "../limits.js";
import type { Language } from "../site/config/languages.js";
import type { Site } from "../site/config/site.js";
import { pagePathOf } from "./outputs.js";
import { type Root, rootsOf } from "./roots.js";
import { readTags, type Tags } from "./tags.js";

export class BuiltSite {
  readonly site: Site;
  readonly #folder: string;
  readonly #roots: Root[];
  /** Names from the folder, with `/` and composed letters, to their paths. */
  readonly #files: Map<string, string>;

  constructor(site: Site, folder: string) {
    this.site = site;
    this.#folder = folder;
    this.#files = new Map(filesBelow(folder).map((path) => [pathFrom(folder, path).normalize(), path]));
    this.#roots = rootsOf(site, (name) => statOf(join(folder, name)) !== undefined);
  }

  get files(): string[] {
    return [...this.#files.keys()].sort();
  }

  get htmlFiles(): string[] {
    return this.files.filter((name) => name.endsWith(".html"));
  }

  has(file: string): boolean {
    return this.#files.has(file);
  }

  read(file: string): Buffer {
    return readBytes(this.#files.get(file) ?? join(this.#folder, file), "built file", LIMITS.imageBytes);
  }

  tagsOf(file: string): Tags {
    return readTags(this.read(file).toString());
  }

  /** The file that a URL would be served from, built or not; undefined for a URL outside the site. */
  fileOf(url: string): string | undefined {
    const [path] = this.#roots
      .flatMap(({ baseUrl, folder }) => {
        const rest = below(baseUrl, url);
        return rest === undefined ? [] : [{ folder, rest }];
      })
      .sort((a, b) => a.rest.length - b.rest.length);
    if (!path) return undefined;
    const file = path.folder + path.rest;
    if (/(^|\/)$/.test(file)) return `${file}index.html`;
    return this.has(`${file}/index.html`) ? `${file}/index.html` : file;
  }

  urlOf(file: string): string {
    const { baseUrl, folder } = this.#rootOf(file);
    const path = file.slice(folder.length).replace(/(^|\/)index\.html$/, "$1");
    return baseUrl + path.split("/").map(encodeURIComponent).join("/");
  }

  languageOf(file: string): Language {
    return this.#rootOf(file).language;
  }

  /** The folder of a language's home page: "" or "fr/". */
  homeOf(language: Language): string {
    return this.#roots.find((root) => root.language === language)?.home ?? "";
  }

  /** The same, for the language, version and role that a file is in. */
  homeAround(file: string): string {
    return this.#rootOf(file).home;
  }

  /** What all the files of one page have in common: its other outputs, and the later pages of its list. */
  pageOf(file: string): string {
    const { home, language } = this.#rootOf(file);
    return file.startsWith(home) ? home + pagePathOf(file.slice(home.length), language.config) : file;
  }

  /** A file's name below its baseURL, which is its name in `static/` if it came from there. */
  nameOnHost(file: string): string {
    return file.slice(this.#rootOf(file).folder.length);
  }

  #rootOf(file: string): Root {
    const [nearest] = this.#roots
      .filter(({ home }) => file.startsWith(home))
      .sort((a, b) => b.home.length - a.home.length);
    return nearest ?? (this.#roots[0] as Root);
  }
}

/** Refuses a folder that is plainly no build, where every page would be reported missing. */
export function requireBuild(folder: string): void {
  if (filesBelow(folder).some((name) => name.endsWith(".html"))) return;
  throw new InputError("there is no built site here; name the folder that Hugo wrote", { file: folder });
}

/** The decoded part of a URL's path that follows a baseURL, if it is on that host. Either may be relative. */
function below(baseUrl: string, url: string): string | undefined {
  const parse = (text: string, host: string): URL | undefined =>
    URL.canParse(text, `http://${host}`) ? new URL(text, `http://${host}`) : undefined;
  const base = parse(baseUrl, "relative.invalid");
  const whole = base && parse(url, base.host);
  if (!base || whole?.host !== base.host) return undefined;
  const [start = "", path = ""] = [base, whole].map(({ pathname }) => unescapeUrl(pathname).normalize());
  return path.startsWith(start) ? path.slice(start.length) : undefined;
}

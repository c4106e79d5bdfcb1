// The overlay: a temporary folder whose layouts take the place of the site's own, while Hugo reads all else from the
// site. Hugo records the recipe there, and writes nothing into the site.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Budget } from "../base/budget.js";
import { asList, asText, tableAt, valueAt } from "../data/table.js";
import { formatPlace, InputError, ToolError } from "../errors.js";
import { filesBelow, isLink, pathFrom, realPath, statOf } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { copyTree, removeTree } from "../files/tree.js";
import { renamePatiently } from "../files/write.js";
import { runHugo } from "../hugo/run.js";
import { readTags } from "../hugo/tags.js";
import type { ConfigKeys } from "../hugo/variables.js";
import { openWorkspace, requireSharedFolder, type Workspace } from "../hugo/workspace.js";
import { NoHugoError } from "../site/config/hugo-program.js";
import { admits, mountsOf, plainMount } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import type { BuildFlags } from "../site/content/publishing.js";
import type { Recipe } from "../site/templates/recipe.js";
import { inAuthorsTerms } from "./hugo-errors.js";
import {
  CARD_MARK,
  FILE_MARK,
  FOLDER,
  PAGE_MARK,
  type PageRecord,
  type PictureRecord,
  recordingPartials,
} from "./partials.js";
import { passPartials } from "./passes.js";
import { type Rewriting, rewritten } from "./rewrite.js";
import type { TypedFile } from "./typed.js";

export interface OverlayOptions extends BuildFlags {
  /** The value of `--config`. */
  config?: string | undefined;
}

export interface RecordingRun extends Rewriting {
  /** Hugo's paths of the pages to render; undefined means all. */
  paths?: string[];
  /** Content files to add, or to put in place of the site's. */
  content?: TypedFile[];
  /** Whether Hugo also draws the cards. */
  finishes?: boolean;
  signal?: AbortSignal | undefined;
}

export interface RecordedPage extends PageRecord {
  /** Its first og:image, which is the one that platforms show. */
  url: string | undefined;
  /** None if the recipe does not draw that. */
  card: PictureRecord | undefined;
  /** The page in each later pass, of those that it took part in. */
  passes: (RecordedPage | undefined)[];
}

/** Hugo matches every page against each path, and a variable's length is limited. */
const MOST_PATHS = 50;
/** Much older ones have other paths for their pages, and no segments. */
const OLDEST_HUGO = 131;
/** From this one on, a mount's `lang` is an error. */
const HUGO_WITH_MATRIX = 153;
const WITHOUT_HUGO = "Only Hugo can run the site's own template; --no-recipe uses og-preview's card, which needs none";

export class SiteOverlay {
  readonly #site: Site;
  readonly #recipe: Recipe;
  readonly #options: OverlayOptions;
  /** Runs take turns, since they share the folder. */
  readonly #turns = new Budget(1);
  #workspace: Workspace | undefined;
  #hugoVersion: number | undefined;

  constructor(site: Site, recipe: Recipe, options: OverlayOptions) {
    this.#site = site;
    this.#recipe = recipe;
    this.#options = options;
  }

  /** @throws InputError */
  record(run: RecordingRun): Promise<RecordedPage[]> {
    return this.#turns.spend(1, () => this.#record(run));
  }

  /** Where a font or a picture that a record names is kept. */
  pathOf(file: string): string {
    return join(this.#open().folder, "files", basename(file));
  }

  /** It waits its turn, since a Hugo that is still running would make the folder again. */
  close(): void {
    this.#turns
      .spend(1, async () => {
        this.#workspace?.close();
        this.#workspace = undefined;
      })
      // A temporary folder that cannot be deleted is no reason to end `serve`.
      .catch(() => {});
  }

  #open(): Workspace {
    if (this.#workspace) return this.#workspace;
    const workspace = openWorkspace({ root: this.#site.root, config: this.#site.languages[0].config });
    this.#workspace = workspace;
    withFile("write", workspace.folder, () => {
      for (const name of ["files", "static"]) mkdirSync(join(workspace.folder, name));
      // Hugo copies it, so even a run with no page writes something.
      writeFileSync(join(workspace.folder, "static", "empty.txt"), "");
      copyOwnLayouts(this.#site, workspace.folder);
    });
    return workspace;
  }

  async #record(run: RecordingRun): Promise<RecordedPage[]> {
    run.signal?.throwIfAborted();
    const workspace = this.#open();
    const { folder, built, keys } = workspace;
    withFile("write", folder, () => {
      // Hugo does not replace a `resources.Copy` that it finds in its output.
      for (const stale of [built, join(folder, "typed")]) removeTree(stale);
      for (const [name, text] of this.#filesFor(run)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), text);
      }
    });

    const { config } = this.#options;
    const ownKeys = await this.#keysFor(run, folder);
    const hugo = { site: this.#site, config, keys: { ...keys, ...ownKeys }, signal: run.signal };
    await runHugo([], `run the recipe at ${formatPlace(this.#recipe.place)}`, hugo).catch((error: unknown) => {
      if (error instanceof NoHugoError) throw new NoHugoError(`${error.message}. ${WITHOUT_HUGO}`);
      throw error instanceof ToolError ? inAuthorsTerms(error, this.#site, this.#recipe, folder) : error;
    });
    requireSharedFolder(workspace);

    const pages: RecordedPage[] = [];
    // A page has a record in each of its formats, and a list in each of its pages. The shortest URL must come first.
    const lengthOf = (path: string): number => path.replace(/index\.html$/, "").length;
    for (const path of filesBelow(built).sort((a, b) => lengthOf(a) - lengthOf(b))) {
      if (basename(path).startsWith(FILE_MARK)) renamePatiently(path, this.pathOf(path));
      else if (/\.html?$/.test(path)) pages.push(...recordIn(readFileSync(path, "utf8")));
    }
    const old = pages.find((page) => page.hugo < OLDEST_HUGO);
    if (old) {
      throw new InputError(
        `--recipe needs Hugo 0.${OLDEST_HUGO} or later, and this is 0.${old.hugo}; set HUGO to a newer one`,
      );
    }
    this.#hugoVersion ??= pages[0]?.hugo;
    return pages;
  }

  *#filesFor(run: RecordingRun): Generator<[name: string, text: string | Buffer]> {
    const { content = [], finishes = false, passes } = run;
    // What any run changes is written on each, so no old value stays.
    for (const template of this.#recipe.templates) {
      const bytes = rewritten(template, this.#recipe, run);
      if (bytes) yield [`layouts/${template.name}`, bytes];
    }
    for (const [name, text] of Object.entries({
      ...recordingPartials(finishes),
      ...(passes && passPartials(passes)),
    })) {
      yield [`layouts/partials/${FOLDER}/${name}.html`, text];
    }
    for (const { language, name, text } of content) yield [`typed/${language.code}/${name}`, text];
  }

  async #keysFor({ paths, content = [] }: RecordingRun, folder: string): Promise<ConfigKeys> {
    // Hugo would copy all of static/ on each run, so an empty folder takes its place.
    const replacedFolders = ["layouts", "static"];
    const module = tableAt(this.#site.languages[0].config, "module");
    const mounts = [
      ...(await this.#typedMounts(content, folder)),
      ...asList(module.mounts).filter((one) => !/^\W*(layouts|static)\b/.test(asText(valueAt(one, "target")))),
      ...replacedFolders.map((target) => ({ source: join(folder, target), target })),
    ];

    // Some Hugos take several entries to mean all of them at once, so the paths go in one glob.
    const canName = paths && paths.length <= MOST_PATHS && !paths.some((path) => /[*?[\]{}\\,]/.test(path));
    const includes = [
      { output: `{${htmlFormatsOf(this.#site).join(",")}}`, path: canName ? `{${paths.join(",")}}` : undefined },
    ];
    const { buildDrafts, buildFuture, buildExpired } = this.#options;
    const isDated = content.some((file) => file.isDated);
    const switches = { buildDrafts, buildFuture: buildFuture || isDated, buildExpired, disableAliases: true };
    return {
      module: JSON.stringify({ ...module, mounts }),
      segments: JSON.stringify({ [FOLDER]: { includes } }),
      renderSegments: FOLDER,
      ...Object.fromEntries(Object.entries(switches).flatMap(([key, isOn]) => (isOn ? [[key, "true"]] : []))),
    };
  }

  /** The first mount that has a page wins. Any mount on content/ ends the usual ones, so those are then named too. */
  async #typedMounts(content: TypedFile[], folder: string): Promise<object[]> {
    if (content.length === 0) return [];
    const { languages, ownMounts } = this.#site;
    const codes = new Set(content.map(({ language }) => language.code));
    const typed = [...codes].map((code) => plainMount(join(folder, "typed", code), "content", [code]));
    const usual = ownMounts.slice(asList(valueAt(languages[0].config, "module", "mounts")).length);
    const mounts = [...typed, ...mountsOf(usual, "content")];
    if (languages.length === 1) return mounts.map(({ source, target }) => ({ source, target }));

    this.#hugoVersion ??= Number((await runHugo(["version"], "say its version", { site: this.#site })).split(".")[1]);
    const forLanguage = (code: string): object =>
      Number(this.#hugoVersion) < HUGO_WITH_MATRIX ? { lang: code } : { sites: { matrix: { languages: [code] } } };
    return mounts.flatMap(({ source, target, languages }) =>
      languages.length > 0 ? languages.map((code) => ({ source, target, ...forLanguage(code) })) : { source, target },
    );
  }
}

function htmlFormatsOf({ languages }: Site): string[] {
  const own = languages.flatMap(({ config }) => Object.entries(tableAt(config, "outputformats")));
  const isHtml = ([, format]: (typeof own)[number]): boolean => valueAt(format, "mediatype") === "text/html";
  return [...new Set(["html", "amp", ...own.filter(isHtml).map(([name]) => name)])];
}

/** With two mounts on layouts/, the first does not reliably win in Hugo 0.131, so the overlay starts as a copy. */
function copyOwnLayouts(site: Site, folder: string): void {
  for (const mount of mountsOf(site.ownMounts, "layouts").reverse()) {
    const source = realPath(mount.source);
    // Hugo follows no link, and writing to a copy of one would change the site.
    const filter = (path: string): boolean =>
      !isLink(path) && admits(mount, pathFrom(source, path), statOf(path)?.isDirectory());
    if (statOf(source)) copyTree(source, join(folder, mount.target), filter);
  }
}

/** Each pass ends in its record. A view that a layout renders prints one too, so the last counts. */
function recordIn(html: string): RecordedPage[] {
  const byPass: { page: PageRecord; html: string }[] = [];
  for (const piece of html.split(new RegExp(`(?<=${PAGE_MARK}[\\w-]+;)`))) {
    const page = decoded<PageRecord>(piece, PAGE_MARK);
    if (page) byPass[page.pass] = { page, html: (byPass[page.pass]?.html ?? "") + piece };
  }
  const [first, ...passes] = byPass.map(({ page, html }) => withCard(page, html));
  return first && first.kind !== "404" ? [{ ...first, passes }] : [];
}

function withCard(page: PageRecord, html: string): RecordedPage {
  const [url] = readTags(html).all("og:image");
  const path = url?.replace(/[?#].*/s, "") ?? "";
  const copy = Object.entries(page.copies ?? {}).find(([target]) => path.endsWith(target.replace(/^\/*/, "/")));
  return { ...page, url, card: decoded<PictureRecord>(path, CARD_MARK) ?? copy?.[1], passes: [] };
}

function decoded<T>(text: string, mark: string): T | undefined {
  const code = new RegExp(`${mark}([\\w-]+)`).exec(text)?.[1];
  return code === undefined ? undefined : JSON.parse(Buffer.from(code, "base64url").toString());
}

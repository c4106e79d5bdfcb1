// Where a site, its pages and the flags meet: a page in, its scene and its problems out. Every command gets its
// answers here, and nothing is drawn yet.

import { remember } from "../base/memo.js";
import type { Materials } from "../card/materials.js";
import { type CardScene, sceneOf } from "../card/scene.js";
import { type Finding, type Problem, problem } from "../check/problem.js";
import { findingsOf } from "../check/rules.js";
import { attempt, InputError, type Place } from "../errors.js";
import { countRows } from "../image/count-rows.js";
import type { Picture } from "../image/picture.js";
import type { Presets } from "../settings/presets.js";
import type { Settings } from "../settings/schema.js";
import {
  changed,
  mergeSettings,
  mergeValues,
  placeOfSetting,
  type Source,
  sourceOf,
  without,
} from "../settings/settings.js";
import type { Language } from "../site/config/languages.js";
import { findFile } from "../site/config/mounts.js";
import { configName, type Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import { type Reading, readPages } from "../site/content/pages.js";
import type { BuildFlags } from "../site/content/publishing.js";
import type { Thumbnail } from "../site/content/thumbnail.js";
import { presetsOf } from "../site/installed/presets.js";
import { Assets } from "./assets.js";
import { ownImageOf, ownImageProblems } from "./own-image.js";
import { whySkipped } from "./skipped.js";

export interface Preview {
  page: Page;
  /** Undefined when the page is unreadable or skipped. */
  scene: CardScene | undefined;
  /** Why the page is meant to have no card. */
  skipped?: string | undefined;
  problems: Problem[];
  /** The faults of the settings that show on this page, by a key that is the same on every page. */
  shared: [key: string, problem: Problem][];
}

export interface Prepared {
  sources: Source[];
  settings: Settings;
  materials: Materials;
  thumbnail: Thumbnail;
}

/** What is read from disk once, whatever the settings. */
interface Files {
  assets: Assets;
  presets: Presets;
}

/** Pages that set the same things share one merge; this many different ones are kept. */
const MERGES_KEPT = 200;

export class Previewer {
  readonly site: Site;
  readonly flags: Source;
  readonly #edits: Source;
  readonly #files: Files;
  readonly #materials = new WeakMap<Settings, Materials>();
  readonly #merges = new Map<string, Settings>();

  constructor(site: Site, flags: Source, edits: Source = { values: {} }, files: Files = filesOf(site)) {
    this.site = site;
    this.flags = flags;
    this.#edits = edits;
    this.#files = files;
  }

  /** The looks and schemes, with the site's own. */
  get presets(): Presets {
    return this.#files.presets;
  }

  /** The shipped fonts that the cards so far needed and the site lacks. */
  get standIns(): ReadonlySet<string> {
    return this.#files.assets.standIns;
  }

  /** As if these values were pasted into the site's `[params.ogCard]`, and no flag named them. */
  edited(values: Partial<Settings>): Previewer {
    const flags = without(this.flags.values, values);
    return new Previewer(this.site, { values: flags }, { values: { ...this.#edits.values, ...values } }, this.#files);
  }

  /** The site as it is on disk. */
  unedited(): Previewer {
    return new Previewer(this.site, { values: {} }, { values: {} }, this.#files);
  }

  /**
   * The site-wide settings, with a language's if one is given, and the files that they name.
   * @throws InputError
   */
  prepareSite(language?: Language, pageSources: Source[] = []): Prepared {
    const { sources, settings } = this.#merge(language, pageSources);
    const materials = this.#materials.get(settings) ?? this.#files.assets.materials(settings, sources);
    this.#materials.set(settings, materials);
    return { sources, settings, materials, thumbnail: {} };
  }

  #merge(language: Language | undefined, pageSources: Source[]): Pick<Prepared, "sources" | "settings"> {
    const { themeSources, sources: own } = this.site;
    const sources = [...themeSources, ...own, this.#edits, ...(language?.sources ?? []), ...pageSources, this.flags];
    const key = `${language?.code} ${JSON.stringify(pageSources.map(({ values }) => values))}`;
    return { sources, settings: remember(this.#merges, key, () => mergeSettings(sources, this.presets), MERGES_KEPT) };
  }

  /** What a page's language, cascades and front matter set, and no flag overrides. */
  ownValues(page: Page): Partial<Settings> {
    return without(mergeValues([...page.language.sources, ...page.sources]), this.flags.values);
  }

  /** Fails at once on what would fail every page. */
  checkSettings(): void {
    for (const language of this.site.languages) if (!language.isDisabled) this.prepareSite(language);
  }

  /**
   * The site's pages, and the lists that its settings give cards.
   * @param paths only the pages in these files and folders; none means all.
   */
  readPages(flags: BuildFlags, paths: string[], warn: (message: string) => void): Reading {
    return readPages(this.site, flags, paths, warn, (language, sources) => this.#merge(language, sources).settings);
  }

  /** @throws InputError */
  whySkipped(page: Page): string | undefined {
    if (page.error) throw page.error;
    return whySkipped(page, this.#merge(page.language, page.sources).settings);
  }

  /** @throws InputError */
  prepare(page: Page): Prepared {
    if (page.error) throw page.error;
    const prepared = this.prepareSite(page.language, page.sources);
    prepared.thumbnail = page.thumbnail(prepared.settings["thumbnail.param"], prepared.settings["thumbnail.match"]);
    const { path, key = "" } = prepared.thumbnail;
    const picture = path === undefined ? undefined : attempt(() => this.#files.assets.picture(path));
    // A broken picture has no line, so point to the page that uses it.
    if (picture instanceof InputError) throw new InputError(picture.message, page.placeOf(key));
    if (picture) prepared.materials = { ...prepared.materials, thumbnail: picture };
    return prepared;
  }

  /** Looks deeper into these pages' pictures than a preview has time to. Later previews report what it found. */
  async examinePictures(pages: readonly Page[]): Promise<void> {
    const pictures = new Set<Picture>();
    for (const page of pages) {
      const prepared = attempt(() => (this.whySkipped(page) ? undefined : this.prepare(page)));
      if (!prepared || prepared instanceof InputError) continue;
      for (const material of Object.values(prepared.materials))
        if (material && "isUncounted" in material) pictures.add(material);
    }
    await Promise.all([...pictures].map(countRows));
  }

  /**
   * The page's card, even if the page is skipped.
   * @throws InputError
   */
  previewOrThrow(page: Page): Preview & { scene: CardScene } {
    const prepared = this.prepare(page);
    const { settings, materials, thumbnail } = prepared;
    const retry = (changes: Partial<Settings>): CardScene => sceneOf(page.text, changed(settings, changes), materials);
    const scene = sceneOf(page.text, settings, materials);
    const speech = { code: page.language.code, isMultilingual: this.site.languages.length > 1 };
    const findings = findingsOf(scene, page.text, speech, retry);
    // A name that stands for both is reported once, as the own image.
    const own = ownImageOf(page, settings);
    if (thumbnail.whyMissing && !(own?.whyUnused && own.key === thumbnail.key)) {
      findings.push({ rule: "missing-thumbnail", message: thumbnail.whyMissing, field: "thumbnail" });
    }

    const preview: Preview & { scene: CardScene } = { page, scene, problems: [], shared: [] };
    for (const finding of findings) {
      const found = problem(finding.rule, finding.message, this.#placeOf(finding, page, prepared), finding.cause);
      if (finding.identity) preview.shared.push([`${finding.identity} ${found.file}`, found]);
      else preview.problems.push(found);
    }
    if (own?.whyUnused)
      preview.problems.push(problem("missing-image", own.whyUnused, page.placeOf(own.key), own.whyUnused));
    return preview;
  }

  /** A page that cannot be read becomes a problem, so that it never stops the rest. */
  preview(page: Page): Preview {
    const preview = attempt((): Preview => {
      const skipped = this.whySkipped(page);
      if (!skipped) return this.previewOrThrow(page);
      const own = ownImageOf(page, this.#merge(page.language, page.sources).settings);
      const problems = own ? ownImageProblems(page, own, this.#files.assets) : [];
      return { page, scene: undefined, skipped, problems, shared: [] };
    });
    return preview instanceof InputError ? unreadable(page, preview) : preview;
  }

  #placeOf({ field, settings = [] }: Finding, page: Page, { sources, thumbnail }: Prepared): Place | undefined {
    if (field === "thumbnail") return page.placeOf(thumbnail.key ?? "");
    if (field) return (field === "title" && placeOfSetting(page.sources, "title")) || page.placeOf(field);
    const key = settings.find((candidate) => sourceOf(sources, candidate));
    if (key) return placeOfSetting(sources, key);
    return this.site.isPlain ? undefined : { file: configName(this.site), line: 1 };
  }
}

function filesOf(site: Site): Files {
  return { assets: new Assets((name) => findFile(site.mounts, `assets/${name}`)), presets: presetsOf(site) };
}

export function unreadable(page: Page, error: InputError): Preview {
  // A broken picture or font has no line, so point to the page that uses it.
  const isInText = error.place?.line !== undefined;
  const place = isInText ? error.place : page.placeOf(page.error ? "" : "thumbnail");
  const message = isInText || error.place?.file === place?.file ? error.reason : error.message;
  return { page, scene: undefined, problems: [problem("unreadable", message, place)], shared: [] };
}

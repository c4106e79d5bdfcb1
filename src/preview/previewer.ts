// The producer of our own cards. It merges the settings of the site, the page and the flags, finds the files that they
// name, and gives the page's scene and its problems. Nothing is drawn yet.

import { remember } from "../base/memo.js";
import type { Materials } from "../card/materials.js";
import { type CardScene, sceneOf } from "../card/scene.js";
import { cardProblems } from "../check/card-rules.js";
import { blame, type Origins, type Problem, problem } from "../check/problem.js";
import { attempt, InputError, type Place } from "../errors.js";
import { BadPictureError } from "../image/picture.js";
import { isWide, wideLookOf } from "../settings/covered.js";
import type { Presets } from "../settings/presets.js";
import { parserOf, type SettingKey, type Settings } from "../settings/schema.js";
import {
  changed,
  leavesRoom,
  mergeSettings,
  mergeValues,
  placeOfSetting,
  type Source,
  sourceOf,
  without,
} from "../settings/settings.js";
import type { Language } from "../site/config/languages.js";
import { configName, type Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import { type Reading, readPages } from "../site/content/pages.js";
import type { BuildFlags } from "../site/content/publishing.js";
import type { Thumbnail } from "../site/content/thumbnail.js";
import { presetsOf } from "../site/installed/presets.js";
import { Assets } from "./assets.js";
import { type OwnImage, ownImageOf, ownImageProblems, whySkipped } from "./own-image.js";
import { type Preview, type Producer, previewOf, unreadable } from "./producer.js";
import { siteProblems } from "./site-problems.js";

export interface Prepared {
  sources: Source[];
  settings: Settings;
  materials: Materials;
  thumbnail: Thumbnail;
  /** Why the card goes without that picture, which Hugo cannot decode. */
  whyBadCover?: string;
}

/** What is read from disk once, whatever the settings. */
interface Files {
  assets: Assets;
  presets: Presets;
}

/** Pages that set the same things share one merge; this many different ones are kept. */
const MERGES_KEPT = 200;

export class Previewer implements Producer<CardScene> {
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
   * @param look takes the place of any that is set.
   * @throws InputError
   */
  prepareSite(language?: Language, pageSources: Source[] = [], look?: string): Prepared {
    const { sources, settings } = this.#merge(language, pageSources, look);
    const materials = this.#materials.get(settings) ?? this.#files.assets.materials(settings, sources);
    this.#materials.set(settings, materials);
    return { sources, settings, materials, thumbnail: {} };
  }

  #merge(language: Language | undefined, pageSources: Source[], look?: string): Pick<Prepared, "sources" | "settings"> {
    const { themeSources, sources: own } = this.site;
    const sources = [...themeSources, ...own, this.#edits, ...(language?.sources ?? []), ...pageSources, this.flags];
    if (look) sources.push({ values: { look } });
    const key = `${language?.code} ${look} ${JSON.stringify(pageSources.map(({ values }) => values))}`;
    return { sources, settings: remember(this.#merges, key, () => mergeSettings(sources, this.presets), MERGES_KEPT) };
  }

  /** What a page's language, cascades and front matter set, and no flag overrides. */
  ownValues(page: Page): Partial<Settings> {
    return without(mergeValues([...page.language.sources, ...page.sources]), this.flags.values);
  }

  /** Fails at once on what would fail every page. */
  checkSettings(): void {
    for (const language of this.site.languages.filter(({ isDisabled }) => !isDisabled)) {
      const wideLook = wideLookOf(this.prepareSite(language).settings, [this.flags]);
      if (wideLook) this.prepareSite(language, [], wideLook);
    }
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
    const thumbnail = page.thumbnail(prepared.settings["thumbnail.param"], prepared.settings["thumbnail.match"]);
    const { path, key = "" } = thumbnail;
    const picture = path === undefined ? undefined : attempt(() => this.#files.assets.picture(path));
    // A typed title's cover has no place in a file. It was asked for, so a bad one is refused.
    if (picture instanceof BadPictureError && page.placeOf(""))
      return { ...prepared, thumbnail, whyBadCover: picture.message };
    // A broken picture has no line, so point to the page that uses it.
    if (picture instanceof InputError) throw new InputError(picture.message, page.placeOf(key));
    if (!picture) return { ...prepared, thumbnail };
    if (picture.breaksBuild) return { ...prepared, thumbnail, whyBadCover: `${picture.file}: ${picture.breaksBuild}` };

    const wideLook = isWide(picture) && wideLookOf(prepared.settings, [...page.sources, this.flags]);
    const { sources, settings, materials } = wideLook
      ? this.prepareSite(page.language, page.sources, wideLook)
      : prepared;
    return { sources, settings, materials: { ...materials, thumbnail: picture }, thumbnail };
  }

  /** A card of ours needs nothing to be waited for. */
  async load(): Promise<void> {}

  sceneOf(page: Page): CardScene {
    const skipped = this.whySkipped(page);
    if (skipped) throw new InputError(`this page is skipped: ${skipped}`);
    const { settings, materials } = this.prepare(page);
    return sceneOf(page.text, settings, materials);
  }

  /**
   * Lays a page out under changes to the settings that it has. For many tries this is far quicker than `edited`.
   * @returns a function that gives undefined for values that cannot be used.
   */
  trialsOf(
    page: Page,
    { settings, materials }: Prepared = this.prepare(page),
  ): (changes: object) => CardScene | undefined {
    return (changes) => {
      const tried = changed(settings, changes);
      if (Object.entries(changes).some(isRefused) || !leavesRoom(tried)) return undefined;
      const scene = attempt(() => sceneOf(page.text, tried, materials));
      return scene instanceof InputError ? undefined : scene;
    };
  }

  /**
   * The page's card, even if the page is skipped.
   * @throws InputError
   */
  previewOrThrow(page: Page): Preview<CardScene> & { scene: CardScene } {
    const prepared = this.prepare(page);
    const { settings, materials, thumbnail } = prepared;
    const scene = sceneOf(page.text, settings, materials);
    const origins = this.#originsOf(page, prepared);
    const { code, locale, config } = page.language;
    const language = { code, locale, config, isMultilingual: this.site.languages.length > 1 };
    const found = cardProblems({ scene, page: page.text, language, origins, sceneWith: this.trialsOf(page, prepared) });

    // A name that stands for both is reported once, as the own image.
    const own = ownImageOf(page, settings);
    if (thumbnail.whyMissing && !(own?.whyUnused && own.key === thumbnail.key))
      found.push(problem("missing-thumbnail", thumbnail.whyMissing, origins.ofField("thumbnail")));
    if (prepared.whyBadCover) {
      const message = `the card goes without its cover, since Hugo cannot read ${prepared.whyBadCover}`;
      found.push(problem("bad-cover", message, origins.ofField("thumbnail")));
    }
    if (own?.whyUnused)
      found.push(problem("missing-image", own.whyUnused, placeOfImage(own, page, prepared.sources), own.whyUnused));
    for (const [key, why] of materials.unusable) {
      const message = `the cards go without ${key === "logo" ? "the logo" : key}, since ${why}`;
      found.push(
        problem(key === "logo" ? "bad-logo" : "bad-image", message, blame(origins, undefined, [key], message)),
      );
    }
    return previewOf(page, scene, found, origins);
  }

  preview(page: Page): Preview<CardScene> {
    const preview = attempt((): Preview<CardScene> => {
      const skipped = this.whySkipped(page);
      if (!skipped) return this.previewOrThrow(page);
      const { sources, settings } = this.#merge(page.language, page.sources);
      const own = ownImageOf(page, settings);
      const problems = own ? ownImageProblems(own, placeOfImage(own, page, sources), this.#files.assets) : [];
      return { page, scene: undefined, skipped, problems, shared: [] };
    });
    return preview instanceof InputError ? unreadable(page, preview) : preview;
  }

  siteProblems(): Problem[] {
    return siteProblems(this.site, this.standIns);
  }

  #originsOf(page: Page, { sources, thumbnail }: Prepared): Origins {
    return {
      ofField(field) {
        if (field === "thumbnail") return page.placeOf(thumbnail.key ?? "");
        return (field === "title" && placeOfSetting(page.sources, "title")) || page.placeOf(field);
      },
      ofValues: (keys) => {
        const key = (keys as SettingKey[]).find((candidate) => sourceOf(sources, candidate));
        if (key) return placeOfSetting(sources, key);
        return this.site.isPlain ? undefined : { file: configName(this.site), line: 1 };
      },
    };
  }
}

function placeOfImage({ key }: OwnImage, page: Page, sources: Source[]): Place | undefined {
  return key === "home.image" ? placeOfSetting(sources, key) : page.placeOf(key);
}

/** Undefined unsets a key, and is never refused. */
function isRefused([key, value]: [string, unknown]): boolean {
  return value !== undefined && typeof parserOf(key as SettingKey)(value) === "object";
}

function filesOf(site: Site): Files {
  return { assets: new Assets(site), presets: presetsOf(site) };
}

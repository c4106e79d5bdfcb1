// Edits the site's `[params.ogCard]`. A request's values get the same checks and limits as the flags.

import { isDeepStrictEqual } from "node:util";
import { remember } from "../../base/memo.js";
import type { PageText } from "../../card/page-text.js";
import type { CardScene } from "../../card/scene.js";
import { InputError } from "../../errors.js";
import { saveSettings } from "../../install/config-edit/plan.js";
import type { SettingChanges } from "../../install/snippet.js";
import { Previewer } from "../../preview/previewer.js";
import type { Preview } from "../../preview/producer.js";
import { isFileKey, keysOf, type SettingKey, type Settings } from "../../settings/schema.js";
import { inheritedBy, mergeValues, parseSource, without } from "../../settings/settings.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import { tune } from "../../tune/tuning.js";
import { logosOf, settingsForCover } from "./covers.js";
import type { EditedSite, Editor, Query } from "./editor.js";
import { COVER_KEY, type SaveAnswer, UNSET_KEY } from "./protocol.js";
import { settingsControls } from "./settings-controls.js";

export interface SiteReading {
  previewer: Previewer;
  pages: Page[];
  /** The pages under other settings, which may give lists cards or take them away. */
  pagesUnder(previewer: Previewer): Page[];
  /** The value of `--config`, which a copied command repeats. */
  config?: string | undefined;
}

/** Each of them reads the fonts and pictures anew. */
const KEPT_PREVIEWERS = 4;

export class SettingsEditor implements Editor {
  readonly isRecipe = false;
  readonly site: Site;
  readonly namedFiles: string[];
  readonly #saved: SiteReading;
  /** The keys that the site's config or a flag sets. */
  readonly #own: SettingKey[];
  readonly #stripped = new Map<string, Previewer>();
  /** For each choice of the languages whose lists get cards. */
  readonly #pages = new Map<string, Page[]>();

  constructor(saved: SiteReading) {
    const { site, flags } = saved.previewer;
    this.site = site;
    this.namedFiles = Object.entries(flags.values).flatMap(([key, value]) =>
      isFileKey(key) && value ? (value as string | string[]) : [],
    );
    this.#saved = saved;
    this.#own = keysOf(mergeValues([...site.sources, flags]));
    this.#pages.set(listChoiceOf(saved.previewer), saved.pages);
  }

  apply(values: URLSearchParams): EditedSite {
    const { edits, unset, cover } = parseValues(values, this.#saved.previewer);
    const removals = Object.fromEntries(this.#own.filter((key) => unset.includes(key)).map((key) => [key, undefined]));
    const stripped = this.#without(removals);
    const { settings, sources } = stripped.edited(edits).prepareSite();
    const coverKeys = settings["thumbnail.param"];
    const ofCover = cover ? settingsForCover(cover, settings) : {};
    const inherited = { ...inheritedBy(sources, stripped.presets), ...mergeValues(this.site.themeSources) };
    // A slider that is back where the look has it would otherwise be saved, and win over the next look.
    const isNews = ([key, value]: [string, unknown]): boolean =>
      this.#own.includes(key as SettingKey) || !isDeepStrictEqual(value, inherited[key as SettingKey] ?? "");
    const news = Object.fromEntries(Object.entries({ ...edits, ...ofCover }).filter(isNews)) as Partial<Settings>;

    const previewer = stripped.edited(news);
    const changes = { ...this.#saved.previewer.flags.values, ...removals, ...news };
    const kept = [...new Set([...this.#own.filter((key) => !(key in removals)), ...keysOf(news)])];
    const draft = {
      saved: this.#saved.previewer,
      config: this.#saved.config,
      previewer,
      changes,
      inherited,
      kept,
      coverKeys,
    };
    const pages = remember(this.#pages, listChoiceOf(previewer), () => this.#saved.pagesUnder(previewer));
    return {
      producer: previewer,
      pages,
      retyped,
      controls: (preview, { guides }) => settingsControls(draft, preview as Preview<CardScene>, guides),
      best: async (pages) => without(tune(previewer, pages).changes, previewer.flags.values),
      save: () => this.#save(previewer, changes, unset),
    };
  }

  #save(previewer: Previewer, changes: SettingChanges, unset: string[]): SaveAnswer {
    previewer.checkSettings();
    const outcome = saveSettings(this.site, changes);
    const flagged = Object.keys(this.#saved.previewer.flags.values);
    const keep = unset.some((key) => flagged.includes(key)) ? [...flagged, UNSET_KEY] : flagged;
    return "reason" in outcome ? outcome : { ...outcome, keep };
  }

  #without(removals: Record<string, undefined>): Previewer {
    const name = Object.keys(removals).join();
    if (name === "") return this.#saved.previewer;
    const { site, flags } = this.#saved.previewer;
    const make = (): Previewer => {
      const sources = site.sources.map((source) => ({ ...source, values: without(source.values, removals) }));
      return new Previewer({ ...site, sources }, { values: without(flags.values, removals) });
    };
    return remember(this.#stripped, name, make, KEPT_PREVIEWERS);
  }
}

function parseValues(
  values: URLSearchParams,
  saved: Previewer,
): { edits: Partial<Settings>; unset: string[]; cover: string } {
  const { [UNSET_KEY]: unset = "", [COVER_KEY]: cover = "", ...written } = Object.fromEntries(values);
  // `padPx=` is short for `unset=padPx`.
  const unsetsPadPx = written.padPx === "";
  const edits = parseSource({ ...written, ...(unsetsPadPx && { padPx: null }) }).values;
  const isOffered = (key: string): boolean =>
    key === "logo" && ["", saved.prepareSite().settings.logo, ...logosOf(saved.site)].includes(edits.logo);
  const file = Object.keys(edits).find((key) => isFileKey(key) && !isOffered(key));
  if (file)
    throw new InputError(`a request cannot set ${file}; set it in the site's config, or with a flag of \`serve\``);
  if ("title" in edits) throw new InputError("write title in lower case");
  return { edits, unset: [...unset.split(","), ...(unsetsPadPx ? ["padPx"] : [])], cover };
}

function retyped(page: Page, { title, description }: Query): Page {
  const sources = title === undefined ? page.sources : [...page.sources, { values: { title } }];
  if (description === undefined) return { ...page, sources };
  const fact: PageText["fact"] = (name, style) => (name === "description" ? description : page.text.fact(name, style));
  return { ...page, sources, text: { ...page.text, description, fact } };
}

function listChoiceOf(previewer: Previewer): string {
  const languages = previewer.site.languages.filter(({ isDisabled }) => !isDisabled);
  return languages.map((language) => previewer.prepareSite(language).settings["list.enabled"]).join();
}

// Edits the site's `[params.ogCard]`. The setting flags and a request's values are both changes to that table, so the
// cards that are shown are those of the config that Save would write.

import { isDeepStrictEqual } from "node:util";
import { remember } from "../../base/memo.js";
import type { PageText } from "../../card/page-text.js";
import type { CardScene } from "../../card/scene.js";
import type { Problem } from "../../check/problem.js";
import { saveSettings } from "../../install/config-edit/plan.js";
import { Previewer } from "../../preview/previewer.js";
import type { Preview } from "../../preview/producer.js";
import { installProblems } from "../../preview/site-problems.js";
import { isFileKey, keysOf, type SettingKey, type Settings } from "../../settings/schema.js";
import { inheritedBy, mergeValues, without } from "../../settings/settings.js";
import type { Language } from "../../site/config/languages.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import { tune } from "../../tune/tuning.js";
import type { RunFlags } from "../shared/run-flags.js";
import { settingsForCover } from "./covers.js";
import { type EditedSite, type Editor, heldByFlags, type Query } from "./editor.js";
import { carried } from "./moves.js";
import { CHOICE_KEYS, COVER_KEY, type Moves, type SaveAnswer, type TuneAnswer } from "./protocol.js";
import { settingsControls } from "./settings-controls.js";
import { parseRequest } from "./settings-request.js";

export interface SiteReading {
  site: Site;
  /** The values of the setting flags. */
  flags: Partial<Settings>;
  runFlags: RunFlags;
  /** The pages under some settings, which may give lists cards or take them away. */
  pagesUnder(previewer: Previewer): Page[];
}

/** Each of them reads the fonts and pictures anew. */
const KEPT_PREVIEWERS = 4;

/** What `tune` may change, unless a flag sets it. */
const TUNED: SettingKey[] = ["size", "minSize", "maxChars", "padChars", "padPx"];

export class SettingsEditor implements Editor {
  readonly isRecipe = false;
  readonly site: Site;
  readonly runFlags: RunFlags;
  readonly namedFiles: string[];
  readonly moves: Moves;
  readonly #pagesUnder: SiteReading["pagesUnder"];
  /** The site whose `sources` the controls stand for. */
  readonly #shown: Site;
  /** What the config has. */
  readonly #written: Partial<Settings>;
  /** The flags' values that are not saved yet. */
  #flags: Partial<Settings>;
  /** The site under the config and the flags. */
  readonly #start: Previewer;
  /** The looks that languages and pages set for themselves. */
  readonly #ownLooks: string[];
  readonly #stripped = new Map<string, Previewer>();
  /** For each choice of the languages whose lists get cards. */
  readonly #pages = new Map<string, Page[]>();

  /** @throws InputError for what would fail every page. */
  constructor({ site, flags, runFlags, pagesUnder }: SiteReading, before?: SettingsEditor) {
    this.site = site;
    this.runFlags = runFlags;
    this.#pagesUnder = pagesUnder;
    this.#shown = withOnlyLanguage(site);
    this.#written = mergeValues(this.#shown.sources);

    const edited = Object.keys(differences(before ? before.#written : this.#written, this.#written));
    if (edited.some((key) => key === "thumbnail.param" || key === "ownImage")) edited.push(COVER_KEY);
    this.moves = edited.map((key) => [key, null]);
    this.#flags = before ? settingsOf(carried(Object.entries(before.#flags), this.moves)) : flags;
    this.namedFiles = Object.entries(this.#flags).flatMap(([key, value]) =>
      isFileKey(key) && value ? (value as string | string[]) : [],
    );

    this.#start = this.#under(this.#flags);
    this.#start.checkSettings();
    this.#ownLooks = [...new Set(this.#pagesOf(this.#start).flatMap((page) => this.#start.ownValues(page).look ?? []))];
  }

  installProblems(): Problem[] {
    return installProblems(this.site);
  }

  apply(values: URLSearchParams): EditedSite {
    const { edits, unset, cover } = parseRequest(values, this.#start);
    const own = { ...this.#written, ...this.#flags };
    const kept = without(own, settingsOf(unset.map((key) => [key, undefined])));
    const { settings } = this.#under(differences(this.#written, { ...kept, ...edits })).prepareSite();
    const [inherited, ...ofOtherLooks] = this.#inheritedUnder(settings);
    const asked = { ...edits, ...(cover && settingsForCover(cover, settings, inherited)) };

    const atStart = this.#start.prepareSite().settings;
    const isIn = (base: Settings, key: SettingKey): boolean => isDeepStrictEqual(asked[key], base[key] ?? "");
    // A value that the looks give anyway is not saved, since it would win over the next look. Nor is a slider that is
    // back where it started, though another look differs.
    const isNeedless = (key: SettingKey): boolean =>
      !(key in kept) &&
      isIn(inherited, key) &&
      (ofOtherLooks.every((other) => isIn(other, key)) || (isIn(atStart, key) && !CHOICE_KEYS.includes(key)));
    const needless = settingsOf(
      keysOf(asked)
        .filter(isNeedless)
        .map((key) => [key, undefined]),
    );
    const wanted = { ...kept, ...without(asked, needless) };

    const isUnchanged = (key: SettingKey): boolean =>
      isDeepStrictEqual(wanted[key], own[key]) && (!(key in asked) || isIn(atStart, key));
    const unchanged: string[] = [...keysOf(edits), ...(unset as SettingKey[])].filter(isUnchanged);
    if (cover && keysOf(without(asked, edits)).every(isUnchanged)) unchanged.push(COVER_KEY);

    const changes = differences(this.#written, wanted);
    const previewer = this.#under(changes);
    const draft = {
      site: this.site,
      runFlags: this.runFlags,
      start: this.#start,
      previewer,
      changes,
      inherited,
      kept: keysOf(wanted),
      mixed: CHOICE_KEYS.filter((key) => !(key in wanted) && ofOtherLooks.some((one) => one[key] !== inherited[key])),
      coverKeys: settings["thumbnail.param"],
    };
    return {
      producer: previewer,
      pages: this.#pagesOf(previewer),
      unchanged,
      retyped,
      controls: (preview, { guides }) => settingsControls(draft, preview as Preview<CardScene>, guides),
      best: async (pages) => this.#best(previewer, pages, wanted),
      save: async () => this.#save(previewer, changes),
    };
  }

  /** What stands where the site says nothing: under its look, and then under each other look that pages take. */
  #inheritedUnder({ look, wideLook, scheme }: Settings): [Settings, ...Settings[]] {
    const under = (name: string): Settings => ({
      ...inheritedBy([{ values: { look: name, scheme } }], this.#start.presets),
      ...mergeValues(this.site.themeSources),
    });
    return [under(look), ...[wideLook || [], this.#ownLooks].flat().map(under)];
  }

  #best(previewer: Previewer, pages: Page[], wanted: Partial<Settings>): TuneAnswer {
    const held = TUNED.filter((key) => key in this.#flags && this.#flags[key] === wanted[key]);
    const flags = settingsOf(held.map((key) => [key, wanted[key]]));
    const others = without(differences(mergeValues(previewer.site.sources), wanted), flags);
    const { changes } = tune(new Previewer(previewer.site, { values: flags }).edited(others), pages);
    return { changes: without(changes, flags), leftAlone: heldByFlags(held) };
  }

  #save(previewer: Previewer, changes: Partial<Settings>): SaveAnswer {
    previewer.checkSettings();
    const outcome = saveSettings(this.site, changes);
    if ("touched" in outcome) this.#flags = {};
    return outcome;
  }

  #under(changes: Partial<Settings>): Previewer {
    const removals = settingsOf(Object.entries(changes).filter(([, value]) => value === undefined));
    const make = (): Previewer => {
      const sources = this.#shown.sources.map((source) => ({ ...source, values: without(source.values, removals) }));
      return new Previewer({ ...this.#shown, sources }, { values: {} });
    };
    const stripped = remember(this.#stripped, Object.keys(removals).join(), make, KEPT_PREVIEWERS);
    return stripped.edited(without(changes, removals));
  }

  #pagesOf(previewer: Previewer): Page[] {
    const lists = enabledIn(previewer.site).map((language) => previewer.prepareSite(language).settings["list.enabled"]);
    return remember(this.#pages, lists.join(), () => this.#pagesUnder(previewer));
  }
}

function settingsOf(entries: unknown[][]): Partial<Settings> {
  return Object.fromEntries(entries);
}

/** A key that is taken out is there, with no value. */
function differences(from: Partial<Settings>, to: Partial<Settings>): Partial<Settings> {
  const keys = keysOf({ ...from, ...to }).filter((key) => !isDeepStrictEqual(from[key], to[key]));
  return settingsOf(keys.map((key) => [key, to[key]]));
}

function enabledIn({ languages }: Site): Language[] {
  return languages.filter(({ isDisabled }) => !isDisabled);
}

/** Save changes the settings of a site's only language too, so there they count as the site's. */
function withOnlyLanguage(site: Site): Site {
  const [only, another] = enabledIn(site);
  if (!only?.sources.length || another) return site;
  const languages = site.languages.map((one) => (one === only ? { ...one, sources: [] } : one)) as Site["languages"];
  return { ...site, languages, sources: [...site.sources, ...only.sources] };
}

function retyped(page: Page, { title, description }: Query): Page {
  const sources = title === undefined ? page.sources : [...page.sources, { values: { title } }];
  if (description === undefined) return { ...page, sources };
  const fact: PageText["fact"] = (name, style) => (name === "description" ? description : page.text.fact(name, style));
  return { ...page, sources, text: { ...page.text, description, fact } };
}

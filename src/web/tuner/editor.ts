// A site as it would be if a request's settings were saved in its config.

import { isDeepStrictEqual } from "node:util";
import { remember } from "../../base/memo.js";
import type { SettingChanges } from "../../install/snippet.js";
import { Previewer } from "../../preview/previewer.js";
import { keysOf, type SettingKey, type Settings } from "../../settings/schema.js";
import { inheritedBy, mergeValues, without } from "../../settings/settings.js";
import { paramFor } from "./covers.js";
import type { Query } from "./query.js";

export interface Edited {
  previewer: Previewer;
  /** What to write to the config, the flags' values included. */
  changes: SettingChanges;
  /** What stands where the site says nothing. */
  inherited: Settings;
  /** The keys that the config, a flag or the request sets. */
  kept: SettingKey[];
  /** The `thumbnail.param` that stands if the request chooses no cover. */
  coverKeys: string[];
}

/** Each of them reads the fonts and pictures anew. */
const KEPT_PREVIEWERS = 4;

export class Editor {
  readonly #previewer: Previewer;
  readonly #own: SettingKey[];
  readonly #stripped = new Map<string, Previewer>();

  constructor(previewer: Previewer) {
    this.#previewer = previewer;
    this.#own = keysOf(mergeValues([...previewer.site.sources, previewer.flags]));
  }

  /** @throws InputError if the edits leave no valid site-wide settings. */
  apply({ edits, unset, cover }: Query): Edited {
    const removals = Object.fromEntries(this.#own.filter((key) => unset.includes(key)).map((key) => [key, undefined]));
    const stripped = this.#without(removals);
    const edited = stripped.edited(edits);
    const { settings, sources } = edited.prepareSite();
    const coverKeys = settings["thumbnail.param"];
    const ofCover = cover === undefined ? {} : { "thumbnail.param": paramFor(cover, coverKeys) };
    const inherited = { ...inheritedBy(sources, edited.presets), ...mergeValues(edited.site.themeSources) };
    // A slider that is back where the look has it would otherwise be saved, and win over the next look.
    const isNews = ([key, value]: [string, unknown]): boolean =>
      this.#own.includes(key as SettingKey) || !isDeepStrictEqual(value, inherited[key as SettingKey]);
    const news = Object.fromEntries(Object.entries({ ...edits, ...ofCover }).filter(isNews)) as Partial<Settings>;
    return {
      previewer: stripped.edited(news),
      changes: { ...this.#previewer.flags.values, ...removals, ...news },
      inherited,
      kept: [...new Set([...this.#own.filter((key) => !(key in removals)), ...keysOf(news)])],
      coverKeys,
    };
  }

  #without(removals: Record<string, undefined>): Previewer {
    const name = Object.keys(removals).join();
    if (name === "") return this.#previewer;
    const { site, flags } = this.#previewer;
    const make = (): Previewer => {
      const sources = site.sources.map((source) => ({ ...source, values: without(source.values, removals) }));
      return new Previewer({ ...site, sources }, { values: without(flags.values, removals) });
    };
    return remember(this.#stripped, name, make, KEPT_PREVIEWERS);
  }
}

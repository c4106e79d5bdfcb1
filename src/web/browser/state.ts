// The tuner's whole state is a query: what the author changed, and which page is shown. It lives in the URL.

import type { SettingValue } from "../../settings/values.js";
import { carriedQuery } from "../tuner/moves.js";
import { type Moves, UNSET_KEY, VERSION_KEY, VIEW_KEYS } from "../tuner/protocol.js";
import { keep, keptBeforeReload } from "./kept.js";

/** Browsers limit how often a page may rewrite its URL. */
const URL_DELAY_MS = 200;

export class State {
  #params = new URLSearchParams(keptBeforeReload("query") ?? location.search);
  readonly #onChange: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The server's reading of the site. */
  version = "";
  saveToken: string | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#store();
    // A link within the page adds a step to the history, and Back would bring the query from before it.
    addEventListener("popstate", () => this.#writeUrl());
  }

  get(key: string): string | undefined {
    return this.#params.get(key) ?? undefined;
  }

  /** The keys of the values that Save would write, and of those that it would take out. */
  get unsaved(): string[] {
    const keys = [...this.#params.keys()].filter((key) => ![...VIEW_KEYS, UNSET_KEY].includes(key));
    return [...keys, ...this.#unset()];
  }

  /** The author's action. Undefined takes a key out. */
  change(values: Record<string, SettingValue | undefined>): void {
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined) this.#params.delete(key);
      else this.#params.set(key, String(value));
    }
    this.#store();
    this.#onChange();
  }

  /** Follows the files. That is no action of the author's on this page. */
  carry(moves: Moves): void {
    this.#params = carriedQuery(this.#params, moves);
    this.#store();
  }

  drop(keys: string[]): void {
    this.carry(keys.map((key) => [key, null]));
  }

  #store(): void {
    keep("query", String(this.#params));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#writeUrl(), URL_DELAY_MS);
  }

  #writeUrl(): void {
    history.replaceState(null, "", `/?${this.#params}`.replace(/\?$/, "") + location.hash);
  }

  #unset(): string[] {
    return this.get(UNSET_KEY)?.split(",") ?? [];
  }

  /** Drops the author's change to these settings, and the config's value too. */
  unset(keys: string[]): void {
    const all = new Set([...this.#unset(), ...keys]);
    this.change({ ...Object.fromEntries(keys.map((key) => [key, undefined])), [UNSET_KEY]: [...all].join() });
  }

  /** Back to the site's settings and the page's own text. */
  reset(): void {
    this.drop(this.unsaved);
    this.change({ title: undefined, description: undefined });
  }

  /** For the large card. */
  query(): URLSearchParams {
    return new URLSearchParams([...this.#params, [VERSION_KEY, this.version]]);
  }

  /** For the other pages: the settings alone. */
  settingsQuery(): URLSearchParams {
    const params = this.query();
    for (const key of VIEW_KEYS) params.delete(key);
    return params;
  }
}

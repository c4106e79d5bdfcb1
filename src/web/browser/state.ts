// The tuner's whole state is a query: what the author changed, and which page is shown. It lives in the URL.

import type { SettingValue } from "../../settings/values.js";
import { UNSET_KEY, VERSION_KEY, VIEW_KEYS } from "../tuner/protocol.js";

/** Browsers limit how often a page may rewrite its URL. */
const URL_DELAY_MS = 200;

export class State {
  readonly #params = new URLSearchParams(location.search);
  readonly #onChange: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The server's reading of the site. */
  version = "";
  saveToken: string | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    // A link within the page adds a step to the history, and Back would bring the query from before it.
    addEventListener("popstate", () => this.#writeUrl());
  }

  get(key: string): string | undefined {
    return this.#params.get(key) ?? undefined;
  }

  /** Undefined takes a key out. */
  change(values: Record<string, SettingValue | undefined>): void {
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined) this.#params.delete(key);
      else this.#params.set(key, String(value));
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#writeUrl(), URL_DELAY_MS);
    this.#onChange();
  }

  #writeUrl(): void {
    history.replaceState(null, "", `/?${this.#params}`.replace(/\?$/, ""));
  }

  /** Drops the author's change to these settings, and the config's value too. */
  unset(keys: string[]): void {
    const all = new Set([...(this.get(UNSET_KEY)?.split(",") ?? []), ...keys]);
    this.change({ ...Object.fromEntries(keys.map((key) => [key, undefined])), [UNSET_KEY]: [...all].join() });
  }

  /** Back to the site's settings and the page's own text. */
  reset(): void {
    const keys = [...this.#params.keys()].filter((key) => key !== "page" && key !== "guides");
    this.change(Object.fromEntries(keys.map((key) => [key, undefined])));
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

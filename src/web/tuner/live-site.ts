// Keeps one reading of a site, and reads it again when one of its files changes.

import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../errors.js";
import { configName, type Site } from "../../site/config/site.js";
import { Answers } from "./answers.js";
import { pathsOf } from "./site-paths.js";
import type { Snapshot } from "./snapshot.js";
import { type Watched, watchPaths } from "./watch.js";

/** An editor's save is often several writes. */
const SETTLE_MS = 80;

/** A reading that fails does not say which files it wanted, so it is tried again until it succeeds. */
const RETRY_MS = 1000;

export interface Reader {
  read(): Snapshot;
  warn(message: string): void;
}

export class LiveSite {
  readonly #reader: Reader;
  #current: Answers | InputError;
  /** Of the last reading that succeeded. */
  #answers: Answers;
  #site: Site;
  #paths: Watched[];
  #version = Date.now();
  #timer: NodeJS.Timeout | undefined;
  #unwatch: (() => void) | undefined;

  /** @throws InputError if the first reading fails. */
  constructor(reader: Reader) {
    this.#reader = reader;
    const snapshot = reader.read();
    this.#current = this.#answers = new Answers(snapshot);
    this.#site = snapshot.previewer.site;
    this.#paths = pathsOf(snapshot.previewer);
    this.#watch();
  }

  /** The error while the config, the font or the base image is broken. */
  get current(): Answers | InputError {
    return this.#current;
  }

  /** Changes with every reading, and between runs. */
  get version(): string {
    return this.#version.toString(36);
  }

  /** Watches before it reads, so that no change falls between the two. */
  reload(): void {
    clearTimeout(this.#timer);
    this.#watch();
    const before = this.#current;
    try {
      this.#current = this.#read();
    } catch (error) {
      // A file can go between being listed and being opened.
      const failure = error instanceof InputError ? error : new InputError(`cannot read the site: ${error}`);
      this.#current = failure;
      this.#reloadIn(RETRY_MS);
      if (before instanceof InputError && before.message === failure.message) return;
    }
    this.#version += 1;
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#unwatch?.();
  }

  #read(): Answers {
    const snapshot = this.#reader.read();
    const { site } = snapshot.previewer;
    // Without its config the search finds no site, or one further up.
    if (!this.#site.isPlain && (site.isPlain || site.root !== this.#site.root)) {
      const reason = "the site's config is gone; put it back, and the cards return";
      throw new InputError(reason, { file: configName(this.#site) });
    }
    const paths = pathsOf(snapshot.previewer);
    // A theme that is still arriving has been read, but not yet watched.
    if (!isDeepStrictEqual(paths, this.#paths)) this.#reloadIn(SETTLE_MS);
    this.#site = site;
    this.#paths = paths;
    this.#answers = new Answers(snapshot, this.#answers);
    return this.#answers;
  }

  #reloadIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.reload(), milliseconds);
  }

  #watch(): void {
    const unwatch = this.#unwatch;
    this.#unwatch = watchPaths(
      this.#paths,
      () => this.#reloadIn(SETTLE_MS),
      ({ code }: NodeJS.ErrnoException) => this.#reader.warn(`some changes will not be seen (${code})`),
    );
    unwatch?.();
  }
}

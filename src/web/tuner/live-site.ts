// Keeps one reading of a site, and reads it again when one of its files changes.

import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { asText } from "../../data/table.js";
import { InputError } from "../../errors.js";
import { isWithin } from "../../files/read.js";
import { MAIN_CONFIG_FILES } from "../../site/config/config.js";
import { mountsOf } from "../../site/config/mounts.js";
import { configName } from "../../site/config/site.js";
import { Answers } from "./answers.js";
import type { Editor } from "./editor.js";
import type { Moves } from "./protocol.js";
import { type Watched, watchPaths } from "./watch.js";

/** An editor's save is often several writes. */
const SETTLE_MS = 80;

/** A reading that fails does not say which files it wanted, so it is tried again until it succeeds. */
const RETRY_MS = 1000;

export interface SiteReader {
  /** @param before the last reading that succeeded. */
  read(before?: Editor): Editor | Promise<Editor>;
  warn(message: string): void;
}

export class LiveSite {
  readonly #reader: SiteReader;
  #current: Answers | InputError;
  /** Of the last reading that succeeded. */
  #answers: Answers;
  #paths: Watched[];
  #version = Date.now();
  readonly #moves: { version: number; moves: Moves }[] = [];
  /** Whether a file has changed since the last reading began. */
  #isStale = false;
  #timer: NodeJS.Timeout | undefined;
  #unwatch: (() => void) | undefined;
  #lastReload: Promise<void> = Promise.resolve();

  constructor(reader: SiteReader, first: Editor) {
    this.#reader = reader;
    this.#answers = new Answers(first);
    this.#current = first.failure ?? this.#answers;
    this.#paths = pathsOf(first);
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

  get isRecipe(): boolean {
    return this.#answers.editor.isRecipe;
  }

  movesSince(version: string | null): Moves[] {
    return this.#moves.filter((one) => one.version > Number.parseInt(version ?? "", 36)).map(({ moves }) => moves);
  }

  /** Waits for the edits of a moment ago. A config is quick to read, so that is done whether or not one was heard of. */
  settled(): Promise<void> {
    return this.#isStale || !this.isRecipe ? this.reload() : this.#lastReload;
  }

  /** Readings take turns, since a recipe's waits for Hugo. */
  reload(): Promise<void> {
    this.#lastReload = this.#lastReload.then(() => this.#reload());
    return this.#lastReload;
  }

  /** Watches before it reads, so that no change falls between the two. */
  async #reload(): Promise<void> {
    clearTimeout(this.#timer);
    this.#isStale = false;
    this.#watch();
    const before = this.#current;
    try {
      this.#current = await this.#read();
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
    this.#answers.editor.close?.();
  }

  async #read(): Promise<Answers> {
    const editor = await this.#reader.read(this.#answers.editor);
    const [site, before] = [editor.site, this.#answers.editor.site];
    // Without its config the search finds no site, or one further up.
    if (!before.isPlain && (site.isPlain || site.root !== before.root)) {
      editor.close?.();
      const reason = "the site's config is gone; put it back, and the cards return";
      throw new InputError(reason, { file: configName(before) });
    }
    const paths = pathsOf(editor);
    // A theme that is still arriving has been read, but not yet watched.
    if (!isDeepStrictEqual(paths, this.#paths)) this.#reloadIn(SETTLE_MS);
    this.#paths = paths;
    if (editor.moves.length > 0) this.#moves.push({ version: this.#version + 1, moves: editor.moves });
    this.#answers.editor.close?.();
    this.#answers = new Answers(editor, this.#answers);
    return this.#answers;
  }

  #reloadIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#isStale = true;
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

/** Where a change on disk can change a card, whether or not anything is there yet. */
function pathsOf({ site, namedFiles }: Editor): Watched[] {
  const mounted = ["content", "assets", "layouts", "data", "i18n"]
    .flatMap((component) => mountsOf(site.mounts, component))
    .map(({ source }) => source);
  const read = site.configFiles.map(({ document }) => document.file);
  // Templates read static/ whatever is mounted there. Where there is no site, one may be made.
  const fixed = (site.isPlain ? [site.root, "."] : site.folders).flatMap((folder) =>
    [...MAIN_CONFIG_FILES, "config", "static"].map((name) => join(folder, name)),
  );
  const paths = new Set([...namedFiles, ...mounted, ...read, ...fixed].map((path) => resolve(path)));
  const watched = [...paths].map((path) => ({ path, isDeep: true }));
  if (site.isPlain) return watched;

  // A theme's example site has themesDir = "../..", which may hold anything.
  const themes = resolve(site.root, asText(site.languages[0].config.themesdir) || "themes");
  const modules = [themes, join(site.root, "_vendor")];
  return [...watched, ...modules.map((path) => ({ path, isDeep: !isWithin(path, site.root) }))];
}

// Looks and schemes: files of settings beside the partials. Twin of og-card/settings/preset.html.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { remember } from "../base/memo.js";
import { packageFile } from "../base/package-file.js";
import { parseDocument, placeOfKey } from "../data/document.js";
import { decodeUtf8 } from "../data/encoding.js";
import { lowerCase } from "../data/table.js";
import { displayPath, isLitter, readBytes, statOf } from "../files/read.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "./schema.js";
import { parseSource } from "./source.js";

export type PresetKind = "look" | "scheme";

export class Presets {
  readonly #folders: string[];
  readonly #paths = new Map<PresetKind, Map<string, string>>();
  readonly #values = new Map<string, Partial<Settings>>();

  /** @param folders a site's `og-card/` folders, the strongest first. What it lacks is ours. */
  constructor(folders: string[] = []) {
    this.#folders = [packageFile("layouts/partials/og-card"), ...folders.toReversed()];
  }

  names(kind: PresetKind): string[] {
    return [...this.#pathsOf(kind).keys()];
  }

  /** Undefined for an unknown name. @throws InputError for a broken file. */
  find(kind: PresetKind, name: string): Partial<Settings> | undefined {
    const path = this.#pathsOf(kind).get(lowerCase(name));
    return path === undefined ? undefined : remember(this.#values, path, () => readPreset(path, kind));
  }

  #pathsOf(kind: PresetKind): Map<string, string> {
    const filesIn = (folder: string): [string, string][] =>
      (statOf(folder)?.isDirectory() ? readdirSync(folder) : [])
        .filter((file) => file.endsWith(".json") && !isLitter(file))
        .sort()
        .map((file) => [file.slice(0, -".json".length), join(folder, file)]);
    return remember(this.#paths, kind, () => new Map(this.#folders.flatMap((one) => filesIn(join(one, `${kind}s`)))));
  }
}

function readPreset(path: string, kind: PresetKind): Partial<Settings> {
  const file = displayPath(path);
  const text = decodeUtf8(readBytes(path, kind, LIMITS.configBytes), file);
  const document = parseDocument({ file, format: "json", text, firstLine: 1 });
  return parseSource(document.data, (key) => placeOfKey(document, key.split("."))).values;
}

export const SHIPPED: Presets = new Presets();
export const LOOKS: string[] = SHIPPED.names("look");
export const SCHEMES: string[] = SHIPPED.names("scheme");

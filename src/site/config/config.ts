// The config files of one site or theme, read in Hugo's order.

import { readdirSync } from "node:fs";
import { extname, join, parse } from "node:path";
import { type Document, type Format, parseDocument, placeOfKey } from "../../data/document.js";
import { decodeUtf8, refuseWideEncoding } from "../../data/encoding.js";
import { deepMerge, nested, newTable, type Table, valueAt } from "../../data/table.js";
import type { Place } from "../../errors.js";
import { displayPath, readBytes, statOf } from "../../files/read.js";
import { withFile } from "../../files/system-error.js";
import { LIMITS } from "../../limits.js";

export interface ConfigFile {
  document: Document;
  /** The keys that the file's name stands for: params.fr.toml is at languages.fr.params. */
  at: string[];
  /** Its data under those keys. */
  data: Table;
}

const FORMATS: Record<string, Format> = { ".toml": "toml", ".yaml": "yaml", ".yml": "yaml", ".json": "json" };
const MAIN_NAMES = ["hugo", "config"];

export const MAIN_CONFIG_FILES: string[] = MAIN_NAMES.flatMap((name) => Object.keys(FORMATS).map((ext) => name + ext));

export function mainConfigPath(folder: string): string | undefined {
  return MAIN_CONFIG_FILES.map((name) => join(folder, name)).find((path) => statOf(path)?.isFile());
}

/** The weakest first. */
export function readConfigFiles(folder: string, environment: string): ConfigFile[] {
  const main = mainConfigPath(folder);
  const inFolders = ["_default", environment].flatMap((name) => configPathsIn(join(folder, "config", name)));
  return [...(main ? [main] : []), ...inFolders].map(readConfigFile);
}

/** HUGO_PARAMS_OGCARD_SIZE=48 and its like, which override every file. */
export function configFromVariables(variables: NodeJS.ProcessEnv): ConfigFile[] {
  return Object.entries(variables)
    .filter(([name]) => name.startsWith("HUGO_"))
    .map(([name, text = ""]) => {
      const at = name.toLowerCase().split("_").slice(1);
      const document: Document = { file: `$${name}`, format: "toml", text, firstLine: 1, data: newTable() };
      return { document, at, data: nested(at, text) };
    });
}

export function mergeConfig(files: ConfigFile[]): Table {
  return files.reduce((merged, file) => deepMerge(merged, file.data), newTable());
}

export function placeInConfig({ document, at }: ConfigFile, keys: string[]): Place {
  return placeOfKey(document, keys.slice(at.length));
}

/** Where the strongest file that has these keys writes them, or the keys `within` their value. */
export function placeOfConfigKey(files: ConfigFile[], keys: string[], within: string[] = []): Place | undefined {
  const file = files.findLast(({ data }) => valueAt(data, ...keys) !== undefined);
  return file && placeInConfig(file, [...keys, ...within]);
}

function configPathsIn(folder: string): string[] {
  if (!statOf(folder)?.isDirectory()) return [];
  const entries = withFile("read this folder", displayPath(folder), () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return configPathsIn(path);
      return extname(path).toLowerCase() in FORMATS && !entry.name.startsWith(".") ? [path] : [];
    });
}

function readConfigFile(path: string): ConfigFile {
  const file = displayPath(path);
  const bytes = readBytes(path, "config file", LIMITS.configBytes);
  refuseWideEncoding(bytes, file);
  const { name, ext } = parse(path.toLowerCase());
  const document = parseDocument({ file, format: FORMATS[ext] as Format, text: decodeUtf8(bytes, file), firstLine: 1 });
  if (MAIN_NAMES.includes(name)) return { document, at: [], data: document.data };

  const [key = "", lang] = name.split(".");
  const ofLanguage = ["params", "menu", "menus"].includes(key) ? [key] : [];
  const at = lang ? ["languages", lang, ...ofLanguage] : [key];
  // A file may repeat its own name as its only key.
  const isWrapped = Object.keys(document.data).join() === key && at.at(-1) === key;
  if (isWrapped) at.pop();
  return { document, at, data: nested(at, document.data) };
}

// The config files of one site or theme, read in Hugo's order.

import { basename, extname, join, parse, resolve } from "node:path";
import { type Document, type Format, parseDocument, placeOfKey } from "../../data/document.js";
import { decodeUtf8 } from "../../data/encoding.js";
import { deepMerge, nested, newTable, type Table, valueAt } from "../../data/table.js";
import { InputError, type Place } from "../../errors.js";
import { displayPath, filesBelow, readBytes, statOf } from "../../files/read.js";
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

/** The files in the value of `--config`. */
export function namedConfigFiles(list: string | undefined): string[] {
  return (list ?? "").split(",").filter(Boolean);
}

/**
 * The weakest first.
 * @param named files that take the place of hugo.toml. The config folder is still read, and wins.
 */
export function readConfigFiles(folder: string, environment: string, named: string[] = []): ConfigFile[] {
  const main = named.length > 0 ? named.map((name) => namedPath(folder, name)) : [mainConfigPath(folder) ?? []].flat();
  const inFolders = ["_default", environment]
    .flatMap((name) => filesBelow(join(folder, "config", name)))
    .filter((path) => extname(path).toLowerCase() in FORMATS && !basename(path).startsWith("."));
  return [...main.map(readMainFile), ...inFolders.map(readConfigFile)];
}

/** Hugo lets the extension be left out. */
function namedPath(folder: string, name: string): string {
  const paths = ["", ...Object.keys(FORMATS)].map((ext) => resolve(folder, name + ext));
  const path = paths.find((one) => extname(one).toLowerCase() in FORMATS && statOf(one)?.isFile());
  if (path) return path;
  const reason = "there is no such TOML, YAML or JSON file; --config names files from the site's root";
  throw new InputError(reason, { file: displayPath(resolve(folder, name)) });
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

function readMainFile(path: string): ConfigFile {
  const file = displayPath(path);
  const format = FORMATS[extname(path).toLowerCase()] as Format;
  const text = decodeUtf8(readBytes(path, "config file", LIMITS.configBytes), file);
  if (format === "json" && text.trim() === "") {
    throw new InputError("Hugo cannot read an empty JSON file; write {} in it, or remove it", { file, line: 1 });
  }
  const document = parseDocument({ file, format, text, firstLine: 1 });
  return { document, at: [], data: document.data };
}

/** A file in a config folder, whose name says what it holds. */
function readConfigFile(path: string): ConfigFile {
  const main = readMainFile(path);
  const { name } = parse(path.toLowerCase());
  if (MAIN_NAMES.includes(name)) return main;

  const { document } = main;
  const [key = "", lang] = name.split(".");
  const ofLanguage = ["params", "menu", "menus"].includes(key) ? [key] : [];
  const at = lang ? ["languages", lang, ...ofLanguage] : [key];
  // A file may repeat its own name as its only key.
  const isWrapped = Object.keys(document.data).join() === key && at.at(-1) === key;
  if (isWrapped) at.pop();
  return { document, at, data: nested(at, document.data) };
}

// What Hugo knows of a site before it reads a page: config, languages and mounts.

import { basename, dirname, isAbsolute, resolve } from "node:path";
import { asText, asTexts, deepMerge, newTable, type Table, tableAt, valueAt } from "../../data/table.js";
import { InputError } from "../../errors.js";
import { displayPath, isWithin, pathFrom, statOf } from "../../files/read.js";
import type { Source } from "../../settings/settings.js";
import { type ConfigFile, configFromVariables, mergeConfig, namedConfigFiles, readConfigFiles } from "./config.js";
import { findSiteRoot, hasConfig } from "./find.js";
import { cardSources, type Language, readLanguages } from "./languages.js";
import { readModules } from "./modules.js";
import { type Mount, mountsOf, parseMounts, plainMount } from "./mounts.js";

export interface Site {
  root: string;
  /** A folder of Markdown with no Hugo config, or nothing at all. It has no home page. */
  isPlain: boolean;
  environment: string;
  /** Where config is looked for: the root, and each module's folder. */
  folders: string[];
  /** The site's own, the weakest first. */
  configFiles: ConfigFile[];
  /** The default first; disabled ones too. */
  languages: [Language, ...Language[]];
  /** The site's own, then its modules'. */
  mounts: Mount[];
  ownMounts: Mount[];
  /** `params.ogCard` in its themes, and in its own config. */
  themeSources: Source[];
  sources: Source[];
  warnings: string[];
}

export interface SiteOptions {
  site?: string | undefined;
  environment?: string | undefined;
  /** Hugo's `--config`: files to read in place of hugo.toml, from the site's root, with commas between them. */
  config?: string | undefined;
}

const CARD_KEYS = ["params", "ogcard"];

/** The site that `--site` names, else the one around the paths or the working folder. */
function locateSite(options: SiteOptions, paths: string[] = []): string | undefined {
  for (const path of paths) {
    if (!statOf(path)) throw new InputError("there is no such file or folder; check the path", { file: path });
  }
  if (options.site !== undefined) {
    if (options.config || hasConfig(resolve(options.site))) return resolve(options.site);
    const reason = "this is not a Hugo site; name the folder that has hugo.toml or config/_default";
    throw new InputError(reason, { file: options.site });
  }
  // As for Hugo, the named files make the working folder a site, whatever they are called.
  const [named] = namedConfigFiles(options.config);
  if (named && !isAbsolute(named) && statOf(named) && !findSiteRoot(resolve("."))) return resolve(".");
  const roots = new Set((paths.length > 0 ? paths : ["."]).map((path) => findSiteRoot(resolve(path))));
  if (roots.size > 1) throw new InputError("these paths are not all in one site; run the command once for each site");
  return [...roots][0];
}

/** With no site to be found, the paths are the content of a plain one. */
export function openSite(options: SiteOptions, paths: string[] = []): Site {
  const root = locateSite(options, paths);
  const environment = options.environment ?? (process.env.HUGO_ENVIRONMENT || process.env.HUGO_ENV || "production");
  return root === undefined ? plainSite(paths, environment) : readSite(root, environment, options.config);
}

/** For a card that belongs to no site. */
export function noSite(): Site {
  return plainSite([], "production");
}

function readSite(root: string, environment: string, named: string | undefined): Site {
  const configFiles = readConfigFiles(root, environment, namedConfigFiles(named));
  const files = [...configFiles, ...configFromVariables(process.env)];
  const own = mergeConfig(files);

  // Of a theme's config, only its params reach the site.
  const modules = readModules(root, own, environment);
  const strategy = valueAt(own, "params", "_merge") ?? own._merge;
  const themeFiles = strategy === "none" ? [] : modules.configFiles;
  const config = deepMerge(
    { baseurl: "https://example.org/", params: tableAt(mergeConfig(themeFiles), "params") },
    own,
  );

  const languages = readLanguages(config, files) as Site["languages"];
  const ownMounts = projectMounts(root, config, languages);
  const warnings = modules.missing.map(
    (path) =>
      `the theme or module ${path} is not in themes/ or _vendor/, so its params, assets and pages are left out; \`hugo mod vendor\` copies a remote one there`,
  );
  return {
    root,
    isPlain: false,
    environment,
    folders: [root, ...modules.folders],
    configFiles,
    languages,
    mounts: [...ownMounts, ...modules.mounts],
    ownMounts,
    themeSources: cardSources(themeFiles, CARD_KEYS),
    sources: cardSources(files, CARD_KEYS),
    warnings,
  };
}

/** Mounting anything into content, assets, layouts or static takes the place of its usual folder. */
function projectMounts(root: string, config: Table, languages: Language[]): Mount[] {
  const mounts = parseMounts(valueAt(config, "module", "mounts"), root);
  const folder = (table: Table, key: string, usual: string): string => resolve(root, asText(table[key]) || usual);

  const shared = folder(config, "contentdir", "content");
  const content = new Map<string, string[]>();
  for (const language of languages) {
    const source = folder(language.config, "contentdir", "content");
    content.set(source, source === shared ? [] : [...(content.get(source) ?? []), language.code]);
  }
  const usual = [
    ...[...content].map(([source, codes]) => plainMount(source, "content", codes)),
    plainMount(folder(config, "assetdir", "assets"), "assets"),
    plainMount(folder(config, "layoutdir", "layouts"), "layouts"),
    ...asTexts(config.staticdir ?? "static").map((source) => plainMount(resolve(root, source), "static")),
  ];
  return [...mounts, ...usual.filter(({ target }) => mountsOf(mounts, target).length === 0)];
}

function plainSite(paths: string[], environment: string): Site {
  // A bundle's index brings its folder along, for the thumbnail.
  const sources = paths.map((path) => resolve(/^_?index\./i.test(basename(path)) ? dirname(path) : path));
  const folders = sources.map((source) => (statOf(source)?.isDirectory() ? source : dirname(source)));
  let root = folders[0] ?? process.cwd();
  while (root !== dirname(root) && !folders.every((folder) => isWithin(root, folder))) root = dirname(root);

  const mounts = sources.map((source) => plainMount(source, `content/${pathFrom(root, source)}`.replace(/\/$/, "")));
  const languages = readLanguages(newTable(), []) as Site["languages"];
  const none = { folders: [], configFiles: [], themeSources: [], sources: [], warnings: [] };
  return { root, isPlain: true, environment, languages, mounts, ownMounts: mounts, ...none };
}

/** For a message about the site as a whole. */
export function configName(site: Site): string {
  const main = site.configFiles.find(({ at }) => at.length === 0) ?? site.configFiles[0];
  return main?.document.file ?? displayPath(site.root);
}

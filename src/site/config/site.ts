// What Hugo knows of a site before it reads a page: config, languages and mounts.

import { basename, dirname, resolve } from "node:path";
import { asText, asTexts, deepMerge, newTable, type Table, valueAt } from "../../data/table.js";
import { InputError } from "../../errors.js";
import { displayPath, isWithin, pathFrom, statOf } from "../../files/read.js";
import type { Source } from "../../settings/settings.js";
import { askHugoForModules } from "./ask-hugo.js";
import { type ConfigFile, mergeConfig, namedConfigFiles, readConfigFiles } from "./config.js";
import { findSiteRoot, hasConfig } from "./find.js";
import { inheritedFrom } from "./inherit.js";
import { cardSources, type Language, readLanguages } from "./languages.js";
import { readModules } from "./modules.js";
import { type Mount, mountsOf, parseMounts, plainMount } from "./mounts.js";
import { unfollowedInConfig } from "./unfollowed.js";
import { configFromVariables } from "./variables.js";

export interface Site {
  root: string;
  /** A folder of Markdown with no Hugo config, or nothing at all. It has no home page. */
  isPlain: boolean;
  /** Whether its languages have baseURLs of their own. */
  isMultihost: boolean;
  environment: string;
  /** Where config is looked for: the root, and each module's folder. */
  folders: string[];
  /** The paths of the modules that were not found. */
  missingModules: string[];
  /** The folders outside the site that Hugo named when it was asked, by their modules' paths. */
  remoteModules: Map<string, string>;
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
  /** Whether to run Hugo, if that is the only way to find a module. It may download it. */
  asksHugo?: boolean | undefined;
}

const DEFAULT_BASE_URL = "https://example.org/";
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
  const roots = new Set((paths.length > 0 ? paths : ["."]).map((path) => findSiteRoot(resolve(path))));
  if (roots.size > 1) throw new InputError("these paths are not all in one site; run the command once for each site");
  // As for Hugo, files that `--config` names make the working folder a site, whatever they are called.
  return [...roots][0] ?? (options.config ? resolve(".") : undefined);
}

/** If the paths are in no Hugo site, they are read as the content of a site with no config. */
export function openSite(options: SiteOptions, paths: string[] = []): Site {
  const root = locateSite(options, paths);
  const environment = environmentOf(options);
  return root === undefined ? plainSite(paths, environment) : readSite(root, environment, options);
}

/** A site's folder and its own config, before any module is read. Undefined if there is no site. */
export function openProject(options: SiteOptions, paths: string[] = []): { root: string; config: Table } | undefined {
  const root = locateSite(options, paths);
  if (root === undefined) return undefined;
  return { root, config: mergeConfig(readOwnConfig(root, environmentOf(options), options.config).files) };
}

function environmentOf({ environment }: SiteOptions): string {
  return environment ?? (process.env.HUGO_ENVIRONMENT || process.env.HUGO_ENV || "production");
}

/** `files` also has the HUGO_* variables. */
function readOwnConfig(
  root: string,
  environment: string,
  named: string | undefined,
): Record<"configFiles" | "files", ConfigFile[]> {
  const configFiles = readConfigFiles(root, environment, namedConfigFiles(named));
  return { configFiles, files: [...configFiles, ...configFromVariables(process.env, mergeConfig(configFiles))] };
}

/** For a card that belongs to no site. */
export function noSite(): Site {
  return plainSite([], "production");
}

function readSite(root: string, environment: string, { config: named, asksHugo }: SiteOptions): Site {
  const { configFiles, files } = readOwnConfig(root, environment, named);
  const own = mergeConfig(files);

  const local = readModules(root, own, environment);
  const answer = asksHugo && local.missing.length > 0 ? askHugoForModules(root, environment, named) : undefined;
  const modules = answer ? readModules(root, own, environment, answer.folders) : local;
  const themeFiles = modules.configFiles.map((file) => ({ ...file, data: inheritedFrom(file.data, own) }));
  const config = deepMerge({ baseurl: DEFAULT_BASE_URL }, mergeConfig([...themeFiles, ...files]));

  const languages = readLanguages(config, [...themeFiles, ...files], own) as Site["languages"];
  const ownMounts = projectMounts(root, config, languages);
  const advice = answer?.failure ?? "`hugo mod vendor` copies a remote one there";
  const warnings = modules.missing.map(
    (path) =>
      `the theme or module ${path} is not in themes/ or _vendor/, so its params, assets and pages are left out; ${advice}`,
  );
  const apart = languages.find(({ hasSiteParams, isDisabled }) => !hasSiteParams && !isDisabled);
  if (apart && valueAt(config, ...CARD_KEYS) !== undefined) {
    warnings.push(
      `Hugo gives the language ${apart.code} none of the site's params, so it draws those cards without params.ogCard; set _merge = "deep" in languages.${apart.code}.params`,
    );
  }
  return {
    root,
    isPlain: false,
    isMultihost: languages.some(({ code }) => valueAt(config, "languages", code, "baseurl") !== undefined),
    environment,
    folders: [root, ...modules.folders],
    missingModules: modules.missing,
    remoteModules: new Map([...(answer?.folders ?? [])].filter(([, folder]) => !isWithin(root, folder))),
    configFiles,
    languages,
    mounts: [...ownMounts, ...modules.mounts],
    ownMounts,
    themeSources: cardSources(themeFiles, CARD_KEYS),
    sources: cardSources(files, CARD_KEYS),
    warnings: [...warnings, ...unfollowedInConfig(config, [...modules.configFiles, ...files])],
  };
}

/** Mounting anything that exists into content, assets or another component takes the place of its usual folder. */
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
    ...["assets", "layouts", "data", "i18n"].map((name) =>
      plainMount(folder(config, `${name.replace(/s$/, "")}dir`, name), name),
    ),
    ...asTexts(config.staticdir ?? "static").map((source) => plainMount(resolve(root, source), "static")),
  ];
  const existing = mounts.filter(({ source }) => statOf(source));
  return [...mounts, ...usual.filter(({ target }) => mountsOf(existing, target).length === 0)];
}

function plainSite(paths: string[], environment: string): Site {
  // A bundle's index brings its folder along, for the thumbnail.
  const sources = paths.map((path) => resolve(/^_?index\./i.test(basename(path)) ? dirname(path) : path));
  const folders = sources.map((source) => (statOf(source)?.isDirectory() ? source : dirname(source)));
  let root = folders[0] ?? process.cwd();
  while (root !== dirname(root) && !folders.every((folder) => isWithin(root, folder))) root = dirname(root);

  const mounts = sources.map((source) => plainMount(source, `content/${pathFrom(root, source)}`.replace(/\/$/, "")));
  const languages = readLanguages(newTable(), []) as Site["languages"];
  const noModules = { folders: [], missingModules: [], remoteModules: new Map() };
  const none = { ...noModules, configFiles: [], themeSources: [], sources: [], warnings: [] };
  return { root, isPlain: true, isMultihost: false, environment, languages, mounts, ownMounts: mounts, ...none };
}

/** For a message about the site as a whole. */
export function configName(site: Site): string {
  const main = site.configFiles.find(({ at }) => at.length === 0) ?? site.configFiles[0];
  return main?.document.file ?? displayPath(site.root);
}

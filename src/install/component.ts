// Our files as a theme component in themes/og-card/: whether a site can have one, and its import.

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { asList, type Value, valueAt } from "../data/table.js";
import { attempt, InputError } from "../errors.js";
import { displayPath, filesBelow, isLink, isWithin, pathFrom, realPath, statOf } from "../files/read.js";
import { type ConfigFile, readConfigFiles } from "../site/config/config.js";
import { plainMount } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { COMPONENT, componentFolder } from "../site/installed/copies.js";
import { startsWith } from "./config-edit/editor.js";
import { isShared, usualFile } from "./config-edit/settings.js";
import { type ConfigEdit, type Drafts, keyIn } from "./config-edit/steps.js";
import { RECORD } from "./record.js";

const IMPORTS = ["module", "imports"];

/** What the component has besides the partials and the fonts. */
export const OWN_FILES: Record<string, string> = {
  ".gitattributes": "* linguist-generated gitlab-generated\n",
  "README.md": `# og-card

\`og-preview init\` made this Hugo theme component, which draws the site's Open Graph cards. Commit it with the site.

To change a partial or add a look, put your file at the same place in the site's own \`layouts/\`.
\`og-preview init --write\` upgrades this folder, and \`og-preview init --remove --write\` takes it out.
`,
};

/** The component's folder, if the site has one, even with files missing, or still imports one that is gone. */
export function installedComponent(site: Site): string | undefined {
  const folder = componentFolder(site);
  if (!isInSite(site, folder) || isTaken(folder)) return undefined;
  return filesBelow(folder).length > 0 || everyConfigFile(site).some(importsComponent) ? folder : undefined;
}

/** Whether something else has the component's place: a link, a clone, or a theme with a config or templates of its own. */
export function isTaken(folder: string): boolean {
  if (isLink(folder) || statOf(folder)?.isFile()) return true;
  const ofAnother = /^(\.git(\/|$)|(theme|hugo|config)\.|go\.mod$|layouts\/(?!partials\/(og-card|helpers)\/))/;
  return !statOf(join(folder, RECORD)) && filesBelow(folder).some((path) => ofAnother.test(pathFrom(folder, path)));
}

/** The site as it is with the component's import, which may have been lost. */
export function withComponent(site: Site, component: string | undefined): Site {
  if (!component || site.folders.includes(component)) return site;
  return { ...site, mounts: [...site.mounts, plainMount(join(component, "layouts"), "layouts")] };
}

/** Whether a component would be committed with the site, and found by each of its builds. */
export function hasRoomForComponent(site: Site): boolean {
  const folder = componentFolder(site);
  const files = everyConfigFile(site);
  const isElsewhere = ({ data }: ConfigFile): boolean => "themesdir" in data && componentFolder(site, data) !== folder;
  // With --config, a build without it would have the wiring and not the import.
  const isPassedOver = readConfigFiles(site.root, site.environment).some((file) => !has(site.configFiles, file));
  const isNpms = pathFrom(site.root, folder).split("/").includes("node_modules");
  return isInSite(site, dirname(folder)) && !isNpms && !isPassedOver && !files.some(isElsewhere);
}

/** Whether a path is in the site, and no link leads it out. */
export function isInSite({ root }: Site, path: string): boolean {
  return isWithin(root, path) && isWithin(realPath(root), realPath(path));
}

/** @param result the end of the message, which says what is not done */
export function refuseOutside(site: Site, path: string, result: string): void {
  if (isInSite(site, path)) return;
  const how = isWithin(site.root, path) ? "a link leads this file out of the site" : "this file is outside the site";
  throw new InputError(`${how}, ${result}`, { file: displayPath(path) });
}

/** The config files of every environment: the templates that call us are the same in all, so all need the import. */
export function everyConfigFile(site: Site): ConfigFile[] {
  const folder = join(site.root, "config");
  const environments = statOf(folder)?.isDirectory() ? readdirSync(folder).sort() : [];
  const files = [...site.configFiles];
  for (const file of environments.flatMap((name) => readConfigFiles(site.root, name))) {
    if (!has(files, file)) files.push(file);
  }
  return files;
}

/** Files such as staging.toml beside the site's config, which only `--config` would read. */
export function otherMainConfigs(site: Site): ConfigFile[] {
  const names = readdirSync(site.root).filter((name) => /^(?!package)[^.].*\.(toml|ya?ml|json)$/i.test(name));
  return names.sort().flatMap((name) => {
    const file = attempt(() => readConfigFiles(site.root, site.environment, [name])[0]);
    if (!file || file instanceof InputError || has(site.configFiles, file)) return [];
    return "baseurl" in file.data || "theme" in file.data || importsComponent(file) ? [file] : [];
  });
}

function has(files: ConfigFile[], { document }: ConfigFile): boolean {
  return files.some((file) => file.document.file === document.file);
}

/** Adds our import to every list of imports, since a stronger file's list takes the place of a weaker one's. */
export function importEdits(site: Site): ConfigEdit[] {
  const themes = asList(site.languages[0].config.theme);
  if (themes.includes(COMPONENT)) return [];

  const lists = everyConfigFile(site).filter(({ data }) => valueAt(data, ...IMPORTS) !== undefined);
  const isOneShared = lists.some((file) => has(site.configFiles, file) && isShared(site, file));
  return [...lists, ...(isOneShared ? [] : [usualFile(site, ["module"])])]
    .filter((file) => !importsComponent(file))
    .map((file) => ({ ...keyIn(file, IMPORTS), add: { path: COMPONENT } }));
}

export function importsComponent({ data }: ConfigFile): boolean {
  return [...asList(valueAt(data, ...IMPORTS)), ...asList(data.theme)].some(isOurImport);
}

function isOurImport(item: Value): boolean {
  return item === COMPONENT || valueAt(item, "path") === COMPONENT;
}

/** Takes out our import, wherever the author has moved it to. @throws InputError if one cannot go safely. */
export function dropImports(site: Site, drafts: Drafts): void {
  for (const config of [...everyConfigFile(site), ...otherMainConfigs(site)]) {
    for (const keys of [IMPORTS, ["theme"]].filter((one) => startsWith(one, config.at))) {
      const { file, path } = keyIn(config, keys);
      const list = drafts.valueAt(file, path);
      const drop = asList(list).findIndex(isOurImport);
      if (drop >= 0) drafts.edit(Array.isArray(list) ? { file, path, drop } : { file, path, value: undefined });
    }
  }
}

// Our files as a theme component in themes/og-card/: whether a site can have one, and its import.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { asList, asText, type Value, valueAt } from "../data/table.js";
import { InputError } from "../errors.js";
import { displayPath, filesBelow, isLink, isWithin, pathFrom, realPath, statOf } from "../files/read.js";
import { type ConfigFile, readConfigFiles } from "../site/config/config.js";
import type { Site } from "../site/config/site.js";
import { isShared, usualFile } from "./config-edit/settings.js";
import type { ConfigEdit, Drafts } from "./config-edit/steps.js";
import { RECORD } from "./record.js";

export const NAME = "og-card";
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

export function componentFolder(site: Site): string {
  return join(themesFolder(site, site.languages[0].config), NAME);
}

function themesFolder({ root }: Site, config: Value): string {
  return resolve(root, asText(valueAt(config, "themesdir")) || "themes");
}

/** Its folder, if `init` made one for this site. */
export function installedComponent(site: Site): string | undefined {
  const folder = componentFolder(site);
  return isInSite(site, folder) && !isLink(folder) && statOf(join(folder, RECORD)) ? folder : undefined;
}

/** Whether a component would be committed with the site, and found by each of its builds. */
export function hasRoomForComponent(site: Site): boolean {
  const themes = themesFolder(site, site.languages[0].config);
  const files = everyConfigFile(site);
  const isElsewhere = ({ data }: ConfigFile): boolean => "themesdir" in data && themesFolder(site, data) !== themes;
  // With --config, a build without it would have the wiring and not the import.
  const isPassedOver = readConfigFiles(site.root, site.environment).some((file) => !has(site.configFiles, file));
  const isNpms = pathFrom(site.root, themes).split("/").includes("node_modules");
  return isInSite(site, themes) && !isNpms && !isPassedOver && !files.some(isElsewhere);
}

/** @throws InputError if something else has the component's place. */
export function refuseTakenFolder(folder: string): void {
  if (isLink(folder) || statOf(folder)?.isFile() || filesBelow(folder).length > 0) {
    const reason =
      "`init` did not make this, and needs the name for its own files; move it, or delete it if it is unused";
    throw new InputError(reason, { file: displayPath(folder) });
  }
}

/** Whether a path is in the site, and no link leads it out. */
export function isInSite({ root }: Site, path: string): boolean {
  return isWithin(root, path) && isWithin(realPath(root), realPath(path));
}

/** Of every environment, since the templates that call us are the same in all. */
export function everyConfigFile(site: Site): ConfigFile[] {
  const folder = join(site.root, "config");
  const environments = statOf(folder)?.isDirectory() ? readdirSync(folder).sort() : [];
  const files = [...site.configFiles];
  for (const file of environments.flatMap((name) => readConfigFiles(site.root, name))) {
    if (!has(files, file)) files.push(file);
  }
  return files;
}

function has(files: ConfigFile[], { document }: ConfigFile): boolean {
  return files.some((file) => file.document.file === document.file);
}

/** A stronger file's list of imports takes the place of a weaker one's, so each list gets ours. */
export function importEdits(site: Site): ConfigEdit[] {
  const importsOf = ({ data }: ConfigFile): Value[] => asList(valueAt(data, ...IMPORTS));
  const themes = asList(site.languages[0].config.theme);
  if (themes.includes(NAME)) return [];

  const lists = everyConfigFile(site).filter(({ data }) => valueAt(data, ...IMPORTS) !== undefined);
  const isOneShared = lists.some((file) => has(site.configFiles, file) && isShared(site, file));
  return [...lists, ...(isOneShared ? [] : [usualFile(site, ["module"])])]
    .filter((file) => !importsOf(file).some(isOurImport))
    .map(({ document, at }) => ({ file: resolve(document.file), path: IMPORTS.slice(at.length), add: { path: NAME } }));
}

function isOurImport(item: Value): boolean {
  return item === NAME || valueAt(item, "path") === NAME;
}

/** Wherever the author has moved them to. @throws InputError if one cannot go safely. */
export function dropImports(site: Site, drafts: Drafts): void {
  for (const { document, at } of everyConfigFile(site)) {
    const file = resolve(document.file);
    for (const keys of [IMPORTS, ["theme"]].filter((one) => at.every((key, i) => key === one[i]))) {
      const path = keys.slice(at.length);
      const list = drafts.valueAt(file, path);
      const drop = asList(list).findIndex(isOurImport);
      if (drop >= 0) drafts.edit(Array.isArray(list) ? { file, path, drop } : { file, path, value: undefined });
    }
  }
}

/** Sites that clone their theme when they deploy often ignore all of themes/. */
export function isIgnoredByGit(site: Site, component: string): boolean {
  return spawnSync("git", ["check-ignore", "-q", join(component, RECORD)], { cwd: site.root }).status === 0;
}

// Where our partials and fonts go in a site: into the component if it has one, else among the author's own files.

import { join, posix, sep } from "node:path";
import { valueAt } from "../data/table.js";
import { InputError } from "../errors.js";
import { statOf } from "../files/read.js";
import type { ConfigFile } from "../site/config/config.js";
import { admits, below, findFile, plainMount } from "../site/config/mounts.js";
import { configName, type Site } from "../site/config/site.js";
import { shipped } from "../site/installed/copies.js";
import { FOLDERS, isOwn } from "../site/templates/layouts.js";
import { type ConfigEdit, keyIn } from "./config-edit/steps.js";

const FONTS = "assets/fonts";
const FONT_MOUNT = { source: FONTS, target: FONTS };

export function layoutsFolder(site: Site): string {
  return ownFolder(site, "layouts", ["partials/og-card/meta.html"]) ?? refuseUnmounted(site, "layouts");
}

export function partialsFolder(site: Site, component: string | undefined): string {
  if (component) return join(component, "layouts/partials");
  const layouts = layoutsFolder(site);
  const inUse = (marker: string): string | undefined => FOLDERS.find((name) => statOf(join(layouts, name, marker)));
  return join(layouts, inUse("og-card") ?? inUse("") ?? "partials");
}

export function fontsFolder(site: Site, component: string | undefined): string {
  if (component) return join(component, FONTS);
  return ownFolder(site, FONTS, shipped("fonts")) ?? refuseUnmounted(site, FONTS);
}

/** The author's folder that Hugo reads as `target`, if its filters let these files through. */
export function ownFolder(site: Site, target: string, names: string[]): string | undefined {
  const folders = site.ownMounts.flatMap((mount) => {
    const rest = below(mount.target, target);
    if (rest === undefined || !names.every((name) => admits(mount, posix.join(rest, name)))) return [];
    return isOwn(site, mount.source) ? [join(mount.source, rest)] : [];
  });
  const usual = folders.filter((folder) => folder.endsWith(join(sep, target)));
  return usual.find((folder) => folder === join(site.root, target)) ?? usual[0] ?? folders[0];
}

function refuseUnmounted(site: Site, target: string): never {
  const [component] = target.split("/");
  const what = `no folder of this site is mounted as ${component} for Hugo to find our files in`;
  const cure = `add a mount with source "${target}" and target "${target}" to module.mounts`;
  const offer = target === FONTS ? ", which `og-preview init --write` does where it safely can" : "";
  throw new InputError(`${what}; ${cure}${offer}`, { file: mountsFile(site)?.document.file ?? configName(site) });
}

/** The config file whose mounts count. */
function mountsFile(site: Site): ConfigFile | undefined {
  return site.configFiles.findLast(({ data }) => valueAt(data, "module", "mounts") !== undefined);
}

/** Mounting anything into assets/ hides that folder from Hugo, and our fonts with it. This mounts the fonts again. */
export function fontMountEdits(site: Site): ConfigEdit[] {
  const file = mountsFile(site);
  const fonts = shipped("fonts");
  const isFound = ownFolder(site, FONTS, fonts) || fonts.every((name) => findFile(site.mounts, `${FONTS}/${name}`));
  return isFound || !file ? [] : [{ ...keyIn(file, ["module", "mounts"]), add: FONT_MOUNT }];
}

/** The site as it will be once that mount is added. */
export function withFontMount(site: Site): Site {
  const mount = plainMount(join(site.root, FONTS), FONTS);
  return { ...site, mounts: [mount, ...site.mounts], ownMounts: [mount, ...site.ownMounts] };
}

// Where our files go in a user's site.

import { join, posix, sep } from "node:path";
import { InputError } from "../errors.js";
import { statOf } from "../files/read.js";
import { admits, below, findFile } from "../site/config/mounts.js";
import { configName, type Site } from "../site/config/site.js";
import { type Copy, copyAt, FOLDERS, shipped } from "../site/installed/copies.js";
import { isOwn } from "../site/templates/layouts.js";
import { FONTS, mountsFile } from "./font-mount.js";

/** The files that `init` puts into a site, but for those that Hugo finds already, in the site or in a module. */
export function plannedCopies(site: Site): Copy[] {
  const copies = (folder: string, targets: string[], place: () => string): Copy[] => {
    const names = shipped(folder).filter((name) => {
      const path = targets.map((target) => findFile(site.mounts, `${target}/${name}`)).find(Boolean);
      return !path || copyAt(path, `${folder}/${name}`).state !== "same";
    });
    return names.map((name) => copyAt(join(place(), name), `${folder}/${name}`));
  };
  const partials = FOLDERS.map((name) => `layouts/${name}`);
  return [
    ...copies("layouts/partials", partials, () => partialsFolder(site)),
    ...copies("fonts", [FONTS], () => fontsFolder(site) ?? refuseUnmounted(site, FONTS)),
  ];
}

export function layoutsFolder(site: Site): string {
  return ownFolder(site, "layouts", ["partials/og-card/meta.html"]) ?? refuseUnmounted(site, "layouts");
}

export function partialsFolder(site: Site): string {
  const layouts = layoutsFolder(site);
  const inUse = (marker: string): string | undefined => FOLDERS.find((name) => statOf(join(layouts, name, marker)));
  return join(layouts, inUse("og-card") ?? inUse("") ?? "partials");
}

/** Undefined if the site's mounts leave Hugo no folder of its own to find our fonts in. */
export function fontsFolder(site: Site): string | undefined {
  return ownFolder(site, FONTS, shipped("fonts"));
}

/** Whether Hugo finds every font already, wherever that is. */
export function hasFonts(site: Site): boolean {
  return shipped("fonts").every((name) => findFile(site.mounts, `${FONTS}/${name}`));
}

/** The author's folder that Hugo reads as `target`, if its filters let these files through. */
function ownFolder(site: Site, target: string, names: string[]): string | undefined {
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

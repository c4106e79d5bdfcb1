// Where our files go in a user's site, and where an earlier `init` has put them.

import { join, posix, sep } from "node:path";
import { InputError } from "../errors.js";
import { statOf } from "../files/read.js";
import { admits, below, findFile } from "../site/config/mounts.js";
import { configName, type Site } from "../site/config/site.js";
import { type Copy, copyAt, FOLDERS, findPartial, readCopy, readShipped, shipped } from "../site/installed/copies.js";
import { isOwn } from "../site/templates/layouts.js";
import { checksumOfFile } from "./checksum.js";
import { OWN_FILES } from "./component.js";
import { FONTS, mountsFile } from "./font-mount.js";
import { RECORD } from "./record.js";
import released from "./released.json" with { type: "json" };

/** The files that go among the author's own, but for those that Hugo finds already, in the site or in a module. */
export function siteCopies(site: Site): Copy[] {
  const copies = (folder: string, find: (name: string) => string | undefined, place: () => string): Copy[] =>
    shipped(folder).flatMap((name) => {
      const [path, bytes] = [find(name), readShipped(`${folder}/${name}`)];
      return path && copyAt(path, bytes).state === "same" ? [] : copyAt(join(place(), name), bytes);
    });
  return [
    ...copies(
      "layouts/partials",
      (name) => findPartial(site.mounts, name),
      () => partialsFolder(site),
    ),
    ...copies(
      "fonts",
      (name) => findFile(site.mounts, `${FONTS}/${name}`),
      () => requireFontsFolder(site),
    ),
  ];
}

/** Every file of the component. */
export function componentCopies(component: string): Copy[] {
  const copies = (folder: string, target: string): Copy[] =>
    shipped(folder).map((name) => copyAt(join(component, target, name), readShipped(`${folder}/${name}`)));
  return [
    ...copies("layouts/partials", "layouts/partials"),
    ...copies("fonts", FONTS),
    ...Object.entries(OWN_FILES).map(([name, text]) => copyAt(join(component, name), Buffer.from(text))),
  ];
}

/** Whether Hugo finds any of our partials, of whichever release, in the site or in a module. */
export function hasPartials(site: Site): boolean {
  return shipped("layouts/partials").some((name) => name.endsWith(".html") && findPartial(site.mounts, name));
}

/** A file among the author's own, under a name that some release has shipped. */
export interface Found {
  path: string;
  /** As in the package: "fonts/FiraMono-Regular.ttf". */
  name: string;
  /** "older" is as an earlier release shipped it, and this one does not. */
  state: "current" | "older" | "edited";
}

export function foundInSite(site: Site): Found[] {
  const checksums: Record<string, string[]> = released;
  const current = ["layouts/partials", "fonts"].flatMap((folder) => shipped(folder).map((name) => `${folder}/${name}`));
  const mounts = site.ownMounts.filter(({ source }) => isOwn(site, source));
  return [...new Set([...current, ...Object.keys(checksums)])].flatMap((name) => {
    const places = name.startsWith("fonts/") ? [`assets/${name}`] : FOLDERS.map((one) => name.replace("partials", one));
    return places.flatMap((place): Found[] => {
      const path = findFile(mounts, place);
      if (!path) return [];
      if (current.includes(name) && copyAt(path, readShipped(name)).state === "same")
        return [{ path, name, state: "current" }];
      return [{ path, name, state: checksums[name]?.includes(checksumOfFile(readCopy(path))) ? "older" : "edited" }];
    });
  });
}

/** In the component, else beside the partials. */
export function recordPath(site: Site, component: string | undefined): string {
  return join(component ?? join(partialsFolder(site), "og-card"), RECORD);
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

export function requireFontsFolder(site: Site): string {
  return fontsFolder(site) ?? refuseUnmounted(site, FONTS);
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

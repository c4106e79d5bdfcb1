// Our files in a site: those that it has from an earlier `init`, and those that it is to have now.

import { join } from "node:path";
import { InputError } from "../errors.js";
import { displayPath, isLink, pathFrom, statOf } from "../files/read.js";
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { type Copy, copyAt, type NewFile, PRESET, readCopy, readShipped, shipped } from "../site/installed/copies.js";
import { FOLDERS, findPartial, isOwn } from "../site/templates/layouts.js";
import { installedComponent, isInSite, OWN_FILES } from "./component.js";
import { fontsFolder, partialsFolder } from "./partials.js";
import { checksumOfFile, type InstallRecord, RECORD, readRecord } from "./record.js";

/** What an earlier `init` has left in a site. */
export interface Install {
  /** Its folder; undefined if our files are among the author's own, or there are none. */
  component: string | undefined;
  recordFile: string;
  record: InstallRecord;
  /** By path. Only a file that is "unedited" is ours to replace or delete. */
  files: Map<string, "unedited" | "edited" | "linked">;
}

export interface FilePlan {
  /** Those that are missing, or to be replaced. */
  copies: Copy[];
  /** Those that are needed no more, or would hide the component's. */
  retired: string[];
  /** For the record. */
  checksums: InstallRecord["files"];
}

const PARTIALS = "layouts/partials/";

/** The record is in the component, else beside the partials. */
export function recordPath(site: Site, component: string | undefined): string {
  return join(component ?? join(partialsFolder(site, undefined), "og-card"), RECORD);
}

/** A file counts as ours if the record has it, or if it is in the place of one that this version ships. */
export function readInstall(site: Site): Install {
  const component = installedComponent(site);
  const recordFile = recordPath(site, component);
  const record = readRecord(site.root, recordFile);
  const known = new Map<string, string[]>();
  const add = (path: string | undefined, checksum: string): void => {
    if (path && statOf(path)?.isFile()) known.set(path, [...(known.get(path) ?? []), checksum]);
  };

  const mounts = site.ownMounts.filter(({ source }) => isOwn(site, source));
  for (const [name, bytes] of packageFiles(component)) {
    const checksum = checksumOfFile(bytes);
    if (component) add(placeOf(site, component, name), checksum);
    // Not the fonts: authors have the same files of their own.
    if (name.startsWith(PARTIALS))
      for (const one of FOLDERS) add(findFile(mounts, name.replace("partials", one)), checksum);
  }
  for (const [name, checksum] of Object.entries({ ...record.files, ...record.fetched })) {
    add(join(site.root, name), checksum);
  }

  const files: Install["files"] = new Map();
  for (const [path, checksums] of known) {
    if (isLink(path) || !isInSite(site, path)) files.set(path, "linked");
    else files.set(path, checksums.includes(checksumOfFile(readCopy(path))) ? "unedited" : "edited");
  }
  return { component, recordFile, record, files };
}

/** @throws InputError if an edit of the author's would be lost, and `force` does not allow it. */
export function planFiles(
  site: Site,
  { files, record, recordFile }: Install,
  component: string | undefined,
  force: boolean,
): FilePlan {
  const wanted = [...packageFiles(component)].flatMap(([name, bytes]) => {
    // With no component, a file that Hugo finds already, in the site or in a module, needs no second copy.
    const found = component ? undefined : foundByHugo(site, name);
    const there = found === undefined ? undefined : copyAt(found, bytes);
    if (there && PRESET.test(name) && files.get(there.path) === "edited") return [];
    return there?.state === "same" ? there : copyAt(placeOf(site, component, name), bytes);
  });
  const copies = wanted.filter(({ state }) => state !== "same");
  const retired = [...files.keys()].filter((path) => {
    const name = pathFrom(site.root, path);
    const isNeeded = name in record.fetched || wanted.some((copy) => copy.path === path);
    const isEditedCopy = files.get(path) === "edited" && name in record.files && !PRESET.test(name);
    return !isNeeded && (files.get(path) === "unedited" || isEditedCopy);
  });

  const replaced = copies.filter(({ state }) => state === "differs").map(({ path }) => path);
  const edited = [...replaced, ...retired].filter((path) => files.get(path) !== "unedited");
  if (edited.length > 0 && !force) throw refusal(edited.map(displayPath), component);
  if (recordFile !== recordPath(site, component) && statOf(recordFile)) retired.push(recordFile);
  const ours = wanted.filter(({ path, state }) => (state !== "same" || files.has(path)) && isInSite(site, path));
  return { copies, retired, checksums: checksumsOf(site, ours) };
}

export function checksumsOf({ root }: Site, files: NewFile[]): Record<string, string> {
  return Object.fromEntries(files.map(({ path, bytes }) => [pathFrom(root, path), checksumOfFile(bytes)]));
}

/** By their names in the package, such as "fonts/FiraMono-Regular.ttf". */
function packageFiles(component: string | undefined): Map<string, Buffer> {
  const names = [PARTIALS, "fonts/"].flatMap((folder) => shipped(folder).map((name) => folder + name));
  const files = new Map(names.map((name) => [name, readShipped(name)]));
  if (component) for (const [name, text] of Object.entries(OWN_FILES)) files.set(name, Buffer.from(text));
  return files;
}

function placeOf(site: Site, component: string | undefined, name: string): string {
  if (name.startsWith(PARTIALS)) return join(partialsFolder(site, component), name.slice(PARTIALS.length));
  if (name.startsWith("fonts/")) return join(fontsFolder(site, component), name.slice("fonts/".length));
  return join(component ?? site.root, name);
}

function foundByHugo({ mounts }: Site, name: string): string | undefined {
  return name.startsWith(PARTIALS)
    ? findPartial(mounts, name.slice(PARTIALS.length))
    : findFile(mounts, `assets/${name}`);
}

/** The partials work as a set, so it is all of them or none. */
function refusal(files: string[], component: string | undefined): InputError {
  const names = files.length > 4 ? `${files.slice(0, 3).join(", ")} and ${files.length - 3} more` : files.join(", ");
  const [why, first] = component
    ? ["edited", "move your edits to the same place in the site's own layouts/"]
    : ["not the same as this version's", "save any edits of yours"];
  return new InputError(`${names}: ${why}, so nothing was copied; ${first}, then run this again with --force`);
}

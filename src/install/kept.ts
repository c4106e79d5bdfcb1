// What `init --remove` leaves in a site, each with the reason to give its author.

import { basename, dirname, join, resolve } from "node:path";
import { parseDocument } from "../data/document.js";
import { nested } from "../data/table.js";
import { displayPath, filesBelow, statOf } from "../files/read.js";
import { matchesGlob } from "../site/config/glob.js";
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import type { Template } from "../site/templates/layouts.js";
import { everyConfigFile, isInSite } from "./component.js";
import { leavesOf } from "./config-edit/edit.js";
import type { Drafts } from "./config-edit/steps.js";
import { type Install, recordPath } from "./files.js";

/** Our fonts and pictures that must stay because the author's templates or params name them, each with that reason. */
export function usedAssets(site: Site, paths: string[], templates: Template[]): Map<string, string> {
  const texts = [
    ...templates.map(({ path = "", text }) => ({ file: displayPath(path), text })),
    ...everyConfigFile(site).map(({ document, data }) => {
      const values = [...leavesOf(data)].flatMap(([key, value]) => (key.includes("params.ogcard.") ? [] : value));
      return { file: document.file, text: values.join() };
    }),
  ];
  // A template that means another file of the same name can do without ours.
  const filesNamed = (name: string): string[] =>
    site.mounts.flatMap((mount) => findFile([mount], `assets/${name}`) ?? findFile([mount], `static/${name}`) ?? []);
  const used = new Map<string, string>();
  for (const path of paths) {
    const name = [basename(path), `fonts/${basename(path)}`].find((one) => filesNamed(one).join() === path);
    const user = name && texts.find(({ text }) => text.includes(name) || matchesByGlob(text, name));
    if (!user) continue;
    used.set(path, `${user.file} uses it`);
    const family = path.replace(/(-\w+)?\.ttf$/, "");
    // A font keeps its licence.
    for (const licence of paths.filter((one) => one.startsWith(`${family}-`) && one.endsWith(".txt")))
      used.set(licence, "its licence");
  }
  return used;
}

/** Whether a template's `resources.GetMatch` or `resources.Match` would find an asset. */
function matchesByGlob(text: string, name: string): boolean {
  const calls = [...text.matchAll(/resources\.(?:Get)?Match\s+["`]\/?([^"`]+)/g)];
  return calls.some(([, glob = ""]) => matchesGlob(glob, name));
}

/** The author's files among ours, and the folder of `batch`. @param ours the files that are not the author's */
export function keptFiles(site: Site, { files, recordFile }: Install, ours: string[]): string[] {
  const beside = [recordFile, recordPath(site, undefined)].flatMap((record) => filesBelow(dirname(record)));
  const others = [...new Set([...files.keys(), ...beside])].filter((path) => !ours.includes(path));
  const why = (path: string): string =>
    isInSite(site, path) ? "you wrote or edited it" : "a link leads it out of the site";
  const lines = others.map((path) => `${displayPath(path)}: ${why(path)}`);
  const previews = join(site.root, "og-preview");
  const ofBatch = `${displayPath(previews)}/: the cards that \`batch\` drew; the site does not need them`;
  return statOf(join(previews, "index.html")) ? [...lines, ofBatch] : lines;
}

export function keptSettings(site: Site, drafts: Drafts): string[] {
  return everyConfigFile(site).flatMap(({ document, at }) => {
    const { data } = parseDocument(drafts.read(resolve(document.file)));
    const keys = [...leavesOf(nested(at, data)).keys()].flatMap(
      (key) => /(?:^|\.)params\.ogcard\.(.*)/.exec(key)?.[1] ?? [],
    );
    return keys.length > 0 ? [`${document.file}: your ogCard settings (${[...new Set(keys)].join(", ")})`] : [];
  });
}

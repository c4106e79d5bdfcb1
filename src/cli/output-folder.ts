// Where `batch` writes. A contact sheet among the files that Hugo parses would fail the site's next build.

import { lstatSync } from "node:fs";
import { join, resolve } from "node:path";
import { asBoolean, asText } from "../data/table.js";
import { InputError } from "../errors.js";
import { displayPath, isWithin, pathFrom, realPath } from "../files/read.js";
import { writeWhole } from "../files/write.js";
import { admits, plainMount } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import type { BuildFlags } from "../site/content/publishing.js";
import { SHEET_NAME } from "../web/sheet/sheet.js";

const USUAL_NAME = "og-preview";
const PARSED = ["content", "layouts", "data", "i18n"];

export function outputFolder(site: Site, flags: BuildFlags & { output?: string | undefined }): string {
  if (flags.output === "" || flags.output === "-") throw new InputError("-o needs the name of a folder");
  const folder =
    flags.output ?? (folderReadAs(site, USUAL_NAME) ? displayPath(join(site.root, USUAL_NAME)) : USUAL_NAME);
  const kind = folderReadAs(site, folder);
  const refuse = (why: string): InputError => new InputError(`${why}; name another with -o`, { file: folder });
  if (kind && PARSED.includes(kind))
    throw refuse(`Hugo reads this folder as ${kind}, and would fail on the contact sheet`);
  const built = resolve(site.root, asText(site.languages[0].config.publishdir) || "public");
  // A site that is built into its own root or above it has no other place, and the folder is kept out of git.
  const isInBuild = !site.isPlain && !isWithin(built, site.root) && isWithin(realPath(built), realPath(folder));
  if ((kind || isInBuild) && drawsUnpublished(site, flags)) {
    throw refuse("the site publishes this folder, and would give away the cards of drafts, future and expired pages");
  }
  return folder;
}

/** By -D, -F or -E, or by their keys in the config of an environment that is not the published one. */
function drawsUnpublished({ environment, languages }: Site, flags: BuildFlags): boolean {
  const configs = environment === "production" ? [] : languages.map(({ config }) => config);
  return (["buildDrafts", "buildFuture", "buildExpired"] as const).some(
    (key) => flags[key] || configs.some((config) => asBoolean(config[key.toLowerCase()])),
  );
}

/** Keeps the output folder out of git, unless Hugo reads it, as it does static/: then its cards are meant to be published. */
export function ignoreInGit(site: Site, folder: string): void {
  const path = join(folder, ".gitignore");
  if (!folderReadAs(site, folder) && !lstatSync(path, { throwIfNoEntry: false })) writeWhole(path, "*\n");
}

function folderReadAs(site: Site, folder: string): string | undefined {
  return readAs(site, join(folder, SHEET_NAME));
}

/** "content", "static" and so on; undefined for a file that Hugo does not read. */
export function readAs(site: Site, file: string): string | undefined {
  if (site.isPlain) return undefined;
  const path = realPath(file);
  const usual = ["data", "i18n"].map((name) => plainMount(join(site.root, name), name));
  const mount = [...site.mounts, ...usual].find((candidate) => {
    const source = realPath(candidate.source);
    return isWithin(source, path) && admits(candidate, pathFrom(source, path));
  });
  return mount?.target.split("/")[0];
}

// Where `batch` writes. A contact sheet among the files that Hugo parses would fail the site's next build.

import { lstatSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.js";
import { displayPath, isWithin, pathFrom, realPath } from "../files/read.js";
import { writeWhole } from "../files/write.js";
import { admits, plainMount } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { SHEET_NAME } from "../web/sheet/sheet.js";

const USUAL_NAME = "og-preview";
const PARSED = ["content", "layouts", "data", "i18n"];

/** @param named what `-o` says, if it is given. */
export function outputFolder(site: Site, named: string | undefined): string {
  if (named === "" || named === "-") throw new InputError("-o needs the name of a folder");
  const folder = named ?? (readAs(site, USUAL_NAME) ? displayPath(join(site.root, USUAL_NAME)) : USUAL_NAME);
  const kind = readAs(site, folder);
  if (!kind || !PARSED.includes(kind)) return folder;
  const reason = `Hugo reads this folder as ${kind}, and would fail on the contact sheet; name another with -o`;
  throw new InputError(reason, { file: folder });
}

/** Keeps the output folder out of git, unless Hugo reads it, as it does static/: then its cards are meant to be published. */
export function ignoreInGit(site: Site, folder: string): void {
  const path = join(folder, ".gitignore");
  if (!readAs(site, folder) && !lstatSync(path, { throwIfNoEntry: false })) writeWhole(path, "*\n");
}

/** "content", "static" and so on; undefined for a folder that Hugo does not read. */
function readAs(site: Site, folder: string): string | undefined {
  if (site.isPlain) return undefined;
  const sheet = realPath(join(folder, SHEET_NAME));
  const usual = ["data", "i18n"].map((name) => plainMount(join(site.root, name), name));
  const mount = [...site.mounts, ...usual].find((candidate) => {
    const source = realPath(candidate.source);
    return isWithin(source, sheet) && admits(candidate, pathFrom(source, sheet));
  });
  return mount?.target.split("/")[0];
}

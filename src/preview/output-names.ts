// What `batch` calls each card, and whether it may write there.

import { lstatSync } from "node:fs";
import { join, posix } from "node:path";
import { remember } from "../base/memo.js";
import { InputError } from "../errors.js";
import { readStart } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { FORMATS, type ImageFormat } from "../paint/encode.js";
import type { Page } from "../site/content/page.js";

/** "posts/a.md" gives "posts/a.png", under its language's folder if the site has several. */
export function imageNames(pages: Page[], isMultilingual: boolean): string[] {
  // Some disks ignore letter case, and a folder may have a name that ends in .png or .jpg.
  const fold = (name: string): string => name.normalize().toLowerCase();
  const stems = pages.map(({ source, name, language }) => {
    const folder = isMultilingual ? language.code.replace(/[^\w-]/g, "_") : ".";
    return posix.join(folder, (source === null ? asFileName(name) : name).replace(/\.[^./]+$/, ""));
  });
  const taken = new Set(stems.flatMap((stem) => foldersOf(fold(stem))));
  return stems.map((stem) => {
    let name = `${stem}.png`;
    for (let n = 2; taken.has(fold(name)) || taken.has(fold(nameIn("jpeg", name))); n++) name = `${stem}-${n}.png`;
    taken.add(fold(name));
    return name;
  });
}

/** A tag may be any text: "..", or what Windows refuses in a name. */
function asFileName(name: string): string {
  return name.replace(/[<>:"\\|?*\p{Cc}]|\.(?=\/)|(?<=\/(con|prn|aux|nul|com\d|lpt\d))(?=[./])/gu, "_");
}

/** A name from `imageNames`, for a card in this format. */
export function nameIn(format: ImageFormat, name: string): string {
  return name.slice(0, -FORMATS.png.extension.length) + FORMATS[format].extension;
}

function foldersOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map((slash) => name.slice(0, slash.index));
}

/** Refuses, before anything is written, to replace a file that is not ours or to follow a link out of the folder. */
export function checkOutput(
  folder: string,
  names: string[],
  isOurs: (start: Buffer) => boolean,
  willWrite: (index: number) => boolean = () => true,
): void {
  const entries = new Map<string, ReturnType<typeof lstatSync>>();
  for (const [index, name] of names.entries()) {
    for (const step of [...foldersOf(name), name]) {
      const path = join(folder, step);
      const stats = remember(entries, step, () =>
        withFile("write", path, () => lstatSync(path, { throwIfNoEntry: false })),
      );
      if (!stats) break;
      const refuse = (what: string): InputError =>
        new InputError(`${what}; move it away, or name another folder with -o`, { file: path });
      if (stats.isSymbolicLink()) throw refuse("this link could lead out of the output folder");
      if (step === name && !(stats.isFile() && isOurs(readStart(path, path, 256))) && willWrite(index)) {
        throw refuse("og-preview did not make this, and would have to replace it");
      }
    }
    entries.delete(name);
  }
}

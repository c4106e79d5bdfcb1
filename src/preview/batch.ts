// Draws many pages into a folder that mirrors the content tree.

import { lstatSync } from "node:fs";
import { join, posix } from "node:path";
import { remember } from "../base/memo.js";
import { InputError } from "../errors.js";
import { readStart } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { writeWhole } from "../files/write.js";
import { isOurPng } from "../paint/png.js";
import type { Page } from "../site/content/page.js";
import { drawCard } from "./draw.js";
import { type Previewer, unreadable } from "./previewer.js";
import { type PageReport, reportOf, type SharedProblems } from "./report.js";

export interface DrawnPage extends PageReport {
  /** Within the output folder, with `/`; null for a page that could not be drawn. */
  image: string | null;
}

/** While one card is painted, zlib's threads compress the others. */
const IN_FLIGHT = 4;

/** "posts/a.md" gives "posts/a.png", under its language's folder if the site has several. */
export function imageNames(pages: Page[], isMultilingual: boolean): string[] {
  // Some disks ignore letter case, and a folder may have a name that ends in .png.
  const fold = (name: string): string => name.normalize().toLowerCase();
  const stems = pages.map(({ name, language }) => {
    const folder = isMultilingual ? language.code.replace(/[^\w-]/g, "_") : ".";
    return posix.join(folder, name.replace(/\.[^./]+$/, ""));
  });
  const taken = new Set(stems.flatMap((stem) => foldersOf(fold(stem))));
  return stems.map((stem) => {
    let name = `${stem}.png`;
    for (let n = 2; taken.has(fold(name)); n++) name = `${stem}-${n}.png`;
    taken.add(fold(name));
    return name;
  });
}

function foldersOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map((slash) => name.slice(0, slash.index));
}

/** Refuses, before anything is written, to replace a file that is not ours or to follow a link out of the folder. */
export function checkOutput(folder: string, names: string[], isOurs: (start: Buffer) => boolean = isOurPng): void {
  const entries = new Map<string, ReturnType<typeof lstatSync>>();
  for (const name of names) {
    for (const step of [...foldersOf(name), name]) {
      const path = join(folder, step);
      const stats = remember(entries, step, () =>
        withFile("write", path, () => lstatSync(path, { throwIfNoEntry: false })),
      );
      if (!stats) break;
      const refuse = (what: string): InputError =>
        new InputError(`${what}; move it away, or name another folder with -o`, { file: path });
      if (stats.isSymbolicLink()) throw refuse("this link could lead out of the output folder");
      if (step === name && !(stats.isFile() && isOurs(readStart(path, path, 256)))) {
        throw refuse("og-preview did not make this, and would have to replace it");
      }
    }
    entries.delete(name);
  }
}

export interface Batch {
  previewer: Previewer;
  shared: SharedProblems;
  pages: Page[];
  names: string[];
  folder: string;
  guides?: boolean | undefined;
  onDrawn(done: number): void;
}

/** @throws InputError when a file cannot be written; a page that cannot be drawn is only reported. */
export async function drawAll({
  previewer,
  shared,
  pages,
  names,
  folder,
  guides,
  onDrawn,
}: Batch): Promise<DrawnPage[]> {
  const drawn: DrawnPage[] = [];
  let done = 0;

  async function drawPage(page: Page, name: string): Promise<DrawnPage> {
    const preview = shared.add(previewer.preview(page));
    if (!preview.scene) return { ...reportOf(preview), image: null };
    let png: Buffer;
    try {
      png = await drawCard(preview.scene, guides);
    } catch (error) {
      if (error instanceof InputError) return { ...reportOf(unreadable(page, error)), image: null };
      throw error;
    }
    writeWhole(join(folder, name), png);
    return { ...reportOf(preview), image: name };
  }

  // The workers share one generator, and the first to fail closes it for the others.
  const queue = (function* () {
    yield* pages.entries();
  })();
  async function work(): Promise<void> {
    for (const [i, page] of queue) {
      drawn[i] = await drawPage(page, names[i] as string);
      onDrawn(++done);
    }
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, work));
  return drawn;
}

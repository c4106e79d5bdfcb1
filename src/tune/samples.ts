// The pages that `tune` searches on. Hugo takes milliseconds for each page under each value, so on a large site it is
// given only those that bind: the ones whose titles take the most room.

import { remember } from "../base/memo.js";
import { drawingsIn } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import { attempt } from "../errors.js";
import { faceOf } from "../font/face.js";
import type { Producer } from "../preview/producer.js";
import { sceneIn, titleText, titleTexts } from "../recipe/scenes.js";
import type { Page } from "../site/content/page.js";
import { layoutText } from "../text/layout.js";
import { cellWidth, splitWords } from "../wrap/characters.js";
import { terminalWordwrap } from "../wrap/wrap.js";
import { range } from "./choices.js";
import type { Sample } from "./trial.js";

/** 80 characters. In capitals as a headline has them, it is on the wide side of ordinary. */
export const ORDINARY_TITLE = "Why We Moved Our Network Monitoring to Another Computer, and What Happened Since";

/** With those that a search adds later, Hugo can still be given each by its name. */
const MOST_PAGES = 30;
/** Of the pages whose cards are alike, only so many of the longest titles are measured. */
const MEASURED = 150;
const BUDGETS = range(14, 64);
/** Of its size now. */
const SCALES = range(20, 50).map((fiftieths) => fiftieths / 50);

interface Titled {
  page: Page;
  scene: Scene;
  text: string;
}

export function bindingPages(producer: Producer, pages: Page[]): Page[] {
  const groups = groupsOf(producer, pages, (scene) => `${partsIn(scene)} ${scene.title?.size}`);
  // Each group's worst page comes before any group's second.
  const ranked = groups.flatMap((group) => worstOf(group).map((page, rank) => ({ page, rank })));
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_PAGES)
    .map(({ page }) => page);
}

/** The first so many characters of an ordinary title, on one regular page of each kind of card. */
export function ordinarySamples(producer: Producer, pages: Page[], length: number = ORDINARY_TITLE.length): Sample[] {
  const regular = pages.filter(({ kind }) => kind === "page");
  const title = ORDINARY_TITLE.slice(0, length).replace(/ $/, "s");
  return groupsOf(producer, regular, partsIn).flatMap(([first]) => (first ? { page: first.page, title } : []));
}

function partsIn(scene: Scene): string {
  return [...new Set(drawingsIn(scene).flatMap(({ operations }) => operations.map(({ part }) => part.name)))].join();
}

/** The pages whose cards have a title, the longest first. */
function groupsOf(producer: Producer, pages: Page[], keyOf: (scene: Scene) => string): Titled[][] {
  const groups = new Map<string, Titled[]>();
  for (const page of pages) {
    const scene = sceneIn(producer, page);
    if (!scene?.title) continue;
    const text =
      scene.title.wrap?.source?.text ??
      titleTexts(scene)
        .map((one) => one.text)
        .join(" ");
    remember(groups, keyOf(scene), () => []).push({ page, scene, text });
  }
  return [...groups.values()].map((group) => group.sort((a, b) => cellWidth(b.text) - cellWidth(a.text)));
}

/** Those that take the most lines at some size or budget, the most often first, and the one with the longest word. */
function worstOf(group: Titled[]): Page[] {
  const longest = group.slice(0, MEASURED);
  const heights = longest.map(heightsOf);
  const wins = new Map<Page, number>();
  for (const at of heights[0]?.keys() ?? []) {
    const { page } = most(longest, (_, i) => heights[i]?.[at] ?? 0);
    wins.set(page, (wins.get(page) ?? 0) + 1);
  }
  const widest = most(group, ({ text }) => Math.max(0, ...splitWords(text).map(cellWidth)));
  return [...new Set([...[...wins].sort(([, a], [, b]) => b - a).map(([page]) => page), widest.page])];
}

/** Of as many lines, the last reaches lower if a letter has a tail, and farther if it is longer. */
function heightOf(lines: string[]): number {
  const last = lines.at(-1) ?? "";
  return lines.length + (/[gjpqy]/.test(last) ? 0.5 : 0) + last.length / 1000;
}

/** A title's height under each budget, or else at each size. */
function heightsOf({ scene, text }: Titled): number[] {
  const { source, padChars } = scene.title?.wrap ?? {};
  const first = titleText(scene);
  if (source && padChars !== undefined) {
    const wraps = BUDGETS.map((maxChars) =>
      attempt(() => terminalWordwrap({ ...source, maxChars, padChars, details: true })),
    );
    return wraps.map((wrap) => ("lines" in wrap && "rest" in wrap ? heightOf(wrap.lines) : 0));
  }
  if (!first) return [];
  const layouts = SCALES.map((scale) =>
    layoutText(text, faceOf(first.font, Math.ceil(first.size * scale)), first, scene.width),
  );
  return layouts.map(({ lines }) => heightOf(lines.map((line) => line.text)));
}

/** The first of those with the highest score. */
function most<T>(all: T[], scoreOf: (one: T, index: number) => number): T {
  const scores = all.map(scoreOf);
  return all[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))] as T;
}

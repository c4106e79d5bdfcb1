import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { eventually } from "../support/browser.js";
import { run } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { pixelsOf } from "../support/pictures.js";
import { startTuner } from "../support/server.js";

export const slider = (page, name) => page.getByRole("slider", { name, exact: true });
export const press = (page, name) => page.getByRole("button", { name }).click();
export const text = (page, selector) => () => page.locator(selector).textContent();
export const outcome = (page) => text(page, "#outcome");
export const query = (page) => () => Object.fromEntries(new URL(page.url()).searchParams);
export const read = (site, file = "hugo.toml") => readFileSync(join(site, file), "utf8");

/** The tuner with a Save button, once it shows a card. */
export async function openTuner(open, site, search = "", args = []) {
  const page = await open((await startTuner(site, ["--port", "0", "--write", ...args])) + search);
  await eventually(text(page, "#about")).not.toBe("");
  return page;
}

export async function save(page) {
  await press(page, "Save");
  await eventually(outcome(page)).not.toMatch(/^(Saving…|Copied.*|)$/);
  return outcome(page)();
}

/** Waits until the page has caught up with the controls. */
export async function settle(page) {
  // The button copies nothing until then.
  await page.evaluate(() => navigator.clipboard.writeText("waiting"));
  await press(page, /^Copy (config|changes)/);
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).not.toBe("waiting");
}

/** Runs an edit on disk, and waits until the page shows a card from after it. */
export async function afterEdit(page, edit) {
  const version = async () => (await (await fetch(new URL("/api/site", page.url()))).json()).version;
  const before = await version();
  edit();
  await eventually(async () => {
    const shown = new URL(await page.locator("#large").getAttribute("src")).searchParams.get("v");
    return shown !== before && shown === (await version());
  }).toBe(true);
  await settle(page);
}

/** The card that the tuner shows for each page, by its language and path. */
export async function cardsShown(page) {
  await settle(page);
  const url = new URL(await page.locator("#large").getAttribute("src"));
  const { tiles } = await (await fetch(new URL(`/api/pages${url.search}`, url))).json();
  const cards = {};
  for (const { id, lang, path } of tiles.filter(({ isDrawable }) => isDrawable)) {
    url.searchParams.set("page", id);
    cards[`${lang} ${path}`] = Buffer.from(await (await fetch(url)).arrayBuffer());
  }
  return cards;
}

/** Holds a fresh `batch` to these cards. */
export async function expectBatchToDraw(site, cards, note = "") {
  const { pages } = (await run(site, ["batch", "--json", "-o", folderWith()])).json;
  const drawn = pages.filter(({ image }) => image);
  expect(drawn.map(({ lang, path }) => `${lang} ${path}`).sort(), note).toEqual(Object.keys(cards).sort());
  for (const { lang, path, image } of drawn) {
    const [shown, built] = await Promise.all([cards[`${lang} ${path}`], readFileSync(image)].map(pixelsOf));
    expect(Buffer.from(shown.data).equals(Buffer.from(built.data)), `${path} ${note}`).toBe(true);
  }
}

/** Saves, and holds every page's card to the one that was shown. */
export async function expectSaveAsShown(page, site, note = "") {
  const cards = await cardsShown(page);
  expect(await save(page), note).toMatch(/^(Saved|Nothing to save)/);
  await expectBatchToDraw(site, cards, note);
}

export async function openSheet(open, site, args = [], viewport = undefined) {
  const folder = folderWith();
  await run(site, ["batch", "-o", folder, ...args]);
  return open(pathToFileURL(join(folder, "index.html")).href, viewport);
}

/** Holds the tuner's header and the sheet's summary to the last line of `check`, as a person gets it. */
export async function expectOneVerdict(open, site) {
  const numbersIn = (line, nouns) => nouns.map((noun) => Number(new RegExp(`(\\d+) ${noun}`).exec(line)?.[1] ?? 0));
  const verdict = (await run(site, ["check", "--format", "github"])).stdout.trim().split("\n").at(-1);
  const [checked, skipped, ...counts] = numbersIn(verdict, ["page", "skipped", "error", "warning"]);
  const [tuner, sheet] = [await openTuner(open, site), await openSheet(open, site)];
  await tuner.locator("#count:visible").waitFor();
  for (const summary of [await text(tuner, "#count")(), await text(sheet, "#summary")()])
    expect(numbersIn(summary, ["page", "error", "warning"]), `${summary} / ${verdict}`).toEqual([
      checked + skipped,
      ...counts,
    ]);
}

/** The first card that `batch` draws. */
export async function batchCard(site, ...args) {
  const { pages } = (await run(site, ["batch", "--json", "-o", folderWith(), ...args])).json;
  return readFileSync(pages.find(({ image }) => image).image);
}

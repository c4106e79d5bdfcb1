import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eventually, withChromium } from "../support/browser.js";
import { cli, expectRefusal } from "../support/cli.js";
import { FONTS, filesIn, folderWith, md, write } from "../support/files.js";
import { startTuner } from "../support/server.js";

const CONFIG = '# My site\r\ntitle = "Site"\r\n\r\n[params.ogCard]\r\nx = 40 # a narrow margin\r\n';
const siteWith = (config = CONFIG) => folderWith({ "hugo.toml": config, "content/a.md": md("title: A page") });
const configOf = (site) => readFileSync(join(site, "hugo.toml"), "utf8");
const writable = (site, ...args) => startTuner(site, ["--port", "0", "--write", ...args]);

const tokenOf = async (url) => (await (await fetch(`${url}api/site`)).json()).saveToken;

/** As the tuner's own page sends it, but for `changes`. An undefined header is left out. */
async function save(url, query, changes = {}, method = "POST") {
  const own = { origin: new URL(url).origin, "sec-fetch-site": "same-origin", "x-save-token": await tokenOf(url) };
  const headers = Object.entries({ ...own, ...changes }).filter(([, value]) => value !== undefined);
  const response = await fetch(`${url}api/save?${query}`, { method, headers });
  return { status: response.status, ...(await response.json()) };
}

test("a save needs --write, a POST, the tuner's origin and this run's token", async () => {
  const site = siteWith();
  const before = filesIn(site);
  const [url, another, readOnly] = await Promise.all([writable(site), writable(site), startTuner(site)]);
  expect(await save(readOnly, "size=50")).toEqual({ status: 403, error: expect.stringContaining("--write") });
  expect((await save(url, "size=50", {}, "GET")).status).toBe(405);
  for (const headers of [
    { origin: new URL(another).origin },
    { origin: "null" },
    { origin: undefined },
    { "sec-fetch-site": "same-site" },
    { "x-save-token": undefined },
    { "x-save-token": await tokenOf(another) },
  ]) {
    expect((await save(url, "size=50", headers)).status, JSON.stringify(headers)).toBe(403);
  }
  for (const query of ["font=hugo.toml", "maxChars=3", "look=nope"]) expect((await save(url, query)).status).toBe(400);
  expect(filesIn(site)).toEqual(before);
  expect((await save(url, "size=50")).touched).toEqual([{ file: "hugo.toml", action: "changed" }]);
  expect((await save(url, "size=50")).touched).toEqual([]);
});

test("saves the flags and the removals, and nothing that the look gives anyway", async () => {
  const site = siteWith("[params.ogCard]\nx = 40\n");
  await save(await writable(site, "--look", "window"), "unset=x&maxChars=auto&size=64");
  expect(configOf(site)).toBe('[params.ogCard]\nlook = "window"\nsize = 64\n');
});

test("saves no font that Hugo would not find", async () => {
  const site = siteWith();
  const { reason } = await save(await writable(site, "--font", FONTS.jetbrains), "size=50");
  expect(reason).toMatch(/JetBrainsMono_400Regular\.ttf.*assets/);
  expect(configOf(site)).toBe(CONFIG);
});

test("--write needs a site", () => {
  expectRefusal(cli(folderWith(), ["serve", "--write", "--port", "0"], { timeout: 20_000 }), /no Hugo site/);
});

withChromium("Save", (open) => {
  const button = (page) => page.getByRole("button", { name: "Save" });
  const outcome = (page) => () => page.locator("#outcome").textContent();

  test("edits the config, lists what it touched, and then follows the config again", async () => {
    const site = siteWith();
    const page = await open(await writable(site));
    await page.getByRole("radio", { name: "nord" }).check();
    await page.getByRole("slider", { name: "x", exact: true }).fill("30");
    await page.getByLabel("Title", { exact: true }).fill("Only a trial");
    await button(page).click();
    await eventually(outcome(page)).toBe("Saved: changed hugo.toml.");
    expect(configOf(site)).toBe(`${CONFIG.replace("40", "30")}scheme = "nord"\r\n`);
    await eventually(() => new URL(page.url()).search).toBe("?title=Only+a+trial");

    write(site, { "hugo.toml": CONFIG });
    await eventually(() => page.locator("#x").inputValue()).toBe("40");
    await button(page).click();
    await eventually(outcome(page)).toContain("Nothing to save");
  });

  test("takes a value's comment away with it, when the look's is to be used", async () => {
    const site = folderWith({
      "hugo.yaml": "params:\n  ogCard:\n    size: 50 # my size\n    maxChars: 30 # fits\n    prompt: '>' # stays\n",
      "content/a.md": md("title: A page"),
    });
    const page = await open(await writable(site));
    await page.getByRole("radio", { name: "terminal" }).check();
    await page.getByRole("button", { name: "Use the look's" }).click();
    await button(page).click();
    await eventually(outcome(page)).toBe("Saved: changed hugo.yaml.");
    expect(readFileSync(join(site, "hugo.yaml"), "utf8")).toBe(
      "params:\n  ogCard:\n    prompt: '>' # stays\n    look: \"terminal\"\n",
    );
  });

  test("shows the reason and the snippet when the edit cannot be made", async () => {
    const config = ["en", "fr"].map((code) => `[languages.${code}.params.ogCard]\nsize = 40\n`).join("");
    const site = siteWith(config);
    const page = await open(`${await writable(site)}?size=50`);
    await button(page).click();
    await eventually(outcome(page)).toMatch(/^Not saved: .*every language sets its own size.*hugo\.toml.*size = 50/s);
    expect(configOf(site)).toBe(config);
  });

  test("is not there without --write", async () => {
    const page = await open(await startTuner(siteWith()));
    await page.getByRole("radio", { name: "plain" }).waitFor();
    expect(await button(page).count()).toBe(0);
  });

  test("cannot be pressed by a page of another origin, even one that has the token", async () => {
    const site = siteWith();
    const url = await writable(site);
    const target = `${url}api/save?size=50`;
    const other = createServer((_, response) => {
      response.setHeader("Content-Type", "text/html");
      response.end(`<form method="post" action="${target}"><button>Send</button></form>`);
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void other.close());
    await once(other, "listening");

    const page = await open(`http://127.0.0.1:${other.address().port}/`);
    const tries = await page.evaluate(
      ([url, target, token]) =>
        Promise.allSettled([
          fetch(`${url}api/site`),
          fetch(target, { method: "POST", headers: { "x-save-token": token } }),
        ]).then((results) => results.map(({ status }) => status)),
      [url, target, await tokenOf(url)],
    );
    expect(tries).toEqual(["rejected", "rejected"]);
    const [response] = await Promise.all([page.waitForResponse(target), page.getByRole("button").click()]);
    expect([response.status(), await response.text()]).toEqual([403, expect.stringContaining("own page")]);
    expect(configOf(site)).toBe(CONFIG);
  });
});

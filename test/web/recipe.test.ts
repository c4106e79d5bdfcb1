import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE_TEMPLATE, RECIPE_EXAMPLE, withOwnHugo } from "../recipe/support.js";
import { eventually, expectOnScreen, withChromium } from "../support/browser.js";
import { BIN, cli } from "../support/cli.js";
import { filesIn, folderWith, write } from "../support/files.js";
import { startTuner } from "../support/server.js";

const TEMPLATE = String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]);
const templateOf = (site) => readFileSync(join(site, EXAMPLE_TEMPLATE), "utf8");
const serve = (site, ...args) => startTuner(site, ["--port", "0", "--recipe", ...args]);
const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const press = (page, name) => page.getByRole("button", { name }).click();
const outcome = (page) => () => page.locator("#outcome").textContent();

withOwnHugo(["newest"], "serve --recipe", () => {
  test("takes only numbers and colours for known knobs, and saves only as the settings' tuner does", async () => {
    const site = folderWith(RECIPE_EXAMPLE);
    const before = filesIn(site);
    const url = await serve(site, "--write");
    const { saveToken } = await (await fetch(`${url}api/site`)).json();
    const own = { origin: new URL(url).origin, "x-save-token": saveToken };
    const refused = {
      "title.size=60) }}{{ errorf `x`": /title\.size must be a number/,
      "title.size=60%0A": /title\.size must be a number/,
      "title.x=1e3": /title\.x must be a whole number/,
      'title.color=fff" "x" "1': /title\.color must be a hex colour/,
      "size=50": /no knob \\"size\\"; its knobs are title\.size=60/,
      "__proto__=1": /no knob/,
    };
    for (const [query, reason] of Object.entries(refused)) {
      const answers = ["card.png", "api/card", "api/pages", "api/tune"].map((path) => fetch(`${url}${path}?${query}`));
      answers.push(fetch(`${url}api/save?${query}`, { method: "POST", headers: own }));
      for (const answer of await Promise.all(answers))
        expect([answer.status, await answer.text()], query).toEqual([400, expect.stringMatching(reason)]);
    }
    const noToken = { method: "POST", headers: { origin: own.origin } };
    expect((await fetch(`${url}api/save?title.size=50`, noToken)).status).toBe(403);
    expect((await fetch(`${url}card.png?title={{ errorf "x" }}`)).status).toBe(200);
    expect(filesIn(site)).toEqual(before);
  });

  test("saves a theme's template as a copy in the site, and keeps an edit of a moment ago", async () => {
    const { [EXAMPLE_TEMPLATE]: template, "hugo.toml": config, ...others } = RECIPE_EXAMPLE;
    const inTheme = `themes/t/${EXAMPLE_TEMPLATE}`;
    const site = folderWith({ ...others, "hugo.toml": `theme = "t"\n${config}`, [inTheme]: template });
    const url = await serve(site, "--write");
    const { saveToken } = await (await fetch(`${url}api/site`)).json();
    const headers = { origin: new URL(url).origin, "x-save-token": saveToken };
    const save = async (query) => (await fetch(`${url}api/save?${query}`, { method: "POST", headers })).json();

    expect((await save("title.size=50")).touched).toEqual([{ file: EXAMPLE_TEMPLATE, action: "created" }]);
    // The later lines are four cells in, and one pitch down.
    const sized = (size, place) => TEMPLATE.replace('"size" 60', `"size" ${size}`).replace('"x" 288 "y" 237', place);
    expect(templateOf(site)).toBe(sized(50, '"x" 264 "y" 227'));
    expect(readFileSync(join(site, inTheme), "utf8")).toBe(TEMPLATE);

    // The request is on its way long before Hugo has run the edited template.
    write(site, { [EXAMPLE_TEMPLATE]: `\n${TEMPLATE}` });
    const { reason } = await save("title.size=40");
    // Until the server has heard of the edit, it saves nothing.
    if (reason) expect(reason).toContain("has changed since it was read");
    expect(templateOf(site)).toBe(`\n${reason ? TEMPLATE : sized(40, '"x" 240 "y" 218')}`);
  });

  withChromium("in a browser", (open) => {
    test("tunes the example and saves: only numbers change, and verify passes", async () => {
      const site = folderWith(RECIPE_EXAMPLE);
      const page = await open(await serve(site, "--write"));
      const shared = page.getByRole("group", { name: "title, rest" });
      await shared.getByRole("slider", { name: "title.size" }).fill("76");
      await slider(page, "wrap.padChars").fill("2");
      await eventually(() => page.locator("#about").textContent()).toContain("rewrapped");
      await press(page, "Apply best");
      await eventually(outcome(page)).toMatch(/^Applied: .*rest\.x \d+, rest\.y \d+\.$/);
      await eventually(() => page.locator("#count").textContent()).toBe("7 pages, none with problems, 2 with no card");
      await press(page, "Save");
      await eventually(outcome(page)).toBe(`Saved: changed ${EXAMPLE_TEMPLATE}.`);

      const withoutNumbers = (text) => text.replace(/\b\d+\b/g, "0");
      expect(templateOf(site)).toContain('"padChars" 2 ');
      expect(withoutNumbers(templateOf(site))).toBe(withoutNumbers(TEMPLATE));
      await eventually(() => new URL(page.url()).search).toBe("");
      expect(cli(site, ["verify", "--recipe"])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("no problems"),
      });
      const { image } = cli(site, ["batch", "--recipe", "--json", "content/posts/dns.md"]).json.pages[0];
      await expectOnScreen(page, readFileSync(join(site, image)));
    });

    test("follows the template through a broken edit, and the copied command draws a typed title", async () => {
      const site = folderWith(RECIPE_EXAMPLE);
      const page = await open(await serve(site));
      await page.getByLabel("date.color").fill("#ff0000");
      write(site, { [EXAMPLE_TEMPLATE]: TEMPLATE.replace("$font :=", "$font := nope") });
      await eventually(() => page.getByRole("alert").textContent()).toMatch(/layouts.partials.opengraph\.html:5/);
      write(site, { [EXAMPLE_TEMPLATE]: TEMPLATE.replace('"x" 72 "y" 548', '"x" 90 "y" 548 "linespacing" 7') });
      await eventually(() => slider(page, "text.linespacing").inputValue()).toBe("7");
      expect(await slider(page, "text.x").inputValue()).toBe("90");

      await page.getByLabel("Title", { exact: true }).fill('A "typed" title, {{ with }} braces in it');
      await page.getByLabel("Guides").check();
      await press(page, "Copy command");
      await eventually(outcome(page)).toBe("Copied the command.");
      const command = await page.evaluate(() => navigator.clipboard.readText());
      expect(command).toContain("--set 'date.color=#ff0000'");
      if (process.platform === "win32") return;
      execSync(command.replace("og-preview", `"${process.execPath}" "${BIN}"`), { cwd: site, stdio: "pipe" });
      await expectOnScreen(page, readFileSync(join(site, "og.png")));
    });
  });
});

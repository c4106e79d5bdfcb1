import { execSync } from "node:child_process";
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { eventually, expectOnScreen, onScreen, scrollsSideways, withChromium } from "../support/browser.js";
import { BIN, cli } from "../support/cli.js";
import { CARD_FILES, EXAMPLE, FONTS, folderWith, md, siteOfTitles, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { startTuner, stoppableTuner } from "../support/server.js";

const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";

const batchCard = (site, source) =>
  readFileSync(join(site, cli(site, ["batch", source, "--json"]).json.pages[0].image));
const slider = (page, name) => page.getByRole("slider", { name, exact: true });

async function copied(page, name) {
  await page.getByRole("button", { name }).click();
  await eventually(() => page.locator("#outcome").textContent()).toMatch(
    name === "Copy config" ? /Copied the settings/ : /Copied the command/,
  );
  return page.evaluate(() => navigator.clipboard.readText());
}

withChromium("the tuner", (open) => {
  async function start(folder, query = "", args = []) {
    const page = await open((await startTuner(folder, ["--port", "0", ...args])) + query);
    await eventually(() => page.locator("#about").textContent()).not.toBe("");
    return page;
  }

  test("with no site, a slider redraws the CLI's card, and the URL keeps it", async () => {
    const folder = folderWith();
    const card = (...flags) =>
      cli(folder, ["A typed title of two lines or so", "--description", "d", "-o", "-", ...flags]).bytes;
    const page = await start(folder);
    await page.getByLabel("Title", { exact: true }).fill("A typed title of two lines or so");
    await page.getByLabel("Description").fill("d");
    await slider(page, "maxChars").fill("20");
    await slider(page, "padChars").press("ArrowLeft");
    await expectOnScreen(page, card("--max", "20", "--pad", "3"));
    expect(await slider(page, "padPx").inputValue()).toBe("115");

    // Once moved, padPx stays.
    await slider(page, "padPx").press("ArrowRight");
    await slider(page, "padChars").press("ArrowLeft");
    await page.getByLabel("Guides").check();
    const moved = card("--max", "20", "--pad", "2", "--pad-px", "116", "--guides");
    await expectOnScreen(page, moved);
    await eventually(() => page.url()).toContain("guides=1");
    await page.reload();
    await expectOnScreen(page, moved, "#small");

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Download" }).click(),
    ]);
    expect(readFileSync(await download.path()).equals(moved)).toBe(true);
    await page.getByRole("button", { name: "Reset" }).click();
    await eventually(() => slider(page, "padPx").inputValue()).toBe("154");
  });

  test("the best settings, copied into the config, give the card on screen", async () => {
    const site = folderWith({ ...EXAMPLE, ...CARD_FILES });
    const page = await start(site);
    await eventually(() => page.locator("#count").textContent()).toBe("12 pages, 1 with problems: 0 errors, 1 warning");
    expect(await page.locator("#about").textContent()).toContain("cut off after 4");
    await page.getByLabel("color", { exact: true }).fill("#ffeedd");
    await page.getByRole("button", { name: "Apply best" }).click();
    await eventually(() => page.locator("#count").textContent()).toBe("12 pages, none with problems");

    const snippet = await copied(page, "Copy config");
    expect(snippet).toBe('[params.ogCard]\nsize = 60\ncolor = "#ffeedd"\nmaxChars = 31\n');
    const pasted = folderWith({ ...EXAMPLE, "hugo.toml": EXAMPLE["hugo.toml"] + snippet });
    await expectOnScreen(page, batchCard(pasted, "content/posts/dns.md"));
    await expectOnScreen(page, batchCard(pasted, "content/posts/dns.md"), '.tile[data-id$="dns.md"] img');
  });

  test
    .skipIf(process.platform === "win32")
    .each(["en:content/notes/ports.md", "fr:content/posts/chromebook/index.fr.md", "fr:", "en:/tags/linux"])(
    "a click on %s makes it the large card, which the copied command draws",
    async (id) => {
      const site = folderWith(EXAMPLE);
      const page = await start(site, `?x=30&continuation=%27${id.includes("tags") ? "&look=terminal" : ""}`, [
        "--font",
        FONTS.jetbrains,
      ]);
      await page.locator(`.tile[data-id="${id}"] button`).click();
      const command = await copied(page, "Copy command");
      expect(await page.locator("#about .source code").textContent()).toBe(id.slice(3) || "home page");
      execSync(command.replace("og-preview", `"${process.execPath}" "${BIN}"`), { cwd: site, stdio: "ignore" });
      await expectOnScreen(page, readFileSync(join(site, "og.png")));
    },
  );

  test("follows files on disk, through a broken edit", async () => {
    const config = '[params.ogCard]\nbase = "b.png"\nfont = "f.ttf"\n';
    const site = write(siteOfTitles(["First title"], config), {
      "assets/b.png": samplePicture(900, 500),
      "assets/f.ttf": readFileSync(FONTS.fira),
    });
    const page = await start(site, "?page=en:content/p0.md");
    const error = () => page.getByRole("alert").allTextContents().then(String);
    const edits = [
      [{ "content/p0.md": md("title: <img/src=x/onerror=alert(1)><script>alert(2)</script>") }],
      [{ "content/p0.md": md("title: broken: here") }, /p0\.md:2/],
      [{ "content/p0.md": md("title: Mended") }],
      [{ "hugo.toml": "[params" }, /hugo\.toml:1/],
      [{ "hugo.toml": `${config}size = 40` }],
      [{ "assets/b.png": samplePicture(800, 400) }],
      [{ "assets/f.ttf": "half a font" }, /f\.ttf: this is not a font/],
      [{ "assets/f.ttf": readFileSync(FONTS.jetbrains) }],
    ];
    for (const [files, message] of edits) {
      write(site, files);
      if (!message) await expectOnScreen(page, batchCard(site, "content/p0.md"));
      await eventually(error).toMatch(message ?? /^$/);
    }
    write(site, { "content/new/page.md": md("title: New") });
    await eventually(() => page.locator("#count").textContent()).toContain("3 pages");
    renameSync(join(site, "content/p0.md"), join(site, "content/renamed.md"));
    await eventually(() => page.locator("#about .source code").textContent()).toBe("content/renamed.md");
    await expectOnScreen(page, batchCard(site, "content/renamed.md"));
    expect(await error()).toBe("");
  });

  test("shows why a setting is refused, and recovers", async () => {
    const page = await start(folderWith());
    await slider(page, "maxChars").fill("3");
    expect(await page.getByRole("alert").textContent()).toContain("maxChars must be at least 7");
    await slider(page, "maxChars").fill("7");
    await eventually(() => page.getByRole("alert").count()).toBe(0);
  });

  test("padPx can follow padChars again when the config sets it", async () => {
    const page = await start(siteOfTitles(["a"], "[params.ogCard]\nx = 40\npadPx = 100"));
    expect(await slider(page, "padPx").inputValue()).toBe("100");
    await page.getByLabel("padPx follows padChars").check();
    expect(await copied(page, "Copy config")).toBe("[params.ogCard]\nx = 40\n");
    expect(await slider(page, "padPx").inputValue()).toBe("154");
  });

  test("padPx= in a URL unsets the config's", async () => {
    const page = await start(siteOfTitles(["a"], "[params.ogCard]\npadPx = 100"), "?padPx=");
    expect(await page.getByLabel("padPx follows padChars").isChecked()).toBe(true);
    expect(await slider(page, "padPx").inputValue()).toBe("154");
  });

  test("shows the page in each look and scheme, and the keyboard chooses among them", async () => {
    const site = write(siteOfTitles([], "[params.ogCard]\nsize = 50"), {
      "content/a.md": md("title: A title\ndescription: Text."),
      "layouts/partials/og-card/schemes/mine.json": '{ "colors": { "background": "#301010" } }',
    });
    const card = (...flags) => cli(site, ["A title", "--description", "Text.", "-o", "-", ...flags]).bytes;
    const picture = (name) => `.preset:has([value="${name}"]) img`;
    const page = await start(site);
    await expectOnScreen(page, card("--look", "window"), picture("window"));

    await page.getByRole("radio", { name: "terminal" }).press("ArrowRight");
    await eventually(() => page.locator("#look-masked").textContent()).toContain("own size still applies");
    await page.getByRole("button", { name: "Use the look's" }).press("Enter");
    const chosen = card("--look", "window", "--size", "96", "--scheme", "mine");
    await expectOnScreen(page, chosen, picture("mine"));
    await page.getByRole("radio", { name: "mine" }).check();
    await expectOnScreen(page, chosen);
    expect(await copied(page, "Copy config")).toBe('[params.ogCard]\nlook = "window"\nscheme = "mine"\n');
    expect(await page.locator("#outcome").textContent()).toContain("in place of the ogCard settings in hugo.toml");
    expect(await page.getByLabel("background", { exact: true }).inputValue()).toBe("#301010");

    const [frame, square] = await page
      .locator(".square")
      .evaluate((element) => [element.clientHeight, Number.parseFloat(getComputedStyle(element, "::after").width)]);
    expect(square).toBeCloseTo(frame, -0.5);
  });

  test("under window, says what size the title got, and the switches hand over to the sliders", async () => {
    const title = "What I learned from running my own DNS resolver for a year, and why we kept it";
    const site = siteOfTitles([title], '[params.ogCard]\nlook = "window"');
    const { size, maxChars } = cli(site, ["check", "content/p0.md", "--json"]).json.pages[0];
    const page = await start(site);
    const drawn = () => page.locator("#drawn").textContent();
    expect(await drawn()).toContain(`shrank to ${size} px`);
    expect(await slider(page, "maxChars").inputValue()).toBe(String(maxChars));

    await slider(page, "maxChars").press("ArrowLeft");
    expect(await page.getByLabel("auto").isChecked()).toBe(false);
    expect(await copied(page, "Copy config")).toContain(`maxChars = ${maxChars - 1}`);
    await page.getByLabel("auto").check();
    await page.getByLabel("shrink to fit").uncheck();
    await eventually(drawn).toContain("is drawn at 96 px");
    await page.getByLabel("shrink to fit").check();
    await eventually(drawn).toContain(`shrank to ${size} px`);
    expect(await copied(page, "Copy config")).toBe('[params.ogCard]\nlook = "window"\n');
  });

  test("chooses a cover among the page's pictures, and tells a page with no card from an error", async () => {
    const site = write(siteOfTitles([]), {
      "content/a/index.md": md("title: Covers\nthumbnail: one.png\nimage: two.png"),
      "content/a/one.png": samplePicture(90, 50),
      "content/a/two.png": samplePicture(50, 90),
      "content/off.md": md("title: The longest title, with no card\nogCard: false"),
    });
    const card = (...flags) => cli(site, ["Covers", "-o", "-", ...flags]).bytes;
    const page = await start(site, "?page=en:content/a/index.md");
    await page.locator("#cover").selectOption("image: two.png");
    await expectOnScreen(page, card("--thumbnail", "content/a/two.png"));
    expect(await copied(page, "Copy config")).toMatch(/param = \[ ?"image", "thumbnail" ?\]/);
    await page.locator("#cover").selectOption("None on any page");
    await expectOnScreen(page, card());

    await page.locator('[data-kind="skipped"] button').click();
    await eventually(() => page.locator("#error.skipped").textContent()).toContain("This page is skipped");
    expect(await page.locator("#count").textContent()).toBe("3 pages, none with problems, 1 with no card");
  });

  test("offers the newer looks, wideLook, the site's logos, and a cover with no card", async () => {
    const site = write(siteOfTitles([], '[params.ogCard]\nlook = "terminal"'), {
      "content/a/index.md": md("title: Wide\ncover: c.png"),
      "content/a/c.png": samplePicture(640, 320),
      "static/img/logo.png": samplePicture(48, 48),
    });
    const card = (...flags) =>
      cli(site, ["Wide", "--thumbnail", "content/a/c.png", "-o", "-", "--set", "format=png", ...flags]).bytes;
    const page = await start(site, "?format=png&page=en:content/a/index.md");
    await page.getByLabel("wideLook").selectOption("banner");
    await page.getByLabel("logo").selectOption("img/logo.png");
    await expectOnScreen(page, card("--look", "banner", "--set", "logo=img/logo.png"));
    await eventually(() => page.locator("#look-note").textContent()).toContain("so it takes banner");
    await expectOnScreen(
      page,
      card("--look", "poster", "--set", "logo=img/logo.png"),
      '.preset:has([value="poster"]) img',
    );

    await page.getByLabel("logo").selectOption("none");
    await page.locator("#cover").selectOption("cover alone: c.png");
    await eventually(() => page.locator("#error.skipped").textContent()).toContain("its own image, in cover");
    const config = await copied(page, "Copy config");
    expect(config).toMatch(/ownImage = \[ ?"cover" ?\]/);
    expect(config).not.toMatch(/logo|wideLook/);
    await page.locator("#cover").selectOption("cover: c.png");
    await expectOnScreen(page, card("--look", "banner"));
  });

  const outcome = (page) => () => page.locator("#outcome").textContent();
  const press = (page, name) => page.getByRole("button", { name }).click();
  const query = (page) => () => Object.fromEntries(new URL(page.url()).searchParams);

  test("Apply best names every value that it changes, and a second press changes nothing", async () => {
    const page = await start(siteOfTitles(["Short", `${LONG}, and what I shall do about it`]));
    await press(page, "Apply best");
    await eventually(outcome(page)).toMatch(/^Applied: minSize \d+, maxChars auto\.$/);
    const applied = await copied(page, "Copy config");
    await press(page, "Apply best");
    await eventually(outcome(page)).toContain("Already the best");
    expect(await copied(page, "Copy config")).toBe(applied);
  });

  test("in plain, a title that is cut off fits once long titles may shrink", async () => {
    const page = await start(siteOfTitles([`${LONG}, and what I shall do about it`]));
    const about = () => page.locator("#about").textContent();
    expect(await about()).toContain("truncated");
    await page.getByLabel("shrink to fit").check();
    await eventually(about).toContain("No problems.");
  });

  test("Apply best keeps the values that it does not name", async () => {
    const page = await start(siteOfTitles([LONG], '[params.ogCard]\nlook = "terminal"'), "?size=70&padChars=6");
    await press(page, "Apply best");
    await eventually(outcome(page)).toContain("Already the best");
    expect(await copied(page, "Copy config")).toMatch(/size = 70\npadChars = 6/);
  });

  test("after Back from a link within the page, the URL still has the card's settings", async () => {
    const page = await start(folderWith(EXAMPLE));
    await page.locator("#count").click();
    await page.getByLabel("color", { exact: true }).fill("#ffeedd");
    await eventually(query(page)).toEqual({ color: "#ffeedd" });
    await page.goBack();
    await eventually(query(page)).toEqual({ color: "#ffeedd" });
    await page.reload();
    await eventually(() => page.getByLabel("color", { exact: true }).inputValue()).toBe("#ffeedd");
  });

  test("stays on the page that it opened on when that title is shortened, and the feed follows a typed one", async () => {
    const site = siteOfTitles([LONG, "The second longest title"]);
    const page = await start(site);
    const headline = () => page.locator("#feed-title").textContent();
    write(site, { "content/p0.md": md("title: Short") });
    await eventually(headline).toBe("Short");
    await page.getByLabel("Title", { exact: true }).fill("Typed");
    await eventually(headline).toBe("Typed");
  });

  test("a button says why there is no card: a broken config until it is mended, or a server that is gone", async () => {
    const site = siteOfTitles(["A"]);
    const { url, stop } = await stoppableTuner(site);
    const page = await open(url);
    await page.locator(".tile").first().waitFor();
    write(site, { "hugo.toml": "[params" });
    await page.getByRole("alert").waitFor();
    await press(page, "Download");
    await eventually(outcome(page)).toContain("hugo.toml:1");
    write(site, { "hugo.toml": "" });
    await eventually(outcome(page)).toBe("");

    await stop();
    await press(page, "Download");
    await eventually(outcome(page)).toContain("is `og-preview serve` still running?");
    await eventually(() => page.getByRole("alert").textContent()).toContain("not answering");
  });

  test("seven tabs of one browser each get their card", async () => {
    const first = await start(siteOfTitles(["A"]));
    for (let i = 0; i < 6; i++) {
      const [tab] = await Promise.all([first.waitForEvent("popup"), first.evaluate(() => void window.open("/"))]);
      await eventually(() => onScreen(tab)).toBe(await onScreen(first));
    }
  });

  test("says that a colour which is not saved yet hides part of a new scheme", async () => {
    const page = await start(siteOfTitles(["A"]));
    await page.getByLabel("colors.accent").fill("#ff0000");
    await page.getByRole("radio", { name: "nord" }).check();
    await eventually(() => page.locator("#scheme-masked:visible").textContent()).toContain(
      "colors.accent still applies",
    );
    await press(page, "Use the scheme's");
    expect(await copied(page, "Copy config")).toBe('[params.ogCard]\nscheme = "nord"\n');
  });

  test("draws only the pages in view, of 1,000", async () => {
    const page = await start(siteOfTitles(Array.from({ length: 1000 }, (_, i) => `Page ${i}`)));
    const drawn = () => page.locator(".tile img[src]").count();
    await eventually(drawn).toBeGreaterThan(2);
    await page.locator(".tile").last().scrollIntoViewIfNeeded();
    await eventually(() => onScreen(page, ".group:last-child .tile:last-child img")).not.toBe("");
    expect(await drawn()).toBeLessThan(80);
  });

  test("fits a phone, and every control has a name", async () => {
    const page = await start(folderWith(EXAMPLE));
    await page.setViewportSize({ width: 340, height: 700 });
    await page.locator(".tile").first().waitFor();
    expect(await scrollsSideways(page)).toBe(false);
    const [card, title] = await Promise.all(["#large", "#title"].map((id) => page.locator(id).boundingBox()));
    expect(title.y - (card.y + card.height)).toSatisfy((gap) => gap > 0 && gap < 50);
    const tree = await page.locator("body").ariaSnapshot();
    expect(tree).toContain('slider "maxChars"');
    expect(tree).not.toMatch(/- (slider|radio|combobox|spinbutton|textbox|checkbox|searchbox|button)(?! ")/);
  });
});

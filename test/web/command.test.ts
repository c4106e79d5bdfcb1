import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN } from "../support/cli.js";
import { FONTS, folderWith, md } from "../support/files.js";
import { pixelsOf, samplePicture } from "../support/pictures.js";
import { startTuner } from "../support/server.js";

const SITE = {
  "site.toml": `title = "Site"
baseURL = "https://example.dev/"
[params]
description = "A site that is *about* things, and says so at some length"
[params.ogCard]
padPx = 90
fallbackFonts = ["roboto.ttf"]
layers.by = { text = "{author} · {params.mood}", x = 740, y = 20, size = 20 }`,
  "assets/roboto.ttf": readFileSync(FONTS.roboto),
  "assets/inter.ttf": readFileSync(FONTS.interMedium),
  "assets/logo.png": samplePicture(40, 40),
  "content/posts/full/index.md": md(
    "title: It's **bold** &amp; ở\ndate: 2024-03-07\ntags: [a b, c, institutional-inertia]\nauthor: Me\nmood: fine\ncover: c.png",
  ),
  "content/posts/full/c.png": samplePicture(300, 200),
  "content/docs/a/_index.md": md("title: A"),
  "content/docs/a/wide/index.md": md(
    "title: A page whose title is longer than one row of its list can hold\ntags: [c]\ncover: w.png",
  ),
  "content/docs/a/wide/w.png": samplePicture(640, 320),
  "content/untitled.md": md("description: No title here"),
  "content/own.md": md(
    "title: -ở\nogCard: {look: window, scheme: paper, fallbackFonts: [inter.ttf], layers: {logo: {image: logo.png, x: 900}}}",
  ),
};

test.skipIf(process.platform === "win32")("the copied command draws the card on screen, under any look", async () => {
  const site = folderWith(SITE);
  const url = await startTuner(site, ["--port", "0", "--config", "site.toml"]);
  for (const query of [
    "page=en:content/posts/full/index.md&look=window&scheme=nord&unset=padPx",
    "page=en:content/posts/full/index.md&look=window&cover=none&description=Typed&colors.accent=f00&minSize=96",
    "page=en:content/posts/full/index.md&minSize=30&maxChars=auto&prompt={author}$&unset=fallbackFonts",
    "page=en:content/posts/full/index.md&look=terminal&dateFormat=2 Jan&description=Typed",
    "page=en:/tags/a-b&look=terminal",
    "page=en:/tags/c&look=terminal&logo=logo.png",
    "page=en:&look=poster&scheme=night&home.output={pages}",
    "page=en:content/docs/a/wide/index.md&look=terminal&wideLook=banner&logo=logo.png",
    "page=en:content/docs/a/wide/index.md&look=terminal",
    "page=en:&look=window",
    "page=en:&minSize=30&y=400",
    "page=en:content/untitled.md&look=window&header.text={title}/{host}",
    "page=en:content/own.md&guides=1",
  ]) {
    const { command, fileName } = await (await fetch(`${url}api/card?${query}`)).json();
    const onScreen = Buffer.from(await (await fetch(`${url}card.png?${query}`)).arrayBuffer());
    execSync(command.replace("og-preview", `"${process.execPath}" "${BIN}"`), { cwd: site, stdio: "pipe" });
    // A palette's order may differ, so it is the pixels that are compared.
    const [shown, drawn] = await Promise.all([onScreen, readFileSync(join(site, fileName))].map(pixelsOf));
    expect(Buffer.from(drawn.data).equals(Buffer.from(shown.data)), command).toBe(true);
  }
});

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, expectRefusal } from "../support/cli.js";
import { CARD_FILES, filesIn, folderWith } from "../support/files.js";

const IMAGE = "layouts/partials/og-card/image.html";
const asText = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString("latin1")]));

test("copies the partials, the font and its licence, and a second run changes nothing", () => {
  const own = { "hugo.toml": "# mine", "layouts/partials/head.html": "mine" };
  const site = folderWith(own);
  expect(cli(site, ["init"]).stdout).toContain('{{ partial "og-card/meta.html" . }}');
  expect(asText(filesIn(site))).toEqual(asText({ ...CARD_FILES, ...own }));
  const { mtimeMs } = statSync(join(site, IMAGE));
  expect(cli(site, ["init"])).toMatchObject({ status: 0, stdout: expect.stringContaining("up to date") });
  expect(statSync(join(site, IMAGE)).mtimeMs).toBe(mtimeMs);
});

test("follows _partials and assetDir", () => {
  const site = folderWith({ "hugo.toml": 'assetDir = "art"', "layouts/_partials/head.html": "" });
  cli(site, ["init"]);
  const names = Object.keys(filesIn(site));
  expect(names).toEqual(expect.arrayContaining(["layouts/_partials/og-card/meta.html", "art/fonts/FiraMono-OFL.txt"]));
  expect(names.filter((name) => name.startsWith("layouts/partials"))).toEqual([]);
});

test("replaces a file that differs only with --force", () => {
  const site = folderWith({ "hugo.toml": "", [IMAGE]: "edited" });
  expectRefusal(cli(site, ["init"]), /og-card\/image\.html: not the same .* --force/);
  expect(asText(filesIn(site))).toEqual({ "hugo.toml": "", [IMAGE]: "edited" });
  expect(cli(site, ["init", "--force"]).stdout).toContain(`replaced ${IMAGE}`);
  expect(readFileSync(join(site, IMAGE)).equals(CARD_FILES[IMAGE])).toBe(true);
});

test("needs a site, and somewhere that Hugo reads", () => {
  expectRefusal(cli(folderWith(), ["init"]), /no Hugo site here/);
  const mounts = '[[module.mounts]]\nsource = "js"\ntarget = "assets/js"';
  expectRefusal(cli(folderWith({ "hugo.toml": mounts }), ["init"]), /no folder of this site is mounted as assets/);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { cli } from "../../support/cli.js";
import { CARD_FILES, folderWith } from "../../support/files.js";
import { withHugo } from "../../support/hugo.js";
import { expectSamePicture } from "../../support/pictures.js";
import { pagesIn } from "../2/site.js";
import { CARDS, PICTURES, SITE } from "./site.js";

const recorded = (name) => readFileSync(join(import.meta.dirname, name));
/** The release cut this card's last word in two. Its record is the release's card for a text that ends a word sooner. */
const CORRECTED = { groups: "groups-corrected" };
const expectRecorded = (name, path) =>
  expectSamePicture(recorded(`${CORRECTED[name] ?? name}.png`), readFileSync(path), {
    exact: !CARDS[name]?.thumbnail && !CARDS[name]?.ogCard?.font,
  });

describe("batch draws the released card", () => {
  let site = "";
  beforeAll(() => {
    site = folderWith(SITE);
    expect(cli(site, ["batch"]).status).toBe(0);
  });
  test.each(Object.keys(PICTURES))("%s", (name) => expectRecorded(name, join(site, "og-preview", PICTURES[name][1])));
});

withHugo(["newest", "0.131"], "the released partials", (hugo) => {
  let site = "";
  beforeAll(() => {
    site = folderWith({
      ...CARD_FILES,
      ...SITE,
      "layouts/404.html": `{{ with partial "og-card/image.html" site.Home }}{{ .MediaType }} {{ .Width }}x{{ .Height }}{{ end }}
{{ partial "helpers/terminal-wordwrap.html" (dict "text" "see kube-controller-manager 日本語です。" "maxChars" 14 "continuation" " >" "padChars" 2) | jsonify | safeHTML }}`,
    });
    hugo.build(site);
  });

  test.each(Object.keys(PICTURES))("draw %s", (name) => expectRecorded(name, join(site, "public", PICTURES[name][0])));

  test("write the same tags, URLs and results", () => {
    expect(pagesIn(site)).toEqual(JSON.parse(recorded("pages.json")));
  });
});

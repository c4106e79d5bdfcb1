// Hugo as other machines have it.

import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { siteWith as siteWithRecipe } from "../recipe/support.js";
import { cli, expectRefusal, run } from "../support/cli.js";
import { filesIn, folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { SMALL, siteWith, verifyWith } from "./support.js";

const CONFIG = `baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term"]\n${SMALL}`;
const RECIPE = `{{ $card := (resources.Get "base.png").Filter (images.Text .Title (dict "size" 30)) }}
<meta property="og:image" content="{{ $card.Permalink }}">`;

function script(folder, name, text) {
  chmodSync(join(write(folder, { [name]: text }), name), 0o755);
  return join(folder, name);
}

test("Hugo's flag with no -- before it, as PowerShell leaves it, is answered with a form that works there", async () => {
  const { status, stderr } = await run(siteWith(CONFIG), ["verify", "--minify"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/unknown option '--minify'.*verify '--' --minify/s)]);
});

withHugo(["newest", "0.131"], "a Hugo", (hugo) => {
  describe.skipIf(process.platform === "win32")("on POSIX", () => {
    test("that only the site's npm packages have is found", () => {
      const site = siteWith(CONFIG, { "content/a.md": md("title: A") });
      const verify = () => verifyWith(hugo)(site, "", { HUGO: "", PATH: folderWith() });
      expectRefusal(verify(), /install Hugo/);
      script(site, "node_modules/.bin/hugo", `#!/bin/sh\nexec "${hugo.path}" "$@"`);
      expect(verify().stdout).toBe("2 pages verified: no problems\n");
    });

    test("whose temporary folder is its own, as Snap's is, is named as the cause, and the cure works", () => {
      const [shared, own] = [folderWith(), folderWith()];
      const HUGO = script(
        folderWith(),
        "hugo",
        `#!${process.execPath}
        const env = JSON.parse(JSON.stringify(process.env).replaceAll("${shared}", "${own}"));
        process.exit(require("child_process").spawnSync("${hugo.path}", process.argv.slice(2), { env, stdio: "inherit" }).status);`,
      );
      for (const [site, ...args] of [
        [siteWith(CONFIG), "verify"],
        [siteWithRecipe(RECIPE), "check", "--recipe"],
        [siteWithRecipe(RECIPE), "A title", "--recipe"],
      ]) {
        const inFolder = (TMPDIR) => cli(site, args, { env: { ...process.env, HUGO, TMPDIR } });
        const { status, stderr } = inFolder(shared);
        expect([status, stderr]).toEqual([2, expect.stringMatching(/Snap.* set TMPDIR/)]);
        expect(inFolder(folderWith()).status).toBe(0);
      }
    });
  });

  test("that runs a recipe has none of its pictures replaced by the card", () => {
    const site = siteWithRecipe(RECIPE, { "assets/mask.png": samplePicture(9, 9) });
    const draw = (output) => cli(site, ["T", "--recipe", "-o", output], { env: { ...process.env, HUGO: hugo.path } });
    const before = filesIn(site);
    expectRefusal(draw("assets/base.png"), /base\.png: the card is drawn from this picture/);
    expectRefusal(draw("assets/mask.png"), /mask\.png: the template may draw this picture/);
    expect(filesIn(site)).toEqual(before);
  });
});

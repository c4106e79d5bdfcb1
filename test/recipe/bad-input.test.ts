// What `--recipe` says when something is wrong, and that it leaves nothing behind.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BIN, cli, expectRefusal, run } from "../support/cli.js";
import { FONTS, folderWith } from "../support/files.js";
import { OG, siteWith, TAG, withOwnHugo } from "./support.js";

const recipe = (options = "", before = "") =>
  `\n${before}\n{{ $card := (resources.Get "base.png").Filter\n(images.Text .Title (dict "size" 40 ${options})) }}\n${TAG}`;
const CHECK = ["check", "--recipe"];

test("a site with no recipe", async () => {
  expectRefusal(await run(siteWith(""), CHECK), /hugo\.toml: no template .* calls images\.Text.* leave out --recipe/);
});

test("no site", async () => {
  expectRefusal(await run(folderWith(), ["Title", "--recipe"]), "--recipe needs a Hugo site");
});

describe("Hugo", () => {
  /** The command's environment, with a temporary folder of its own. */
  const environment = (HUGO, more = {}) => {
    const temporary = folderWith();
    return { ...process.env, HUGO, TMPDIR: temporary, TEMP: temporary, TMP: temporary, ...more };
  };
  function fakeHugo(script) {
    const path = join(folderWith({ hugo: `#!/bin/sh\n${script}\n` }), "hugo");
    chmodSync(path, 0o755);
    return path;
  }
  const onUnix = test.skipIf(process.platform === "win32");

  test("is missing", () => {
    const env = environment(join(folderWith(), "absent"));
    expectRefusal(cli(siteWith(recipe()), CHECK, { env }), /cannot run .*set HUGO to Hugo's path/);
    expect(readdirSync(env.TMPDIR)).toEqual([]);
  });

  onUnix("crashes", () => {
    const env = environment(fakeHugo('echo "panic: no room in $HUGO_PUBLISHDIR" >&2; exit 3'));
    const { status, stderr } = cli(siteWith(recipe()), CHECK, { env });
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/could not run the recipe at \S*og\.html:4 .*status 3.*panic: no room/s),
    ]);
    expect(stderr).not.toContain(env.TMPDIR);
  });

  onUnix("hangs", () => {
    const env = environment(fakeHugo("sleep 60"), { OG_PREVIEW_HUGO_TIMEOUT: "1" });
    expectRefusal(cli(siteWith(recipe()), CHECK, { env }), /could not run the recipe at \S*og\.html:4 in 1 second/);
    expect(readdirSync(env.TMPDIR)).toEqual([]);
  });

  onUnix.for(["SIGINT", "SIGTERM"])("is ended by %s, which leaves no temporary folder", async (signal) => {
    const started = join(folderWith(), "pid");
    const env = environment(fakeHugo(`echo $$ > ${started}.new; mv ${started}.new ${started}; exec sleep 60`));
    const child = spawn(process.execPath, [BIN, "batch", "--recipe"], { cwd: siteWith(recipe()), env });
    await vi.waitUntil(() => existsSync(started), { timeout: 60_000 });
    expect(readdirSync(env.TMPDIR)).toHaveLength(1);
    child.kill(signal);
    await once(child, "close");
    expect(readdirSync(env.TMPDIR)).toEqual([]);
    // An ended process may stay a zombie, which `kill` cannot tell from a live one.
    const state = () => String(spawnSync("ps", ["-o", "stat=", "-p", readFileSync(started, "utf8").trim()]).stdout);
    await vi.waitUntil(() => /^\s*(Z|$)/.test(state()), { timeout: 10_000 });
  });
});

withOwnHugo(["newest", "0.131"], "an error names the author's file and line", () => {
  const THEME = "themes/t/layouts/partials/card.html";
  test.each([
    ["an unknown function", recipe("", "{{ nope 1 }}"), `${OG}:2: .*function "nope" not defined`],
    ["an action that is not closed", recipe("", "{{ if .Title "), `${OG}:[23]: .*unexpected`],
    ["a missing end", recipe("", "{{ if .Title }}"), `${OG}:5: .*unexpected EOF`],
    ["a parenthesis too many", recipe(")"), `${OG}:4: .*unexpected right paren`],
    ["a template that is not there", recipe("", `{{ template "absent" . }}`), `${OG}:2: .*"absent"`],
    ["a font that is not there", recipe(`"font" (resources.Get "absent.ttf")`), `${OG}:4: the font was not found`],
    ["a base that is not there", recipe().replace("base.png", "absent.png"), `${OG}:3: the picture was not found`],
    [
      "the name of a font that is not there",
      recipe(`"font" $font`, `{{ $font := resources.Get "é.ttf" }}`),
      `${OG}:4: .*; ${OG}:2 asks for "é.ttf", which is not in assets/`,
    ],
    ["a field that pages lack", recipe(`"x" .Nope`), `${OG}:4: .*can't evaluate field Nope`],
    [
      "its own errorf",
      recipe("", `{{ errorf "no font today" }}`),
      `Hugo could not run the recipe at ${OG}:4 .*no font today`,
    ],
    ["a theme's partial", `{{ partial "card.html" . }}`, `${THEME}:4: .*can't evaluate field Nope`],
  ])("for %s", async (_, template, message) => {
    const themed = template.includes("card.html") && { "hugo.toml": 'theme = "t"', [THEME]: recipe(`"x" .Nope`) };
    const { status, stderr } = await run(siteWith(template, themed || {}), CHECK);
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^error: ${message}`, "s"))]);
    expect(stderr).not.toMatch(/og-preview[-/]|and "" \(/);
  });

  test("for a font that cannot be fetched, and one that can is drawn", async () => {
    const server = createServer(({ url }, response) => {
      if (url === "/font.ttf") response.writeHead(200, { "content-type": "font/ttf" }).end(readFileSync(FONTS.fira));
      else response.writeHead(url === "/gone.ttf" ? 404 : 403).end();
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    const checked = (name) => {
      const fetched = `{{ $font := resources.GetRemote "http://127.0.0.1:${server.address().port}/${name}" }}`;
      const config = `cacheDir = ${JSON.stringify(folderWith())}\n[security.http]\nurls = ["^http://127"]`;
      return run(siteWith(recipe(`"font" $font`, fetched), { "hugo.toml": config }), CHECK);
    };
    expect((await checked("font.ttf")).status).toBe(0);
    expectRefusal(await checked("gone.ttf"), /^error: layouts\/partials\/og\.html:4: .*font/);
    expectRefusal(await checked("gone.ttf"), /og\.html:2 fetches "http:.*\/gone\.ttf"/);
    expectRefusal(await checked("denied.ttf"), /^error: layouts\/partials\/og\.html:[24]: .*Forbidden/);
  });

  test("for a recipe that draws no page's card", async () => {
    const { status, stdout } = await run(siteWith(`{{ if .Draft }}${recipe()}{{ end }}`), CHECK);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/og\.html:4: error: no page's og:image is drawn/)]);
  });

  test("for a base that is not there, inside a `with`", async () => {
    const { stdout } = await run(siteWith(`{{ with resources.Get "bg.png" }}${recipe()}{{ end }}`), CHECK);
    expect(stdout).toContain(`${OG}:1 asks for "bg.png", which is not in assets/`);
  });

  test("for a refusal by Hugo's security policy, without that policy", async () => {
    const site = siteWith(recipe("", `{{ errorf (getenv "SECRET") }}`));
    expectRefusal(await run(site, CHECK), /og\.html:2: .*access denied.*"; allow it in the site's config\n$/);
  });

  test("once for a font that fails every page", async () => {
    const files = { "assets/bad.ttf": "not a font at all", "content/posts/b.md": "---\ntitle: B\n---\n" };
    const { stdout } = await run(siteWith(recipe(`"font" (resources.Get "bad.ttf")`), files), CHECK);
    expect(stdout.match(/not a font/g)).toHaveLength(1);
  });

  test("for a font that is no font", async () => {
    const site = siteWith(recipe(`"font" (resources.Get "bad.ttf")`), { "assets/bad.ttf": "not a font at all" });
    const { status, stdout } = await run(site, CHECK);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/og\.html:4.*bad\.ttf/)]);
  });
});

withOwnHugo(["0.131"], "a Hugo that is too old", ({ path }) => {
  test.skipIf(process.platform === "win32")("is refused", () => {
    // It stands for an older Hugo, by putting another version into the templates that it is given.
    const script = `#!/bin/sh
grep -rl hugo.Version "$TMPDIR" | xargs perl -pi -e 's/hugo.Version/"0.130.0"/g'
exec "${path}" "$@"`;
    const HUGO = join(folderWith({ hugo: script }), "hugo");
    chmodSync(HUGO, 0o755);
    const result = cli(siteWith(recipe()), CHECK, { env: { ...process.env, HUGO, TMPDIR: folderWith() } });
    expectRefusal(result, "--recipe needs Hugo 0.131 or later, and this is 0.130");
  });
});

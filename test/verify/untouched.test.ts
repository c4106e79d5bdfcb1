import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { BIN } from "../support/cli.js";
import { folderWith, md, siteOfTitles, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { html, META, SMALL, siteWith, stateOf, verifyWith } from "./support.js";

withHugo(["newest", "0.131"], "verify writes nothing into the site", (hugo) => {
  const VARIABLES = (site) => ({
    HUGO_PUBLISHDIR: "dist",
    HUGOxPUBLISHDIR: "dist2",
    HUGO_resourceDir: "made",
    HUGO_NOBUILDLOCK: "false",
    HUGO_CACHEDIR: join(site, ".cache"),
    HUGO_BUILD: '{"noJSConfigInAssets": false, "buildStats": {"enable": true}}',
    HUGO_CACHES_IMAGES_DIR: join(site, "images"),
  });
  const CONFIG = (site) =>
    `publishDir = "dist"\nresourceDir = "made"\ncacheDir = '${join(site, "c")}'
    caches.assets.dir = '${join(site, "a")}'\ncaches.images.dir = ":cacheDir/images"`;

  test.each([
    ["variables", (site) => ({ env: VARIABLES(site) })],
    ["config", (site) => ({ config: CONFIG(site), args: "-- --gc --cleanDestinationDir" })],
    ["flags", (site) => ({ args: `-- --cacheDir ${join(site, "c")} --noBuildLock=false` })],
    ["user's cache folder", (site) => ({ env: { XDG_CACHE_HOME: join(site, ".cache"), OG_PREVIEW_CACHE_DIR: "" } })],
  ])("whatever the %s may say", (_, caseFor) => {
    const site = siteWith(`baseURL = "https://example.org/"\ndisableKinds = ["taxonomy"]\n${SMALL}`, {
      "layouts/index.html": html(META, '{{ (resources.Get "main.js" | js.Build).RelPermalink }}'),
      "assets/main.js": "console.log(1);",
      "content/a.md": md("title: A\ndraft: true"),
      "dist/kept.html": "",
      "c/images/filecache/images/kept.png": "",
    });
    const { env, config = "", args = "" } = caseFor(site);
    write(site, { "config/production/hugo.toml": config });
    const before = stateOf(site);
    const { stdout, stderr } = verifyWith(hugo)(site, `-D ${args}`, env);
    expect(stdout + stderr).toBe("2 pages verified: no problems\n");
    expect(stateOf(site)).toEqual(before);
  });
});

describe.skipIf(process.platform !== "linux")("a signal", () => {
  /** Runs verify with this script as its Hugo, and signals it once it is `ready`. Returns the signal that ended it. */
  async function interrupted(site, script, args, signal, isReady) {
    const [tools, scratch] = [folderWith({ hugo: `#!/bin/sh\n[ $1 = version ] && exit\n${script}\n` }), folderWith()];
    chmodSync(join(tools, "hugo"), 0o755);
    const env = { ...process.env, HUGO: join(tools, "hugo"), TMPDIR: scratch };
    const child = spawn(process.execPath, [BIN, "verify", ...args], { cwd: site, env });
    const printed = child.stdout.toArray();
    await vi.waitUntil(() => isReady(scratch), { timeout: 30_000, interval: 10 });
    child.kill(signal);
    const [, endedBy] = await once(child, "exit");
    expect([await printed, readdirSync(scratch)]).toEqual([[], []]);
    return endedBy;
  }

  test("during the build ends Hugo and what it started, and leaves the site as it was", async () => {
    const [site, notes] = [folderWith({ "hugo.toml": "" }), folderWith()];
    const script = `sleep 60 &\necho $! > ${notes}/pid\necho changed > hugo_stats.json\nwait`;
    expect(await interrupted(site, script, [], "SIGINT", () => existsSync(join(site, "hugo_stats.json")))).toBe(
      "SIGINT",
    );
    expect(readdirSync(site)).toEqual(["hugo.toml"]);
    const command = `/proc/${Number(readFileSync(join(notes, "pid")))}/cmdline`;
    await vi.waitFor(() => expect(existsSync(command) ? readFileSync(command, "utf8") : "").toBe(""));
  });

  test("is not needed for a Hugo that hangs: it is stopped, with the way to give it longer", () => {
    const [tools, scratch] = [
      folderWith({ hugo: "#!/bin/sh\n[ $1 = version ] && exit\necho Start building\nsleep 60 &\nwait\n" }),
      folderWith(),
    ];
    chmodSync(join(tools, "hugo"), 0o755);
    const verify = (limit) =>
      verifyWith({ path: join(tools, "hugo") })(folderWith({ "hugo.toml": "" }), "", {
        TMPDIR: scratch,
        OG_PREVIEW_HUGO_TIMEOUT: limit,
      });
    const { status, stderr } = verify("1");
    expect(stderr).toMatch(/error: Hugo could not build the site in 1 second, so it was stopped; .*_TIMEOUT/);
    expect([status, readdirSync(scratch)]).toEqual([2, []]);
    expect(verify("soon").stderr).toContain('OG_PREVIEW_HUGO_TIMEOUT is "soon"; set it to a whole number');
  });

  test("between two pages ends it, and takes the pictures that differed away", async () => {
    const site = siteOfTitles(Array(200).fill("A"), `baseURL = "https://example.org/"\n${SMALL}`);
    const page = html('<meta property="og:image" content="https://example.org/og.png">');
    write(site, { "public/index.html": page, "public/og.png": samplePicture(600, 315) });
    write(site, Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`public/p${i}/index.html`, page])));
    const hasBegun = (scratch) => readdirSync(scratch).some((name) => name.includes("differs"));
    expect(await interrupted(site, "true", ["--public", "public"], "SIGTERM", hasBegun)).toBe("SIGTERM");
  });
});

// The changelog's step, `init --write --force`, on a site as each release left it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openSite } from "../../src/site/config/site.js";
import { stalePartials } from "../../src/site/installed/copies.js";
import { run } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import * as first from "./1/site.js";
import * as second from "./2/site.js";
import * as third from "./3/site.js";
import * as fourth from "./4/site.js";

/** The first release's `init` only copied files; the author wrote the call. */
const firstWired = () => ({
  ...first.SITE,
  ...third.filesOfInit(readFileSync(join(import.meta.dirname, "1/wired.json.gz"))),
});

withHugo(["newest", "0.131"], "init --write --force", ({ build }) => {
  test.each([
    ["1d0a74e", firstWired],
    ["8751334", second.wired],
    ["2b0b43f", third.wired],
    ["23e9a6a", fourth.wired],
  ])("keeps the settings of a site that %s wired, which then builds", async (_, wired) => {
    // The other tests of each release hold its cards, so three pages will do.
    const files = Object.entries(wired()).filter(([name]) => !/^content\/(posts|notes)\/(?!long\/|_index)/.test(name));
    const site = folderWith(Object.fromEntries(files));
    const config = () => readFileSync(join(site, "hugo.toml"), "utf8");
    const before = config();

    expect((await run(site, ["init", "--write", "--force"])).status).toBe(0);
    expect(config()).toBe(before);
    expect(stalePartials(openSite({ site }))).toBeUndefined();
    expect(build(site)).not.toContain("og-card");
    expect(readFileSync(join(site, "public/posts/og.png")).readUInt32BE(16)).toBe(1200);
    expect((await run(site, ["init", "--write"])).stdout).toContain("up to date");
  });
});

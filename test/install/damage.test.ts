import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { run } from "../support/cli.js";
import { folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { BASEOF, init, treeOf } from "./run-init.js";

const CONFIG = `baseURL = "https://a.dev/"
title = "Site"
theme = "t"
disableKinds = ["taxonomy", "term", "rss", "sitemap"]
[params.ogCard]
width = 600
height = 315
`;
const SITE = {
  "hugo.toml": CONFIG,
  [`themes/t/${BASEOF}`]:
    '<html><head>\n{{ template "_internal/opengraph.html" . }}\n</head>{{ block "main" . }}{{ end }}',
  "themes/t/layouts/_default/list.html": '{{ define "main" }}.{{ end }}',
  "content/_index.md": md("title: Home"),
};
const COMPONENT = "themes/og-card";
const PARTIALS = `${COMPONENT}/layouts/partials/og-card`;

const deleting = (name) => (site) => rmSync(join(site, name), { recursive: true });

/** What was done, whether Hugo then builds, and how to do it. */
const DAMAGES = [
  ["the component is deleted", false, deleting(COMPONENT)],
  ["it is renamed", false, (site) => renameSync(join(site, COMPONENT), join(site, "themes/cards"))],
  [
    "it is an empty folder",
    false,
    (site) => {
      deleting(COMPONENT)(site);
      mkdirSync(join(site, COMPONENT));
    },
  ],
  ["its record is deleted", true, deleting(`${COMPONENT}/.og-preview.json`)],
  ["its fonts are deleted", false, deleting(`${COMPONENT}/assets`)],
  ["one partial is deleted", false, deleting(`${PARTIALS}/card.html`)],
  ["the partial around Hugo's embedded template is deleted", false, deleting(`${PARTIALS}/embedded`)],
  ["the config is put back, with no import", false, (site) => write(site, { "hugo.toml": CONFIG })],
  [
    "the import is moved to the list of themes",
    true,
    (site) => write(site, { "hugo.toml": CONFIG.replace('"t"', '["og-card", "t"]') }),
  ],
  ["the copy of the theme's template is deleted", true, deleting("layouts")],
  [
    "the component and its import are gone, and the wiring is not",
    false,
    (site) => deleting(COMPONENT)(write(site, { "hugo.toml": CONFIG })),
  ],
];

afterEach(() => vi.unstubAllEnvs());

withHugo(["newest"], "an install that was damaged by hand", (hugo) => {
  let sound = "";
  beforeAll(async () => {
    sound = folderWith(SITE);
    await init(sound, "--write");
    hugo.build(sound, "--renderToMemory");
  });
  const copyOf = (site) => {
    const copy = folderWith();
    cpSync(site, copy, { recursive: true });
    return copy;
  };
  const imageOf = (site) => {
    hugo.build(site);
    return /og:image" content="([^"]*)/.exec(readFileSync(join(site, "public/index.html"), "utf8"))?.[1];
  };

  test.each(DAMAGES)("%s: check agrees with Hugo, and init mends it or takes it out", async (_, builds, damage) => {
    const site = copyOf(sound);
    damage(site);
    expect(hugo.run(site, "--renderToMemory").status === 0).toBe(builds);
    const { status, stdout } = await run(site, ["check"]);
    expect([status, stdout.includes("[breaks-build]")], stdout).toEqual(builds ? [0, false] : [1, true]);

    const removed = copyOf(site);
    expect((await init(site, "--write")).error).toBeUndefined();
    expect(imageOf(site)).toBe("https://a.dev/og.png");
    expect((await init(removed, "--remove --write")).error).toBeUndefined();
    expect(imageOf(removed)).toBeUndefined();
    expect(Object.keys(treeOf(removed)).filter((name) => /^(layouts|themes\/og-card)\/.*[^/]$/.test(name))).toEqual([]);
  });
});

test.skipIf(process.platform === "win32")(
  "a Hugo that is too old is named, and only --force wires the site",
  async () => {
    const hugo = join(folderWith(), "hugo");
    writeFileSync(hugo, "#!/bin/sh\necho hugo v0.130.0+extended linux/amd64", { mode: 0o755 });
    vi.stubEnv("HUGO", hugo);
    const site = folderWith(SITE);
    const before = treeOf(site);
    expect((await init(site, "--write")).error).toMatch(/^error: your Hugo is 0\.130\.0, .* nothing was changed/);
    expect(treeOf(site)).toEqual(before);
    expect(await init(site, "--write --force")).toMatchObject({
      error: undefined,
      stderr: expect.stringMatching(/0\.130/),
    });
  },
);

// Two sites that differ only in what they withhold publish the same bytes.

import { createHash } from "node:crypto";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { filesIn, folderWith, page } from "../support/files.js";
import { hidingBody, MARKER, SHORTCODES } from "../support/hiding-bodies.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { init } from "./run-init.js";

const md5 = (bytes) => createHash("md5").update(bytes).digest("hex");

const LOCKS = ["password", "encrypted", "protected", "private", "secret"];
const isLocked = LOCKS.map((key) => `.Params.${key} .Parent.Params.${key}`).join(" ");

/** Each hides the body of a page with this front matter, in its own way. */
const layout = fc.constantFrom(
  ["{{ if .Params.members }}Log in{{ else }}BODY{{ end }}", { members: true }],
  ['{{ if ne .Params.tier "gold" }}BODY{{ end }}', { tier: "gold" }],
  ['{{ $paid := .Param "paid" }}{{ if not $paid }}BODY{{ end }}', { paid: 5 }],
);

const hiding = fc.constantFrom(
  "One <span hidden>SECRET</span> two.",
  "<!-- SECRET --> One.",
  "One {{< lock >}}SECRET{{< /lock >}}.",
  '<div style="display:none"><div>SECRET</div>SECRET</div>One.',
);
const cover = fc.constantFrom("cover.png", "cover-letter.png", "feature-plan.png", "thumbnail.png");
const undrawn = fc.constantFrom({}, { title: "שלום" }, { title: "日本語" });

/** The files of one page, given its number and its layout's lock. A file with null is a picture. */
const pageFiles = fc.oneof(
  fc.tuple(fc.constantFrom(...LOCKS, "own"), cover, undrawn).map(([key, picture, title]) => (n, own) => ({
    [`posts/p${n}/index.md`]: `${page({ ...title, ...(key === "own" ? own : { [key]: true }) })}# SECRET\n\nThe SECRET.`,
    [`posts/p${n}/${picture}`]: null,
  })),
  fc.tuple(fc.constantFrom(...LOCKS), cover).map(([key, picture]) => (n) => ({
    [`s${n}/_index.md`]: `${page({ title: "Section", [key]: true })}The SECRET.`,
    [`s${n}/a/index.md`]: `${page({ title: "Below" })}The SECRET.`,
    [`s${n}/a/${picture}`]: null,
  })),
  cover.map((picture) => (n) => ({
    [`posts/p${n}/index.md`]: `${page({ title: "Open", build: { publishResources: false } })}Shown.`,
    [`posts/p${n}/SECRET-${picture}`]: null,
  })),
  hiding.map((description) => (n) => ({ [`posts/p${n}.md`]: page({ title: "Described", description }) })),
  hidingBody.map((body) => (n) => ({ [`posts/p${n}.md`]: page({ title: "Hiding", layout: "bare" }) + body })),
  fc.tuple(undrawn, fc.constantFrom("slug", "url")).map(([title, key]) => (n) => ({
    [`posts/p${n}-SECRET.md`]: page({ ...title, [key]: `hello-${n}`, author: "SECRET@private.example (Jo)" }),
  })),
);

const site = fc.record({
  layout,
  summary: hiding,
  look: fc.constantFrom("terminal", "poster"),
  pages: fc.array(pageFiles, { minLength: 14, maxLength: 14 }),
});

function filesOf({ layout: [gate, own], summary, look, pages }, secret, picture) {
  const html = (body) => `<html><head><title>{{ .Title }}</title></head><body>${body}</body></html>`;
  const content = pages.map((files, n) => files(n, own));
  const named = Object.entries(Object.assign({ "_index.md": page({ summary }) }, ...content));
  const config = {
    baseURL: "https://a.dev/",
    title: "Site",
    disableKinds: ["taxonomy", "term", "rss", "sitemap", "404"],
    params: { ogCard: { look, alt: "{title} {description|params.summary|summary} {author}" } },
  };
  return {
    ...SHORTCODES,
    "hugo.json": JSON.stringify(config),
    "layouts/_default/list.html": html(""),
    "layouts/_default/single.html": html(
      `{{ if not (or ${isLocked}) }}${gate.replace("BODY", "{{ .Content }}")}{{ end }}`,
    ),
    // The HTML of a body has what it hides, so this layout seems to print it, and does not.
    "layouts/_default/bare.html": html("{{ if false }}{{ .Content }}{{ end }}"),
    ...Object.fromEntries(
      named.map(([name, text]) => [
        `content/${name.replace(MARKER, secret)}`,
        text?.replaceAll(MARKER, secret) ?? picture,
      ]),
    ),
  };
}

withHugo(["newest", "0.131"], "two sites that differ only in what they withhold", ({ build }) => {
  test.each(fc.sample(site, { seed: 30, numRuns: runs(2) }))("publish the same bytes: %#", async (plan) => {
    const published = [];
    for (const [secret, width] of [
      ["dave", 40],
      ["launch-codes", 700],
    ]) {
      const picture = await samplePicture(width, 300);
      const folder = folderWith(filesOf(plan, secret, picture));
      expect((await init(folder, "--write")).error).toBeUndefined();
      build(folder);
      // Hugo itself copies the files of a locked page's bundle.
      const copied = (name) => /^(posts\/p\d+|s\d+\/a)\/(cover|feature|thumbnail)/.test(name);
      const files = Object.entries(filesIn(join(folder, "public"))).filter(([name]) => !copied(name));
      published.push(
        Object.fromEntries(files.map(([name, bytes]) => [name, name.endsWith(".html") ? `${bytes}` : md5(bytes)])),
      );
    }
    expect(published[0]).toEqual(published[1]);
    expect(Object.keys(published[0]).filter((name) => name.endsWith("og.png")).length).toBeGreaterThan(
      plan.pages.length,
    );
  });
});

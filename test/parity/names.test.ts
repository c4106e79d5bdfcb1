import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt } from "../../src/errors.js";
import { matchesGlob } from "../../src/site/config/glob.js";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";
import { normalised } from "../../src/site/content/tree.js";
import { folderWith, md, page, ROOT } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { runs } from "../support/runs.js";

/** What the home page's template gives, as JSON. */
function built(hugo, template, files, config = {}) {
  const site = folderWith({
    "hugo.json": JSON.stringify({ ...config, outputs: { home: ["json"] } }),
    "layouts/index.json": `{{ $all := slice }}${template}{{ jsonify $all }}`,
    ...files,
  });
  hugo.build(site);
  return { site, all: JSON.parse(readFileSync(join(site, "public/index.json"), "utf8")) };
}

/** Those that had case in Unicode 15, which every Hugo and Node that we support knows. */
const SCRIPTS = `Latin Greek Cyrillic Armenian Georgian Cherokee Coptic Glagolitic Deseret Osage Vithkuqi Old_Hungarian
  Warang_Citi Medefaidrin Adlam Common`.split(/\s+/);
const CASED = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code))
  .filter((letter) => letter.toLowerCase() !== letter.toUpperCase())
  .filter((letter) => !/[\u019b\u0264\u1c89\u1c8a\ua7cb-\ua7cf\ua7d2-\ua7d5\ua7da-\ua7dc]/.test(letter));
const ALPHABETS = SCRIPTS.map((script) => CASED.filter((letter) => RegExp(`\\p{Script=${script}}`, "u").test(letter)));
const name = fc
  .constantFrom(...ALPHABETS, [..."İIıiΣσςǅǆᾳßẞ"])
  .chain((letters) =>
    fc.array(fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 2,
    }),
  )
  .map((words) => words.join(" "));

withHugo(["newest", "0.131"], "names", (hugo) => {
  test("in every script that has case give Hugo's paths, terms and titles of terms", () => {
    const names = ["İstanbul", "istanbul", "ΚΟΣΜΟΣ", ...fc.sample(name, { seed: 1, numRuns: runs(500) })];
    const files = names.map((one, i) => [`content/${one} ${i}/${one}.md`, page({ title: "A", tags: [one] })]);
    const template = `{{ range site.Pages }}{{ $all = $all | append (dict "path" .Path "title" .Title) }}{{ end }}`;
    const { site, all } = built(hugo, template, Object.fromEntries(files));

    const everyList = () => ({ enabled: true, "list.enabled": true });
    const { pages } = readPages(openSite({ site }), {}, [], () => {}, everyList);
    const ours = pages.map(({ path }) => path).filter((path) => path !== "/");
    expect(ours.sort()).toEqual(
      all
        .map(({ path }) => path)
        .filter((path) => path !== "/")
        .sort(),
    );
    expect(ours).toEqual(expect.arrayContaining(["/tags/istanbul", "/tags/κοσμοσ", "/istanbul-0/istanbul"]));

    // Of a term's several spellings, Hugo takes any.
    const titles = new Map(all.map(({ path, title }) => [path, title]));
    const paths = names.map((one) => `/tags/${normalised(one)}`);
    const terms = pages.filter(({ path }) => paths.filter((one) => one === path).length === 1);
    expect(terms.length).toBeGreaterThan(names.length / 2);
    expect(terms.map(({ text }) => text.title)).toEqual(terms.map(({ path }) => titles.get(path)));
  });
});

const PATHS = ["a", "b", "ab", "a,b", "a}", "a-b", "a!", "a^", "i", "σ", "d/a", "d/b", "d/e/a", "d/ab/a"].map(
  (one) => `/c/${one}`,
);
const STEPS = [
  ..."abd,}-!^/*?",
  "**",
  "{a,b}",
  "{a,d/{a,b}}",
  "[ab]",
  "[!a]",
  "[a-c]",
  "[!b-d]",
  "[ab-d]",
  "[^a]",
  "İ",
  "Σ",
];
const glob = fc
  .array(fc.constantFrom(...STEPS, "\\,", "\\a", "d/"), { minLength: 1, maxLength: 3 })
  .map((steps) => `/c/${steps.join("")}`);

withHugo(["newest", "0.131"], "a cascade's glob", (hugo) => {
  test("matches the same pages in Hugo, in the partial and here", () => {
    const globs = [...new Set(["/c/a,b", ...fc.sample(glob, { seed: 1, numRuns: runs(300) })])];
    const cascade = globs.map((path, i) => ({
      [hugo.release === "newest" ? "target" : "_target"]: { path },
      params: { [`g${i}`]: true },
    }));
    const template = `{{ range $i, $glob := site.Params.globs }}{{ range site.RegularPages }}
      {{ $all = $all | append (dict "glob" $glob "path" .Path "hugo" (isset .Params (printf "g%d" $i))
        "partial" (partial "glob.html" (slice $glob .Path))) }}{{ end }}{{ end }}`;
    const files = {
      ...Object.fromEntries(PATHS.map((path) => [`content${path}.md`, md("title: A")])),
      "layouts/partials/glob.html": readFileSync(join(ROOT, "layouts/partials/og-card/glob.html")),
    };
    const { all } = built(hugo, template, files, { ...ONLY_PAGES, cascade, params: { globs } });
    expect(all).toHaveLength(globs.length * PATHS.length);
    expect(all.filter(({ glob, path, hugo, partial }) => partial !== hugo || matchesGlob(glob, path) !== hugo)).toEqual(
      [],
    );
  });
});

withHugo(["newest"], "a glob that cannot be read", (hugo) => {
  test.each(["/[a-zA-Z]", "/[z-a]", "/[]", "/[a", "/{a,b", "/a\\"])("stops Hugo, and is refused: %s", (path) => {
    const config = { cascade: [{ target: { path }, params: { a: 1 } }] };
    expect(hugo.run(folderWith({ "hugo.json": JSON.stringify(config) })).status).toBe(1);
    expect(attempt(() => matchesGlob(path, "")).message).toMatch(/^the pattern .*; /);
  });
});

import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { factsOfBoth } from "../support/site-facts.js";

const keys = ["cover", "Cover.Image", "thumbnail", "images"];

/** Each file is a picture of its own. */
const pictures = (...names) => Object.fromEntries(names.map((name, i) => [name, samplePicture(8 + i, 8)]));

const PICTURES = pictures(
  ...["assets/both.png", "assets/img/a.png", "static/both.png", "static/img/s.png", "static/img/My Pic é.png"],
  ...["static/100%.png", "static/UP.PNG", "static/dir.png/x.png", "themes/t/static/t.png", "themes/t/static/img/s.png"],
  ...["themes/t/assets/ta.png", "secret.png", "mounted/m.png", "content/p/own/both.png", "content/p/url/c.png"],
);

/** Front matter, and the file that it gives or why it gives none. */
const CASES = [
  ["thumbnail: both.png", "assets/both.png"],
  ["thumbnail: /img/a.png", "assets/img/a.png"],
  ["thumbnail: ./img//s.png", "static/img/s.png"],
  ["thumbnail: t.png", "themes/t/static/t.png"],
  ["thumbnail: ta.png", "themes/t/assets/ta.png"],
  ["thumbnail: UP.PNG", "static/UP.PNG"],
  ["thumbnail: https://example.org/blog/img/s.png", "static/img/s.png"],
  ["thumbnail: /blog/img/s.png?v=2#center", "static/img/s.png"],
  ["thumbnail: img/My%20Pic%20%C3%A9.png", "static/img/My Pic é.png"],
  ["thumbnail: img/My Pic é.png", "static/img/My Pic é.png"],
  ["thumbnail: 100%.png", "static/100%.png"],
  ["images: [t.png, both.png]", "themes/t/static/t.png"],
  ["cover: {image: t.png}\nthumbnail: both.png", "themes/t/static/t.png"],
  ["cover: {image: ''}\nthumbnail: []\nimages: t.png", "themes/t/static/t.png"],
  ["cover: true\nimages: [t.png]", "themes/t/static/t.png"],
  ["cover: false\nimages: []", undefined],
  ["cover: {alt: a}", /^cover is a table/],
  ["images: [{src: t.png}]", /^images is a table/],
  ["cover: gone.png\nimages: [t.png]", /^cover "gone.png" is not in this page's bundle, in assets\/ or in static\//],
  ["thumbnail: https://example.com/img/s.png", /is not fetched/],
  ["thumbnail: //example.com/img/s.png", /is not fetched/],
  ["thumbnail: ../secret.png", /has "\.\."/],
  ["thumbnail: /img/%2e%2e/%2E%2E/secret.png", /is not in/],
  ["thumbnail: ..\\secret.png", /has "\.\."/],
  ["thumbnail: a%00.png", /is not in/],
  ["thumbnail: dir.png", /is not in/],
  ["thumbnail: both.png/a.png", /is not in/],
  ["thumbnail: img", /is not in/],
  [`thumbnail: ${"a".repeat(300)}.png`, /is not in/],
  ["thumbnail: v.svg", /is not a PNG/],
  ["thumbnail: m.png", /templates cannot read/],
];

withHugo(["newest", "0.131"], "the picture that a page names", (hugo) => {
  let site = "";
  let both = {};
  beforeAll(() => {
    site = folderWith({
      "hugo.toml": 'baseURL = "https://example.org/blog"\ntheme = "t"\nstaticDir = ["static", "mounted"]',
      ...PICTURES,
      "static/v.svg": "<svg/>",
      ...Object.fromEntries(CASES.map(([yaml], i) => [`content/${i}.md`, md(yaml)])),
      "content/p/own/index.md": md("thumbnail: /both.png"),
      "content/p/url/index.md": md("thumbnail: /p/url/c.png"),
    });
    both = factsOfBoth(hugo, site, { keys });
  });

  test("is the same in the partial and its twin", () => {
    expect(both.ours).toEqual(both.hugos);
  });

  test("is in the bundle, else assets, else static, and never outside", () => {
    const found = (source) => {
      const { path, whyMissing } = both.pages[`en content/${source}`].thumbnail(keys);
      return path?.slice(site.length + 1).replaceAll("\\", "/") ?? whyMissing;
    };
    expect(CASES.map((_, i) => found(`${i}.md`))).toEqual(
      CASES.map(([, result]) => (result instanceof RegExp ? expect.stringMatching(result) : result)),
    );
    expect(["p/own/index.md", "p/url/index.md"].map(found)).toEqual(["content/p/own/both.png", "content/p/url/c.png"]);
    expect(both.pages["en content/12.md"].thumbnail(keys).key).toBe("Cover.Image");
  });

  test("is resized anew when a file in static is edited", () => {
    const layout = `{{ with partial "og-card/page/picture.html" (dict "page" . "keys" "thumbnail") }}
      {{ if eq $.Path "/3" }}{{ warnf "height %d" (.Resize "4x").Height }}{{ end }}{{ end }}`;
    write(site, { "layouts/_default/single.html": layout, "themes/t/static/t.png": samplePicture(8, 8) });
    expect(hugo.build(site)).toContain("height 4");
    write(site, { "themes/t/static/t.png": samplePicture(8, 16) });
    expect(hugo.build(site)).toContain("height 8");
  });
});

const LANGUAGES = ["en", "fr", "de"];
const SUFFIXES = [".en", ".fr", ".de", ""];
const ONE_EACH = SUFFIXES.map((_, i) => samplePicture(8 + i, 8));

/** A bundle for each way in which three translations are built, drafts or absent, with each of these sets of files. */
function translatedBundles(states, fileSets) {
  const files = {};
  for (const pages of states.flatMap((a) => states.flatMap((b) => states.map((c) => [a, b, c])))) {
    for (const suffixes of fileSets) {
      const folder = `content/s/${pages.join("-")}${suffixes.map((suffix) => suffix.replace(".", "_") || "_").join("")}`;
      for (const [i, state] of pages.entries()) {
        const text = md(`thumbnail: c.png\ndraft: ${state === "draft"}`);
        if (state !== "absent") files[`${folder}/index.${LANGUAGES[i]}.md`] = text;
      }
      for (const suffix of suffixes) files[`${folder}/c${suffix}.png`] = ONE_EACH[SUFFIXES.indexOf(suffix)];
    }
  }
  return files;
}

const languages = (own = (_) => "") =>
  `defaultContentLanguage = "fr"\ndisableKinds = ["taxonomy", "term", "rss"]\n` +
  LANGUAGES.map((code, i) => `[languages.${code}]\nweight = ${i + 1}\n${own(code)}\n`).join("");

withHugo(["newest", "0.131"], "a picture in a bundle", (hugo) => {
  test("is the nearest language's, if the page is built in that language", () => {
    // Older Hugos lose files at random when a translation is a draft or absent.
    const states = hugo.release === "newest" ? ["built", "draft", "absent"] : ["built"];
    const fileSets = [[""], [".de"], [".en", ".de"], [".fr", ""], [".en", ""]];
    const site = folderWith({ "hugo.toml": languages(), ...translatedBundles(states, fileSets) });
    const { ours, hugos, pages } = factsOfBoth(hugo, site);
    expect(ours).toEqual(hugos);
    if (hugo.release !== "newest") return;
    expect(pages["en content/s/built-draft-absent_/index.en.md"].thumbnail(["thumbnail"]).whyMissing).toMatch(
      /belongs to this page in "fr", which Hugo does not build; name the file c\.en\.png/,
    );
  });

  test.runIf(hugo.release === "newest")("is in every language when each has its own host", () => {
    const config = languages((code) => `baseURL = "https://${code}.example.org/"`);
    const site = folderWith({ "hugo.toml": config, ...translatedBundles(["built", "absent"], [[""], [".de"]]) });
    const { ours, hugos } = factsOfBoth(hugo, site, { names: ["host"] });
    expect(ours).toEqual(hugos);
    expect(ours["en content/s/built-absent-absent_/index.en.md"].picture).toBeTruthy();
  });

  test.runIf(hugo.release === "newest")("is found by any name that Hugo has for it", () => {
    const renaming = (name, src, to) => md(`thumbnail: ${name}\nresources: [{src: "${src}", name: "${to}"}]`);
    const named = {
      "content/p/_index.md": md("thumbnail: images/c.png"),
      "content/p/case/index.md": md("thumbnail: my-cover.png"),
      "content/p/counter/index.md": renaming("photo-2", "*.png", "photo-:counter"),
      "content/p/renamed/index.md": renaming("c.png", "c.png", "featured"),
      "content/p/rivals/index.md": renaming("featured", "*.png", "featured"),
      "content/p/sibling.md": md("thumbnail: c.png"),
      "content/p/lender/index.md": md("translationKey: k\nthumbnail: c.png"),
      "content/p/borrower/index.fr.md": md("translationKey: k\nthumbnail: c.png"),
      "content/_index.md": md("thumbnail: images/c.png"),
    };
    const files = pictures(
      ...["images/c.png", "p/images/c.png", "p/case/My Cover.PNG", "p/counter/a.png", "p/counter/b.png"],
      ...["p/renamed/c.png", "p/rivals/B.png", "p/rivals/a.png", "p/sibling/c.png", "p/lender/c.png", "s/c.png"],
    );
    const site = folderWith({
      "hugo.toml": "[languages.en]\n[languages.fr]",
      ...named,
      "content/s/a.md": "",
      "content/s/_index.fr.md": md("thumbnail: c.png"),
    });
    write(join(site, "content"), files);
    const { ours, hugos } = factsOfBoth(hugo, site);
    expect(ours).toEqual(hugos);
    expect(Object.values(ours).filter(({ picture }) => picture)).toHaveLength(Object.keys(named).length);
  });
});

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

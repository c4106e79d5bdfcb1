import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { renderText } from "../../src/index.js";
import { FONTS, folderWith, write } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";

const SIX_FONTS = ["fira", "jetbrains", "roboto", "interMedium", "dejavu", "cff"];
const PROSE = "AVATAR Toyota, WAVE. To You: “Ÿes” — office fjord café 0.1% (P.J.) and enough words to wrap twice";
const ASCII = String.fromCharCode(...Array.from({ length: 94 }, (_, i) => 33 + i)).replace(/.{12}/g, "$& ");
const ALIGNMENTS = ["left", "center", "right"].flatMap((x) => ["top", "center", "bottom"].map((y) => [x, y]));
const AT_EDGE = "To AVA Wave";

const cases = [
  ...SIX_FONTS.flatMap((font, f) => [
    { name: "Hugo's defaults", font, text: PROSE },
    { name: "all of ASCII", font, text: ASCII, size: 48 },
    { name: "a fractional size", font, text: PROSE, size: 37.3, linespacing: 9 },
    { name: "missing glyphs", font, text: "a❯b ➜ 日本 😀 e\u0301 \u200b\ufeff!", size: 50 },
    ...ALIGNMENTS.filter((_, i) => font === "fira" || (i + f) % 3 === 0).map(([alignx, aligny]) => {
      const x = { left: 101, center: 381, right: 701 }[alignx];
      return { name: `${alignx} ${aligny}`, font, text: PROSE, size: 31, linespacing: 3, x, y: 211, alignx, aligny };
    }),
  ]),
  {
    name: "white space",
    font: "fira",
    text: "  a \t b\r\n\n\u00a0c\u0085d\re  \n",
    size: 40,
    y: 400,
    aligny: "bottom",
  },
  { name: "an over-wide first word", font: "fira", text: `${"x".repeat(40)} y`, size: 40 },
  { name: "off the edges", font: "fira", text: "Wg\nWg\nWg", size: 200, x: -37, y: -90 },
  { name: "negative spacing", font: "fira", text: "a\nb\nc", size: 30, linespacing: -46, y: 200, aligny: "center" },
  { name: "long slanted edges", font: "fira", text: "AV/", size: 420, y: -40 },
  { name: "glyphs over 512 px", font: "fira", text: "V", size: 900, y: -300 },
  { name: "a short colour with no #", font: "fira", text: "colour", size: 60, color: "f80" },
  { name: "a colour with alpha", font: "fira", text: "colour", size: 60, color: "#ffe0c080" },
];

withHugo(["newest"], "text", (hugo) => {
  let site = "";
  const draw = ({ name, font, text, alignx, aligny, ...settings }) =>
    renderText({
      text,
      alignx,
      aligny,
      settings: { ...settings, font: FONTS[font], base: join(site, "assets/base.png") },
    });
  const hugoPicture = (index) => readFileSync(join(site, `public/${index}.png`));
  const edgeCases = [];

  beforeAll(async () => {
    site = folderWith({
      "hugo.json": JSON.stringify(ONLY_PAGES),
      "assets/base.png": samplePicture(800, 420),
      ...Object.fromEntries(SIX_FONTS.map((font) => [`assets/${font}.ttf`, readFileSync(FONTS[font])])),
      "layouts/index.html": `{{ range $i, $case := resources.Get "cases.json" | transform.Unmarshal }}
        {{ $options := merge $case (dict "font" (resources.Get (printf "%s.ttf" $case.font))) }}
        {{ $image := (resources.Get "base.png").Filter (images.Text $case.text $options) }}
        {{ ($image | resources.Copy (printf "%d.png" $i)).Publish }}{{ end }}`,
    });
    // For each font, the last x at which we keep one line and the first at which we break it.
    for (const font of SIX_FONTS) {
      let [fits, breaks] = [0, 700];
      while (breaks - fits > 1) {
        const x = (fits + breaks) >> 1;
        if ((await draw({ font, text: AT_EDGE, size: 45, x })).lines.length === 1) fits = x;
        else breaks = x;
      }
      edgeCases.push(...[fits, breaks].map((x) => ({ font, text: AT_EDGE, size: 45, x })));
    }
    write(site, { "assets/cases.json": JSON.stringify([...cases, ...edgeCases]) });
    hugo.build(site);
  });

  test.each(cases.map((one, index) => [one.font, one.name, index]))("%s: %s", async (font, _, index) => {
    await expectSamePicture(hugoPicture(index), (await draw(cases[index])).png, { exact: font === "fira" });
  });

  test.each(SIX_FONTS)("%s: on both sides of the wrap edge", async (font) => {
    for (const side of [0, 1]) {
      const index = 2 * SIX_FONTS.indexOf(font) + side;
      const { png, lines } = await draw(edgeCases[index]);
      expect(lines).toHaveLength(1 + side);
      await expectSamePicture(hugoPicture(cases.length + index), png, { exact: font === "fira" });
    }
  });
});

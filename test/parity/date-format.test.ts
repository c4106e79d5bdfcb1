import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import dates from "../../layouts/partials/og-card/dates.json" with { type: "json" };
import { canFormat, formatDay } from "../../src/settings/date-format.js";
import { openSite } from "../../src/site/config/site.js";
import { filesIn, folderWith, ROOT } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";

const LAYOUTS = [":date_short", ":date_medium", ":date_long", ":DATE_FULL", "Monday 2 January", "Mon, 02 Jan 06"];
/** Every month and every weekday, with days of one digit and of two. */
const DAYS = Array.from({ length: 12 }, (_, i) => new Date(Date.UTC(2024, i, 1 + 2 * i)).toISOString().slice(0, 10));

/** The partial asks only for a page's date and language, so a dict can stand for one. */
const TEMPLATE = `{{ $all := slice }}{{ range $day := site.Params.days }}{{ range site.Params.layouts }}
  {{ $card := partial "og-card/date.html" (slice (dict "Date" (time.AsTime $day) "Language" $.Language) .) }}
  {{ $all = $all | append (dict "day" $day "layout" . "card" $card "hugo" (time.Format . $day) "short" (time.Format "|Jan|Mon|" $day)) }}
{{ end }}{{ end }}{{ jsonify $all }}`;

/** For each language, day and layout: what the partial, `time.Format` and the preview write. */
function written(hugo, config) {
  const partials = Object.entries(filesIn(join(ROOT, "layouts"), "layouts/")).filter(([name]) => /\/date/.test(name));
  const shared = { ...ONLY_PAGES, outputs: { home: ["json"] }, params: { days: DAYS, layouts: LAYOUTS } };
  const site = folderWith({
    "hugo.json": JSON.stringify({ ...shared, defaultContentLanguageInSubdir: true, ...config }),
    "layouts/index.json": TEMPLATE,
    ...Object.fromEntries(partials),
  });
  hugo.build(site);
  return openSite({ site }).languages.flatMap(({ code, locale }) =>
    JSON.parse(readFileSync(join(site, "public", code, "index.json"), "utf8")).map((row) => ({
      ...row,
      code,
      preview: formatDay(row.day, row.layout, locale),
    })),
  );
}

const languagesOf = (codes) => ({ languages: Object.fromEntries(codes.map((code) => [code, { weight: 1 }])) });
const march = (rows) => rows.filter(({ day, layout }) => day === "2024-03-05" && layout === ":date_long");

withHugo(["newest", "0.131"], "a date in the page's language", (hugo) => {
  test("is the preview's in every language of dates.json, in each month and each form", () => {
    const rows = written(hugo, languagesOf(Object.keys(dates)));
    expect(rows).toHaveLength(53 * 12 * LAYOUTS.length);
    expect(rows.filter(({ card, preview }) => card !== preview)).toEqual([]);
    if (hugo.release !== "newest") return;

    // Hugo leaves a pattern's letters in Finnish and Thai, has empty short names in some languages, and lacks two keys.
    const lacksName = ({ layout, short }) => layout === "Mon, 02 Jan 06" && short.includes("||");
    const sound = rows.filter(
      (row) => !/cccc|\bG\b/.test(row.hugo) && !lacksName(row) && !/^zh-(hk|tw)/.test(row.code),
    );
    expect(sound.length).toBeGreaterThan(0.9 * rows.length);
    expect(sound.filter((row) => row.card !== row.hugo.replaceAll("\u202f", "\u00a0"))).toEqual([]);
  });

  test.each([
    [{ languageCode: "de-DE" }, ["5. März 2024"]],
    [{ defaultContentLanguage: "zh-cn" }, ["2024年3月5日"]],
    [
      { languages: { en: { languageCode: "en_GB" }, br: { languageCode: "pt-BR" } } },
      ["5 March 2024", "5 de março de 2024"],
    ],
    [{ languageCode: "en-US", ...languagesOf(["en", "fr"]) }, ["March 5, 2024", "5 mars 2024"]],
  ])("takes its locale from %j", (config, expected) => {
    const rows = march(written(hugo, config));
    expect(rows.map(({ card }) => card)).toEqual(expected);
    expect(rows.map(({ preview }) => preview)).toEqual(expected);
  });

  test("is Hugo's in any other language, which the preview knows that it cannot match", () => {
    const [{ card, preview }] = march(written(hugo, { defaultContentLanguage: "cy" }));
    expect([card, preview]).toEqual(["5 Mawrth 2024", "March 5, 2024"]);
    expect([":date_short", "2 Jan", "02.01.2006"].map((layout) => canFormat(layout, "cy"))).toEqual([
      false,
      false,
      true,
    ]);
  });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDate } from "../../src/site/content/dates.js";
import { run } from "../support/cli.js";
import { folderWith, md } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { runs } from "../support/runs.js";

const SOUND = [
  ...["2024-03-07", "2024-02-29", "2023-12-31T23:30:00Z", "2024-03-07T10:00:00+01:00", "2024-03-31T02:30:00"],
  ...["2024-03-07T9:00:00.123-0800", "2024-10-27 01:30:00", "2024-03-07 10:00:00Z", "2024-03-07 10:00:00+0100"],
  ...["2024-03-07 10:00:00 +01:00", "2024-03-07 10:00:00 -0700", "2024-03-07 10:00:00.5 +0100 CET", "07 Mar 2024"],
  ...["07 Mar 24 23:00 +0100", "30 Apr 69 23:00 CEST", "Thu, 07 Mar 2024 23:00:00 CET", "Mar  7 23:00:00.000"],
  ...["Thu, 07 Mar 2024 23:00:00 -0500", "Thursday, 07-Mar-24 23:00:00 GMT+3", "Thu Mar  7 23:00:00 2024", "11:04PM"],
  ...["Thu Mar 07 23:00:00 +0100 2024", "Thu Mar 17 23:00:00 WITA 2024", "Thu, 07 Mar 2024 23:00:00 +03"],
];
const TEMPTING = [
  ...[
    "March 7, 2024",
    "2024-02-30",
    "2024-03-07T10:00:00 +01:00",
    "2024-03-07T10:00",
    "2024-03-07 10:00",
    "2024/03/07",
  ],
  ...["7 Mar 2024", "07 March 2024", "2024-3-7", "2024-03-07Z", "2024-03-07 10:00:00 UTC", "2023-02-29", " "],
  ...[
    "2024-03-07 10:00:00 +0100 +0100",
    "2024-03-07T24:00:00Z",
    "2024-03-07T10:00:00+24:60",
    "2024-03-07T10:00:00+25:00",
  ],
];
const SWAPS = [
  ..."0123456789 -+:.,TZtz",
  "",
  "  ",
  "00",
  "12",
  "13",
  "24",
  "31",
  "60",
  "UTC",
  "GMT",
  "ChST",
  "feb",
  "SUN",
];

/** A sound date with up to two of its numbers, words or marks changed. */
const spelling = fc
  .tuple(
    fc.constantFrom(...SOUND),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(...SWAPS), fc.nat(35)), { maxLength: 2 }),
  )
  .map(([date, swaps]) => {
    const parts = date.match(/\d\d?|[a-z]+|./gi);
    for (const [at, swap, number] of swaps) {
      const i = at % parts.length;
      parts[i] = number && /\d/.test(parts[i]) ? String(number).padStart(2, "0") : swap;
    }
    return parts.join("");
  });

const siteOf = (pages, config = {}) =>
  folderWith({
    "hugo.json": JSON.stringify({ title: "T", buildFuture: true, ...ONLY_PAGES, ...config }),
    "layouts/single.html": '{{ warnf "DATE %s %d %s" .File.Path .Date.Unix (.Date.Format "2006-01-02") }}',
    ...Object.fromEntries(Object.entries(pages).map(([name, text]) => [`content/${name}`, text])),
  });

withHugo(["newest"], "dates in front matter", (hugo) => {
  /** Hugo logs every date that it refuses, and renders the rest before it fails. */
  async function judged(site) {
    const { stdout, stderr } = hugo.run(site);
    const log = stdout + stderr;
    const refused = new Set([...log.matchAll(/not a parsable date: see .*content.(.*)/g)].map(([, name]) => name));
    const dates = [...log.matchAll(/DATE (\S+) (\S+) (\S+)/g)].filter(([, name]) => !refused.has(name));
    const problems = (await run(site, ["check", "--json"])).json.pages.flatMap((page) => page.problems);
    const errors = problems.filter(({ rule }) => rule === "unreadable").map(({ file }) => file.replace("content/", ""));
    return { refused, errors: new Set(errors), dates };
  }

  test("check has an error exactly when Hugo refuses one, and the others are Hugo's moment and day", async () => {
    const random = [...new Set(fc.sample(spelling, { seed: 1, numRuns: runs(1500) }))].filter(Boolean);
    const spellings = [...SOUND, ...TEMPTING, ...random];
    const pages = spellings.map((date, i) => [`${i}.md`, md(`title: A\ndate: ${JSON.stringify(date)}`)]);
    const { refused, errors, dates } = await judged(siteOf(Object.fromEntries(pages), { timeZone: "Europe/Berlin" }));

    const written = (name) => spellings[Number.parseInt(name, 10)];
    expect([...errors].map(written).sort()).toEqual([...refused].map(written).sort());
    expect(refused.size + dates.length).toBe(spellings.length);
    expect(Math.min(refused.size, dates.length)).toBeGreaterThan(spellings.length / 8);
    // Before standard time, a zone's offset has seconds, which no card depends on.
    for (const [, name, unix, day] of dates.filter(([, , , day]) => day > "1900")) {
      expect(parseDate(written(name), "Europe/Berlin"), written(name)).toEqual({ moment: unix * 1000, day });
    }
  });

  test("under any of their keys, of any type, and on pages that are not built", async () => {
    const yaml = [
      ...[
        "lastmod: soon",
        "modified: soon\ndate: 2020-01-01",
        "expiryDate: never",
        "pubdate: false",
        "published: true",
      ],
      ...["draft: true\ndate: soon", "headless: true\nlastmod: soon", "date: true", "date: []", "date: 1.5"],
      ...["date: 2024", "date:", 'date: ""', "params: {date: soon}", "publishDate: 2020-01-01\npublished: soon"],
    ];
    const { refused, errors } = await judged(
      siteOf(
        {
          ...Object.fromEntries(yaml.map((text, i) => [`${i}.md`, md(`title: A\n${text}`)])),
          "json.md": '{"title": "A", "date": 1700000000}\n',
          "time.md": '+++\ntitle = "A"\ndate = 10:00:00\n+++\n',
          "offset.md": '+++\ntitle = "2024-02-30"\ndate = 2024-03-07T10:00:00+01:00\n+++\n',
          "stamp.org": "#+TITLE: A\n#+DATE: <2024-03-07 Thu>\n",
          "2024-02-30-name.md": md("title: A"),
        },
        { security: { allowContent: [".*"] }, frontmatter: { date: [":filename", ":default"] } },
      ),
    );
    expect(errors).toEqual(refused);
    expect(refused.size).toBe(12);
  });

  test("a day of TOML that the calendar lacks stops both", async () => {
    const site = siteOf({ "a.md": '+++\ntitle = "A"\ndate = 2024-02-30\n+++\n' });
    expect(hugo.run(site).status).toBe(1);
    expect((await run(site, ["check"])).stdout).toMatch(/a\.md:3.*date/s);
  });
});

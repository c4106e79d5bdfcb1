import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { bodySummary } from "../../src/site/content/summary.js";
import { folderWith } from "../support/files.js";
import { hidingBody, MARKER, SHORTCODES } from "../support/hiding-bodies.js";
import { withHugo } from "../support/hugo.js";
import { factsOfBoth } from "../support/site-facts.js";

const summaryOf = (body) => bodySummary((bytes) => Buffer.from(body).subarray(0, bytes).toString());

/** A body, and its summary. */
const BODIES = [
  ["The answer is {{< lock >}}room 12{{< /lock >}} for members.", ""],
  ["Hello there. The answer is {{% lock %}}room 12{{% /lock %}}. Bye.", "Hello there."],
  ["Install {{< param title >}} first.", ""],
  ["{{< param title >}} is quick.\nTry it.", ""],
  ["It works! Use a tool, e.g. {{< param title >}}.", "It works!"],
  ["He said “go.”{{< pic 1 >}} Then", "He said “go.”"],
  ["始めます。答えは{{< lock >}}十二{{< /lock >}}です。", "始めます。"],
  ["Write it so. `{{</* pic */>}}` is all.", "Write it so."],
  ['See [a]({{< ref "/" >}}#b) and <a href="{{% ref "/" %}}">c</a>.', 'See [a](##b) and <a href="#">c</a>.'],
  ["<!--more-->\nAfter.", ""],
  ["# Heading\n\n<!--more-->\n\nAfter.", ""],
  ['{{< pic src="a" >}}\n{{< toc >}}\n\nProse.', "Prose."],
  ["{{< lock />}}\n\nProse.\n\n{{< lock >}}a{{< /lock >}}", "Prose."],
  ["{{< paywall >}}\n\nFor members.", ""],
  ["{{< lock 1 >}}\n{{< lock 2 >}}\na\n{{< /lock >}}\n\nOuter.\n\n{{< /lock >}}\n\nProse.", "Prose."],
  [`{{< lock 1 >}}\n\n${"Long. ".repeat(9000)}\n\n{{< /lock >}}`, ""],
  ["- item {{< lock 1 >}}\n\nInside.\n\n{{< /lock >}}\n\nProse.", "Prose."],
  ["<div hidden>\n<div>\n</div>\n\nInside.\n\n</div>\n\nProse.", "Prose."],
  ["<details>\n\nSpoiler.\n\n</details>", ""],
  ['<div align="center">\n\nProse.\n\n</div>', "Prose."],
  ['One. Two <span style="display:none">three</span>.', "One."],
  [
    'Press <kbd>q</kbd> <img class="a"> in `<p hidden>` or a Vec<T>.',
    'Press <kbd>q</kbd> <img class="a"> in `<p hidden>` or a Vec<T>.',
  ],
  ["Prose <!-- never closed", "Prose"],
  ["<!-- a --> <!--\n\nInside.\n\n-->\nProse.", "Prose."],
  ["Prose.\n<section>\nLeft out with its HTML.", "Prose."],
  ["Inside.\n{.hidden}\n\nProse.", "Prose."],
  ["// A comment\n\nProse.\n// Another", "Prose."],
  [`${"Long. ".repeat(199)}Hidden.\n{.hidden}\n\nProse.`, "Prose."],
  ["////\n\nA comment.\n\n////", ""],
  ["* Notes :noexport:\n\nInside.", ""],
];

/** A body, its summary with markup = "strip", and with "keep" if that differs. */
const MARKDOWN = [
  ["Set max\\_size \\- see \\[page 2\\]\\!", "Set max_size - see [page 2]!"],
  ["A \\*starred\\* word \\(not *that* one\\)", "A *starred* word (not that one)", "A *starred* word (not *that* one)"],
  ["One\\\ntwo in C:\\Users, \\\\ and \\&amp;", "One two in C:\\Users, \\ and &amp;"],
  ["Use `unsafe` here.", "Use unsafe here.", "Use `unsafe` here."],
  ["Run ``a ` *b*`` or `\\_ [c] $d$`.", "Run a ` *b* or \\_ [c] $d$.", "Run ``a ` *b*`` or `\\_ [c] $d$`."],
  ["See [`a`] and **`b`**.", "See a and b.", "See `a` and **`b`**."],
  ["It needs \\(\\Omega(n)\\) steps.", ""],
  ["It is slow. It needs \\\\(n\\\\) steps.", "It is slow."],
  ["Divide. Take $\\frac{a}{b}$ of it.", "Divide."],
  ["Divide. Take $ \\frac{a}{b} $ or \\[a = b\\].", "Divide."],
  ["It was $5 and $10, $5-$10 in $HOME/$USER, or \\$3\\$.", "It was $5 and $10, $5-$10 in $HOME/$USER, or $3$."],
  ["The sum is\n$$\nx\n$$", ""],
  ["Add them. The sum is\n\n$$x$$\n\nMore.", "Add them."],
  ["Add them. The sum is\n\n\\[\nx\n\\]", "Add them."],
  ["**Background**\n\nProse.", "Prose."],
  ["*Updated 2024*\n\nProse.", "Prose."],
  ["_Updated 2024_\n\nProse.", "Prose."],
  ["__Why so?__\\\nProse.", "Prose."],
  ["**All of it matters.**\n\nProse.", "All of it matters.", "**All of it matters.**"],
  ["I write. There are topics such as:\n\n- a", "I write."],
  ["I write. **See [Mr. X](a):**\n- a", "I write.", "I write."],
  ["There are topics such as:\n\n- a", ""],
  ["Consider io.Reader:\n```\nSECRET\n\nSECRET.\n```\n\nIt prints:\n\n- a\n\nProse.", "Prose."],
  ["The answer is:\n\n{{< lock >}}\n\nSECRET.\n\n{{< /lock >}}\n\nProse.", "Prose."],
  ["To install it with io.js\n```\nSECRET\n\nSECRET.\n```\n\nProse.", "Prose."],
  ["A tool that counts words\n\n```\nwc\n```\n\nProse.", "A tool that counts words"],
  ["It counts words.\n~~~\nwc\n~~~\n\nProse.", "It counts words."],
  ["The answer is:\n\n<!--more-->\n\nSECRET.", ""],
  ["Use a tool, e.g. this:\n\n- a", ""],
  ["I write.[^1] Such as:\n\n- a\n\nProse.", "I write.", ""],
  ["It is this:\nall of it.", "It is this: all of it."],
  ["One. Two ~~~{{< lock >}}SECRET{{< /lock >}}~~~.", "One."],
];

/** A page with no title, and what stands in for it. */
const UNTITLED = [
  ["---\nlinkTitle: Short\n---\n# Long", "Short"],
  ["\n# Installing\n\nProse.", "Installing"],
  ["---\nweight: 1\n---\r\n<!-- A licence -->\r\n# Using `a` *now* {#use}\r\n", "Using a now"],
  ["C# and F# ##\n=====\n", "C# and F# ##"],
  ["# C# ##", "C#"],
  ["Prose.\n\n# Background", "page"],
  ['---\ntitle: "\\n"\n---\n', "page"],
  ['---\ntitle: " "\nlinkTitle: "\\t"\n---\n# Blank', "Blank"],
  ["## Introduction", "page"],
  ["# For {{< lock >}}members{{< /lock >}}", "page"],
  ["<!--\n# Hidden\n-->", "page"],
  ["---\npassword: x\n---\n# Hidden", "page"],
  ["---\ntitle: שלום\n---\n# Hello", "page"],
];

/** Front matter of a page whose body is "Body.", and its summary. */
const FRONT_MATTER = [
  ["password: x", ""],
  ["Password: 1234", ""],
  ["params: {password: x}", ""],
  ["password: ''", "Body."],
  ["password: []", "Body."],
  ['summary: "In short:"', "In short:"],
  ["layout: archives\nsummary: archives", "Body."],
  ["layout: archives\nsummary: Everything", "Everything"],
  ["password: x\nsummary: A teaser", "A teaser"],
  ["summary: One.<!-- note --> It is <b hidden>12</b>.", "One."],
];

test.each(BODIES)("a summary has only what is sure to be shown: %#", (body, summary) => {
  expect(summaryOf(body)).toBe(summary);
});

test("no summary has what a body hides", () => {
  const summaries = fc.sample(hidingBody, { seed: 17, numRuns: 3000 }).map((body) => [body, summaryOf(body)]);
  expect(summaries.find(([, summary]) => summary.includes(MARKER))).toBeUndefined();
  expect(summaries.filter(([, summary]) => summary).length).toBeGreaterThan(500);
});

const RANDOM = fc.sample(hidingBody, { seed: 18, numRuns: 150 });

withHugo(["newest", "0.131"], "a summary", (hugo) => {
  let both = {};
  let stripped = {};
  const summaryAt = (name) => both.hugos[`en content/${name}.md`].summary;
  beforeAll(() => {
    const site = folderWith({
      "hugo.toml":
        'disableKinds = ["taxonomy", "term", "rss", "sitemap"]\n[[cascade]]\npassword = "x"\n_target.path = "/config/**"',
      ...SHORTCODES,
      ...Object.fromEntries(BODIES.map(([body], i) => [`content/b/${i}.md`, `---\ntitle: T\n---\n${body}`])),
      ...Object.fromEntries(FRONT_MATTER.map(([yaml], i) => [`content/f/${i}.md`, `---\n${yaml}\n---\nBody.`])),
      ...Object.fromEntries(RANDOM.map((body, i) => [`content/r/${i}.md`, `---\ntitle: T\n---\n${body}`])),
      ...Object.fromEntries(MARKDOWN.map(([body], i) => [`content/m/${i}.md`, `---\ntitle: T\n---\n${body}`])),
      ...Object.fromEntries(UNTITLED.map(([file], i) => [`content/u/${i}/page.md`, file])),
      "content/locked/_index.md": "---\ncascade: {params: {password: x}}\n---\nBody.",
      "content/locked/a.md": "Body.",
      "content/config/a.md": "Body.",
    });
    both = factsOfBoth(hugo, site, { names: ["summary"] });
    stripped = factsOfBoth(hugo, site, { names: ["summary"], markup: "strip" });
  });

  test("is the same in the partials and their twins, and has nothing hidden", () => {
    expect(both.ours).toEqual(both.hugos);
    expect(RANDOM.filter((_, i) => summaryAt(`r/${i}`).includes(MARKER))).toEqual([]);
  });

  test("reads as the page does, with no escapes, maths, heading or lead-in", () => {
    expect(stripped.ours).toEqual(stripped.hugos);
    expect(JSON.stringify(stripped.hugos)).not.toContain(MARKER);
    const found = MARKDOWN.map(([body], i) => [
      body,
      stripped.hugos[`en content/m/${i}.md`].summary,
      summaryAt(`m/${i}`),
    ]);
    expect(found).toEqual(MARKDOWN.map(([body, strip, keep = strip]) => [body, strip, keep]));
  });

  test("is no title: a missing one gives way to the linkTitle or the opening heading", () => {
    expect(UNTITLED.map(([file], i) => [file, both.hugos[`en content/u/${i}/page.md`].name])).toEqual(UNTITLED);
  });

  test("has nothing of a body that a password guards", () => {
    expect(FRONT_MATTER.map(([yaml], i) => [yaml, summaryAt(`f/${i}`)])).toEqual(FRONT_MATTER);
    expect([summaryAt("locked/a"), summaryAt("config/a")]).toEqual(["", ""]);
  });
});

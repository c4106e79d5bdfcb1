import fc from "fast-check";

export const MARKER = "SECRET";

/** Shortcodes that hide what they are given, as a theme's might. */
export const SHORTCODES = {
  "layouts/shortcodes/lock.html": "{{ $inner := .Inner }}Locked",
  "layouts/shortcodes/members/only.html": "{{ $inner := .Inner }}",
  "layouts/shortcodes/raw.html": "{{ .Inner }}",
  "layouts/shortcodes/pic.html": "<img>",
  "layouts/shortcodes/toc.html": "",
  "layouts/shortcodes/paywall.html": "<div hidden>",
};

const PAIRS = [
  ["{{< lock >}}", "{{< /lock >}}"],
  ['{{% lock "a >}} b" %}}', "{{% /lock %}}"],
  ["{{<members/only\n  2>}}", "{{</members/only>}}"],
  ["<!-- {{< lock 1 >}} -->", "<!-- {{< /lock >}} -->"],
  ["{{< raw >}}<div hidden>{{< /raw >}}", "{{< raw >}}</div>{{< /raw >}}"],
  ["<div hidden>", "</div>"],
  ['<DIV title="a > b"\n  style="display: none">', "</DIV>"],
  ["<span class=spoiler>", "</span>"],
  ["<details>", "</details>"],
  ["<template>", "</template>"],
  ["<my-spoiler>", "</my-spoiler>"],
];
const FILLERS = ["Shown words.", "and more", "# Heading", "- item", "> quote", "`</div>`", "<b>bold</b>", "<br>"];
const OTHERS = ["<div>plain</div>", "<span>plain</span>", "```\n</div></details>\n```", '{{< pic "a" >}}'];

const gap = fc.constantFrom(" ", "\n", "\n\n", "\n\n", "\r\n\r\n");
const joined = (piece) =>
  fc.array(fc.tuple(piece, gap), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.flat().join(""));
const filler = fc.constantFrom(...FILLERS, ...OTHERS);
const secret = fc.constantFrom(`The ${MARKER} is here.`, MARKER, `${MARKER}.\n\nAnother ${MARKER}.`);
const padding = fc.oneof({ arbitrary: fc.constant(""), weight: 20 }, fc.constant("Long. ".repeat(1500)));

const { hidden } = fc.letrec((tie) => ({
  hidden: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(gap, secret, gap).map((inside) => `<!--${inside.join("")}-->`),
    secret.map((text) => `{{< pic \`${text}\` >}}`),
    secret.map((text) => `<script>\n\n${text}\n\n</script>`),
    {
      arbitrary: fc
        .tuple(fc.constantFrom(...PAIRS), gap, joined(fc.oneof(secret, secret, filler, tie("hidden"))), padding)
        .map(([[open, close], ...inside]) => `${open}${inside.join("")}${close}`),
      weight: 6,
    },
  ),
}));

const ending = fc.constantFrom("", "", `<!--more-->\n\nThe ${MARKER}.`, `{{< paywall >}}\n\nThe ${MARKER}.`);

/** Bodies that Hugo builds, with MARKER in every part that a reader does not see, and nowhere else. */
export const hidingBody = fc.tuple(joined(fc.oneof(filler, hidden)), ending).map((parts) => parts.join(""));

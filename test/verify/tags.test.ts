import { expect, test } from "vitest";
import { readTags } from "../../src/hugo/tags.js";

test.each([
  ['<meta property="og:image" content="a.png">', ["a.png"]],
  ["<META CONTENT='a.png' NAME='OG:image' />", ["a.png"]],
  [
    "<meta property=og:image content=https://x.org/a/og.png?v=1><meta name=og:image content=b>",
    ["https://x.org/a/og.png?v=1", "b"],
  ],
  ['<meta\n name="og:image" property = "og:image" title="a > b"\r\n content="a&#43;b&amp;c&#x2b;">', ["a+b&c+"]],
  ['<!-- <meta property="og:image" content="a"> -->', []],
  [`<script>"<meta property='og:image' content='a'>"</script><title><meta name=og:image></title>`, []],
  ['<link title="<meta name=og:image content=a>"><meta name=a content=it\'s><meta name=og:image content=b>', ["b"]],
  ['<body><meta property="og:image" content="a">', []],
])("reads %s", (html, images) => {
  expect(readTags(html).all("og:image")).toEqual(images);
});

test("passes over a picture of several megabytes that is written into the page", () => {
  const html = `<link href=data:image/png;base64,${"A".repeat(2e7)}><meta name=og:image content=a>`;
  expect(readTags(html).all("og:image")).toEqual(["a"]);
});

// The title is the text that changes when only a page's title changes, whatever the template calls it.

import { expect, test, vi } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { SiteOverlay } from "../../src/recipe/overlay.js";
import { titleTexts } from "../../src/recipe/scenes.js";
import { md } from "../support/files.js";
import { siteWith, TAG, withOwnHugo, withRecipe } from "./support.js";

/** A text that the parser cannot follow, so that only the record can say what it is. */
const hidden = (code) => `(partial "same.html" (slice ${code}))`;
const text = (code, size = 40) => `(images.Text ${code} (dict "size" ${size}))`;
const drawing = (filters, before = "") => `${before}{{ $card := (resources.Get "base.png").Filter ${filters} }}${TAG}`;
const stored = (code) => `{{ .Store.Set "t" (${code}) }}`;
const STORED = text(`(.Store.Get "t")`);
const FILES = { "layouts/partials/same.html": "{{ return index . 0 }}", "content/posts/a.md": md("title: One title") };

/** Each is a template, and the texts that are its title on a page titled "One title". */
const CASES = {
  function: [drawing(`${text("(.Section | title)", 60)} ${STORED}`, stored(".Title")), ["One title"]],
  name: [drawing(STORED, stored(`.Param "heading" | default .Name`)), ["One title"]],
  param: [drawing(STORED, stored(`$.Param "title" | upper | truncate 7 "" | print`)), ["ONE"]],
  index: [drawing(STORED, stored(`index .Params "title"`)), ["One title"]],
  decoy: [
    drawing(`${text("$title", 60)} ${STORED}`, `{{ $title := "Label" }}${stored("page.LinkTitle")}`),
    ["One title"],
  ],
  parent: [drawing(`${text("$p.Title", 60)} ${STORED}`, `{{ $p := .Site.Home }}${stored(".Title")}`), ["One title"]],
  breadcrumb: [drawing(`${text(`(print "~/" .Title)`, 20)} ${text(hidden(".Title"))}`), ["One title"]],
  shadow: [drawing(`${STORED} ${STORED}`, stored(".Params.title")), ["One title", "One title"]],
  counter: [
    drawing(`${text(`(print (.Store.Get "n"))`, 60)} ${STORED}`, `{{ .Store.Add "n" 1 }}${stored(".Title")}`),
    ["One title"],
  ],
  short: [
    drawing(
      `${STORED} $more`,
      `${stored(".Title")}{{ $more := slice }}{{ if lt (len .Title) 10 }}{{ $more = ${text('"More"', 60)} }}{{ end }}`,
    ),
    ["One title"],
  ],
  cached: [drawing(text(`(partialCached "heading.html" . .Path)`)), ["One title"]],
};

const titlesOf = (producer, page) => titleTexts(producer.sceneOf(page)).map((one) => one.text);

withOwnHugo(["newest", "0.131"], "a recipe's title", () => {
  test("is found in one run of Hugo", async () => {
    const files = Object.entries(CASES).flatMap(([name, [template]]) => [
      [`layouts/${name}/single.html`, `{{ block "b-${name}" . }}{{ end }}${template}{{ define "d-${name}" }}{{ end }}`],
      [`content/${name}/p.md`, md("title: One title")],
    ]);
    const root = siteWith("", {
      ...FILES,
      ...Object.fromEntries(files),
      "layouts/partials/heading.html": "{{ return .Title }}",
    });
    const record = vi.spyOn(SiteOverlay.prototype, "record");
    await withRecipe(root, {}, async (producer) => {
      const pages = (await producer.readPages()).pages.filter(({ path }) => path.endsWith("/p"));
      expect(Object.fromEntries(pages.map((page) => [page.path.split("/")[1], titlesOf(producer, page)]))).toEqual(
        Object.fromEntries(Object.entries(CASES).map(([name, [, titles]]) => [name, titles])),
      );
    });
    expect(record).toHaveBeenCalledOnce();
    record.mockRestore();
  });

  test.each([
    ["the parser sees it", text(".Title"), 1],
    ["only the record does", STORED, 2],
  ])("takes --size where %s", async (_, filter, runs) => {
    const root = siteWith(drawing(`${text("(.Section | title)", 30)} ${filter}`, stored(".Title")), FILES);
    const record = vi.spyOn(SiteOverlay.prototype, "record");
    await withRecipe(root, { size: "44" }, async (producer) => {
      const page = producer.typedPage(producer.site.languages[0], { title: "日本語" });
      await producer.load([page]);
      expect([textsOf(producer.sceneOf(page)).map(({ size }) => size), producer.edits]).toEqual([
        [30, 44],
        { "title.size": 44 },
      ]);
    });
    expect(record).toHaveBeenCalledTimes(runs);
    record.mockRestore();
  });

  test("goes by the template's word if that fails on another title", async () => {
    const root = siteWith(drawing(text(".Title"), `{{ if ne .Title "One title" }}{{ errorf "no" }}{{ end }}`), FILES);
    await withRecipe(root, {}, async (producer) => {
      const page = (await producer.readPages()).pages.find(({ path }) => path === "/posts/a");
      expect(titlesOf(producer, page)).toEqual(["One title"]);
    });
  });
});

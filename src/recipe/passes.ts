// Passes: in one run of Hugo, a page's layout runs again with another title, or with other values for the knobs.
// That is how the title is found, and how `tune` tries many values for the price of starting Hugo once.
//
// The overlay's layout is followed by a copy of itself in a loop. While that runs, the page's Store has the pass's
// number and title, and the templates read them where the author wrote `.Title` or a knob's number.

import { insertion, type Splice, spliced } from "../base/text-range.js";
import type { Template } from "../site/templates/layouts.js";
import { blockEnd, invocationsIn, isDefinition, type Pipeline, statementsOf } from "../site/templates/parse.js";
import { PASS_NUMBER, partial } from "./partials.js";
import { titleReadsIn } from "./title-reads.js";
import type { KnobValues } from "./values.js";

export interface Pass {
  /** In place of the run's. */
  values: KnobValues;
  /** In place of each page's own. */
  title?: string | undefined;
  /** Those that it is for, each as its language and its path: "en /posts/a". */
  pages: string[];
}

/** "title" is two passes, the second with other letters in the title, on as few pages as show which text that changes. */
export type Passes = Pass[] | "title";

/** Has an action take the pass's title, and share no cached partial with another pass. */
export function passEdits(pipeline: Pipeline, { text }: Template): Splice[] {
  const titles = titleReadsIn(pipeline).map(({ start, end, page }) => {
    const title = `(and page (eq page ${page}) (page.Store.Get "ogPreviewTitle"))`;
    return { start, end, text: `(or ${title} (${text.slice(start, end)}))` };
  });
  const cached = invocationsIn(pipeline).filter(
    ({ name, isPiped }) => !isPiped && /^(partialCached|partials\.IncludeCached)$/.test(name.text),
  );
  return [...titles, ...cached.map(({ end }) => insertion(end, ` ${PASS_NUMBER}`))];
}

/** What follows a layout that is already rewritten. A template may be defined only once, so the copy just calls it. */
export function loopOverPasses(layout: Template): string {
  const outermost = statementsOf(layout).filter(isDefinition);
  const definitions = outermost.filter(
    (one) => !outermost.some((other) => other.start < one.start && one.start < blockEnd(other)),
  );
  const calls = definitions.map((one) => ({
    start: one.start,
    end: blockEnd(one),
    text: one.keyword === "block" ? `{{ ${one.code.replace("block", "template")} }}` : "",
  }));
  const copy = `{{ with $ }}${spliced(layout.text, calls)}{{ end }}`;
  // `with partial` would make its body a template of its own in the newest Hugo, which cannot see a layout's blocks.
  const loop = `{{ $passes := ${partial("passes")} . }}{{ range $passes }}{{ ${partial("pass")} . }}${copy}{{ end }}`;
  return `${loop}{{ if $passes }}{{ ${partial("pass")} dict }}{{ end }}`;
}

/** The partials that the loop calls, by their names. */
export function passPartials(passes: Passes): Record<string, string> {
  const start = `
    {{- range slice "ogPreviewWraps" "ogPreviewCopies" "ogPreviewTexts" }}{{ page.Store.Delete . }}{{ end }}
    {{- page.Store.Set "ogPreviewPass" (int (.number | default 0)) }}{{ page.Store.Set "ogPreviewTitle" .title -}}`;
  return passes === "title" ? titlePartials(start) : { passes: givenPasses(passes), pass: start };
}

/** They are data, so that no title or path becomes code. */
function givenPasses(passes: Pass[]): string {
  const json = JSON.stringify({ all: passes.map(({ title, pages }, i) => ({ number: i + 1, title, pages })) });
  return `
    {{ $passes := slice }}{{ $page := print (lower page.Lang) " " page.Path }}
    {{ range (base64Decode "${Buffer.from(json).toString("base64")}" | transform.Unmarshal).all }}
      {{ if and (not ${PASS_NUMBER}) (in .pages $page) }}{{ $passes = $passes | append . }}{{ end }}
    {{ end }}
    {{ return $passes }}`;
}

/**
 * Pages of one kind that draw with the same calls are alike, so once a title has changed a text on one, the rest are
 * spared. The other title has as many letters and bytes in each word, so that the template takes the same branches.
 */
function titlePartials(start: string): Record<string, string> {
  const found = `(partialCached "og-preview/found.html" "")`;
  const alike = `(print page.Kind (page.Store.Get "ogPreviewCalls"))`;
  return {
    found: "{{ return newScratch }}",
    passes: String.raw`
      {{ $passes := slice }}
      {{ if and (page.Store.Get "ogPreviewCalls") (not ${PASS_NUMBER}) (not (${found}.Get ${alike})) }}
        {{ $title := page.Title | replaceRE "[a-z]" "q" | replaceRE "[A-Z]" "Q"
          | replaceRE "[\\x{c0}-\\x{7ff}]" "þ" | replaceRE "[\\x{800}-\\x{1fff}\\x{3040}-\\x{d7ff}]" "ゐ" }}
        {{ if eq $title page.Title }}{{ $title = print "x" $title }}{{ end }}
        {{ $passes = slice (dict "number" 1) (dict "number" 2 "title" $title) }}
        {{ page.Store.Set "ogPreviewAlike" ${alike} }}
      {{ end }}
      {{ return $passes }}`,
    pass: `
      {{- $texts := page.Store.Get "ogPreviewTexts" }}
      {{- if eq ${PASS_NUMBER} 1 }}{{ page.Store.Set "ogPreviewFirstTexts" $texts }}
      {{- else if and ${PASS_NUMBER} (ne $texts (page.Store.Get "ogPreviewFirstTexts")) }}
        {{- ${found}.Set (page.Store.Get "ogPreviewAlike") true }}
      {{- end }}${start}`,
  };
}

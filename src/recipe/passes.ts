// Passes: in one run of Hugo, a page's layout runs again with another title, or with other values for the knobs.
// That is how the title is found, and how `tune` tries many values for the price of starting Hugo once.
//
// The overlay's layout is followed by a copy of itself in a loop. While that runs, the page's Store has the pass's
// number and title, and the templates read them where the author wrote `.Title` or a knob's number.

import { insertion, type Splice, spliced, type TextRange } from "../base/text-range.js";
import type { Template } from "../site/templates/layouts.js";
import {
  blockEnd,
  invocationsIn,
  isDefinition,
  onlyOperand,
  operandsIn,
  type Pipeline,
  statementsOf,
  stringOf,
} from "../site/templates/parse.js";
import type { TitleCalls } from "./filters.js";
import type { RecordedPage } from "./overlay.js";
import { PASS_NUMBER, type PictureRecord, partial, type TextRecord } from "./partials.js";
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

/** Code that gives a page's title. */
interface TitleRead extends TextRange {
  /** The code for that page. */
  page: string;
}

const TITLE_FIELD = /^(\$\w*|page|)((?:\.\w+)*?)\.(?:Title|LinkTitle|Name|Params\.[Tt]itle)$/;
const PARAMS = /^(\$\w*|page|)((?:\.\w+)*?)\.Params?$/;

/** `.Title`, `.LinkTitle` and `.Name`, and the title as a parameter. Only Hugo knows whether it is of the page drawn. */
export function titleReadsIn(pipeline: Pipeline): TitleRead[] {
  const read = (pattern: RegExp, text: string, { start, end }: TextRange): TitleRead[] => {
    const [isRead, head = "", fields = ""] = pattern.exec(text) ?? [];
    return isRead ? [{ start, end, page: head + fields || "." }] : [];
  };
  const calls = invocationsIn(pipeline).filter(({ args }) => args.length > 0);
  const fields = operandsIn(pipeline).filter((operand) => !calls.some(({ name }) => name === operand));
  const byKey = calls.filter(
    ({ args, isPiped }) => !isPiped && /^title$/i.test(stringOf(onlyOperand(args.at(-1))) ?? ""),
  );
  return [
    ...fields.flatMap((operand) => read(TITLE_FIELD, operand.text, operand)),
    ...byKey.flatMap(({ name, args, end }) => {
      const params = name.text === "index" && args.length === 2 ? onlyOperand(args[0]) : name;
      return read(PARAMS, params?.text ?? "", { start: name.start, end });
    }),
  ];
}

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

/**
 * The title is the text that changes when only the title does. If several change, as a breadcrumb may, it is the largest.
 * @param areAll whether these are all of the site's pages. If not, one on which nothing changes proves nothing.
 */
export function titleCallsIn(pages: RecordedPage[], areAll: boolean): TitleCalls {
  const [seen, titles, smaller] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const page of pages) {
    const [texts = [], again = [], retitled = []] = [page, ...page.passes].map((one) => textsIn(one?.card));
    const drawnBy = (at: string, all: TextRecord[]): string =>
      all.flatMap((one) => (one.at === at ? one.text : [])).join("\n");
    // A text that differs from one pass to the next anyway, as the time does, says nothing.
    const steady = texts.filter(({ at }) => drawnBy(at, retitled) && drawnBy(at, texts) === drawnBy(at, again));
    const changed = steady.filter(({ at }) => drawnBy(at, texts) !== drawnBy(at, retitled));
    const sizeOf = (at: string): number =>
      Math.max(...changed.map((one) => (one.at === at && Number(one.options.size)) || 0));
    for (const { at } of changed) (changed.some((other) => sizeOf(other.at) > sizeOf(at)) ? smaller : titles).add(at);
    if (areAll || changed.length > 0) for (const { at } of steady) seen.add(at);
  }
  return new Map([...seen].map((at) => [at, titles.has(at) && !smaller.has(at)]));
}

function textsIn(picture: PictureRecord | null | undefined): TextRecord[] {
  if (!picture) return [];
  const own = picture.steps.flatMap((step) =>
    typeof step === "string" ? [] : "text" in step ? step : textsIn(step.picture),
  );
  return [...textsIn(picture.before), ...own];
}

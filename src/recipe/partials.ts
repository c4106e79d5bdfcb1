// The partials that record a recipe's drawing in place of doing it. They exist only in the overlay, where rewrite.ts
// sends the recipe's calls to them. Most take a slice: where the call is written, and then its arguments.
//
// They pass *stand-ins* around: dicts that take the place of a filter or of a picture with text on it. A stand-in has
// `ogRecord`, which says what was drawn, and `ogCall`, from which Hugo can make the real thing after all. A picture's
// record is in its URL, so og:image says how the card is drawn. Pictures with nothing recorded on them stay real.

import { LIMITS } from "../limits.js";
import type { Breaks } from "../wrap/pieces.js";

export const FOLDER = "og-preview";
export const PAGE_MARK = "og-preview-page-";
export const CARD_MARK = "og-preview-card-";
export const FILE_MARK = "og-preview-file-";
/** No partial has this name, so to call it stops Hugo at once, and at the author's line. */
export const TOO_MANY_STEPS = "og-preview-too-many-steps";
/** Code for the number of a pass (passes.ts), or 0 while the layout runs as the author wrote it. An adapter has no page. */
export const PASS_NUMBER = '(or (and page (page.Store.Get "ogPreviewPass")) 0)';

/** What is printed at the end of each page. */
export interface PageRecord {
  kind: string;
  path: string;
  lang: string;
  title: string;
  file: string;
  /** Its minor version: 131 for 0.131.0. */
  hugo: number;
  /** Its number, as in passes.ts. */
  pass: number;
  wraps: WrapRecord[] | null;
  /** By the path that `resources.Copy` was given. */
  copies: Record<string, PictureRecord> | null;
}

export interface WrapRecord {
  text: string;
  continuation: string;
  breaks: Breaks;
  maxChars: unknown;
  padChars: unknown;
  result: { firstLine: string; rest: string };
}

export interface PictureRecord {
  base: FileRecord;
  /** A string is what `Process` was given. */
  steps: (TextRecord | OverlayRecord | string)[];
  /** What was recorded before an operation that Hugo had to perform at once. The base is that operation's result. */
  before?: PictureRecord | null;
  /** The real picture, in a run that finishes them. */
  finished?: FileRecord;
}

export interface TextRecord {
  at: string;
  text: string;
  options: Record<string, unknown>;
  font: FileRecord | null;
}

export interface OverlayRecord {
  at: string;
  picture: PictureRecord;
  x: unknown;
  y: unknown;
}

/** A font or a picture: what Hugo published it as, and what the author calls it. */
export interface FileRecord {
  file: string;
  name: string;
}

/** What a picture's stand-in answers by itself. */
export const STAND_IN_FIELDS: RegExp =
  /^(RelPermalink|Permalink|Width|Height|Name|MediaType|ResourceType|Key|Data|Publish)$/;

export const partial = (name: string): string => `partial "${FOLDER}/${name}.html"`;
export const isStandIn = (value: string): string => `and (reflect.IsMap ${value}) (index ${value} "ogCall")`;
const fileOf = (resource: string): string => `partialCached "${FOLDER}/file.html" ${resource} ${resource}.Key`;

/** Adds a value, or each item of a slice. `append` alone would nest a slice whose items have another type. */
const appendTo = (list: string, value: string): string =>
  `{{ range cond (reflect.IsSlice ${value}) ${value} (slice ${value}) }}{{ ${list} = ${list} | append . }}{{ end }}`;

/** Base64 that needs no escaping, in a URL or in HTML. */
const encoded = (value: string): string =>
  `replace (replace (strings.TrimRight "=" (${value} | jsonify | base64Encode)) "+" "-") "/" "_"`;

/** Those that rewrite.ts calls. */
const CALLS = {
  // The options are read first, since images.Text changes the dict that it is given.
  text: `
    {{ $options := dict }}{{ $font := false }}{{ $real := false }}
    {{ range $key, $value := index . 2 }}
      {{ $key = lower $key }}
      {{ if eq $key "font" }}{{ $font = $value }}
      {{ else if eq $key "color" }}{{ $options = merge $options (dict $key (print $value)) }}
      {{ else if eq $key "x" "y" "size" "linespacing" "alignx" "aligny" }}{{ $options = merge $options (dict $key $value) }}
      {{ end }}
    {{ end }}
    {{ if gt (len .) 2 }}{{ $real = images.Text (index . 1) (index . 2) }}{{ else }}{{ $real = images.Text (index . 1) }}{{ end }}
    {{ with $font }}{{ $font = ${fileOf("$font")} }}{{ end }}
    {{ $record := dict "at" (index . 0) "text" (print (index . 1)) "options" $options "font" (or $font nil) }}
    {{ if and page $record.text }}
      {{ page.Store.Add "ogPreviewTexts" $record.text }}{{ page.Store.SetInMap "ogPreviewCalls" $record.at true }}
    {{ end }}
    {{ return dict "ogRecord" $record "ogCall" (dict "real" $real) }}`,

  overlay: `
    {{ $picture := index . 1 }}{{ $x := index . 2 }}{{ $y := index . 3 }}
    {{ if not (${isStandIn("$picture")}) }}{{ $checked := images.Overlay $picture $x $y }}{{ end }}
    {{ $record := dict "at" (index . 0) "picture" (${partial("record")} $picture) "x" $x "y" $y }}
    {{ return dict "ogRecord" $record "ogCall" (dict "overlay" $picture "x" $x "y" $y) }}`,

  // $picture.Filter. Hugo applies the filters that come before any text or overlay, and those that we do not know.
  filter: `
    {{ $picture := index . 1 }}{{ $filters := slice }}
    {{ range after 2 . }}${appendTo("$filters", ".")}{{ end }}
    {{ $base := $picture }}{{ $steps := slice }}{{ $hasOther := false }}
    {{ range $filters }}
      {{ if ${isStandIn(".")} }}{{ $steps = $steps | append .ogRecord }}
      {{ else if or $steps (${isStandIn("$picture")}) }}{{ $hasOther = true }}
      {{ else }}{{ $base = $base.Filter . }}
      {{ end }}
    {{ end }}
    {{ $result := $base }}
    {{ if or $steps $hasOther }}
      {{/* Only the call is kept, or each step would hold the URLs of all before it. */}}
      {{ with ${isStandIn("$picture")} }}{{ $picture = dict "ogCall" . }}{{ end }}
      {{ $call := dict "picture" $picture "filters" $filters }}
      {{ $result = ${partial("picture")} (dict "on" $base "steps" $steps "call" $call "performs" $hasOther) }}
    {{ end }}
    {{ return $result }}`,

  // images.Filter, whose picture comes last.
  "filter-last": `
    {{ $args := slice (index . 0) (index . (sub (len .) 1)) }}
    {{ range after 1 (first (sub (len .) 1) .) }}${appendTo("$args", ".")}{{ end }}
    {{ return ${partial("filter")} $args }}`,

  // Takes the method's action too. Only a change of format can wait, since the template may ask for the new size.
  process: `
    {{ $picture := index . 2 }}{{ $spec := print (index . 1) " " (index . 3) }}{{ $result := false }}
    {{ if ${isStandIn("$picture")} }}
      {{ $resizes := findRE "(?i)[0-9]x|x[0-9]|(^| )r-?[0-9]" $spec }}
      {{ $call := dict "picture" $picture "spec" $spec }}
      {{ $result = ${partial("picture")} (dict "on" $picture "steps" (slice $spec) "call" $call "performs" $resizes) }}
    {{ else }}{{ $result = $picture.Process $spec }}
    {{ end }}
    {{ return $result }}`,

  // For the pictures in a page's text, which no card shows.
  unprocessed: `{{ return index . 2 }}`,

  // A template may publish its card under a path, and write that URL by hand.
  copy: `
    {{ $result := index . 2 }}
    {{ if ${isStandIn("$result")} }}{{ page.Store.SetInMap "ogPreviewCopies" (index . 1) $result.ogRecord }}
    {{ else }}{{ $result = resources.Copy (index . 1) $result }}
    {{ end }}
    {{ return $result }}`,

  fingerprint: `
    {{ $result := index . (sub (len .) 1) }}
    {{ if ${isStandIn("$result")} }}
    {{ else if gt (len .) 2 }}{{ $result = fingerprint (index . 1) $result }}
    {{ else }}{{ $result = fingerprint $result }}
    {{ end }}
    {{ return $result }}`,

  wrap: `
    {{ $options := index . 2 }}{{ $result := partial (index . 1) $options }}
    {{ page.Store.Add "ogPreviewWraps" (slice (dict "text" (string $options.text) "continuation" (string $options.continuation)
      "breaks" (or $options.breaks "anywhere") "maxChars" $options.maxChars "padChars" $options.padChars "result" $result)) }}
    {{ return $result }}`,

  // Takes any value, and returns the real thing if it is a stand-in.
  real: `
    {{ $real := . }}
    {{ with ${isStandIn(".")} }}
      {{ if .real }}{{ $real = .real }}
      {{ else if .overlay }}{{ $real = images.Overlay (${partial("real")} .overlay) .x .y }}
      {{ else if .spec }}{{ $real = (${partial("real")} .picture).Process .spec }}
      {{ else }}
        {{ $filters := slice }}
        {{ range .filters }}{{ $filters = $filters | append (${partial("real")} .) }}{{ end }}
        {{ $real = (${partial("real")} .picture).Filter $filters }}
      {{ end }}
    {{ end }}
    {{ return $real }}`,

  page: `
    {{- $file := "" }}{{ with page.File }}{{ $file = .Filename }}{{ end }}
    {{- $record := dict "kind" page.Kind "path" page.Path "lang" page.Lang "title" page.Title "file" $file "pass" ${PASS_NUMBER}
      "hugo" (int (index (split hugo.Version ".") 1)) "wraps" (page.Store.Get "ogPreviewWraps") "copies" (page.Store.Get "ogPreviewCopies") -}}
    ${PAGE_MARK}{{ ${encoded("$record")} }};`,
};

export type RecordingPartial = keyof typeof CALLS;

/**
 * All of them, by their names.
 * @param finishes whether Hugo also performs all that is recorded.
 */
export function recordingPartials(finishes: boolean): Record<string, string> {
  return {
    ...CALLS,

    // The stand-in for a picture with more steps on it. If Hugo performs the call, its result is a new base.
    picture: `
      {{ $on := ${partial("record")} .on }}{{ $base := .on }}
      {{ if ${isStandIn("$base")} }}{{ $base = $base.ogBase }}{{ end }}
      {{ $steps := $on.steps }}${appendTo("$steps", ".steps")}
      {{ if gt (len $steps) ${LIMITS.recipeSteps} }}{{ partial "${TOO_MANY_STEPS}" }}{{ end }}
      {{ $record := dict "base" $on.base "steps" $steps "before" $on.before }}
      {{ if or .performs ${finishes} }}
        {{ $real := ${partial("real")} (dict "ogCall" .call) }}{{ $file := ${fileOf("$real")} }}
        {{ if .performs }}{{ $base = $real }}{{ $record = dict "base" $file "steps" slice "before" $record }}{{ end }}
        {{ $record = merge $record (dict "finished" $file) }}
      {{ end }}
      {{ $url := printf "/${CARD_MARK}%s.png" (${encoded("$record")}) }}
      {{ return dict "ogRecord" $record "ogCall" .call "ogBase" $base "RelPermalink" $url "Permalink" (absURL $url)
        "Width" $base.Width "Height" $base.Height "Name" $base.Name "MediaType" $base.MediaType "ResourceType" "image"
        "Key" $url "Data" dict "Publish" "" }}`,

    record: `
      {{ $picture := . }}{{ $record := false }}
      {{ if ${isStandIn("$picture")} }}{{ $record = $picture.ogRecord }}
      {{ else }}{{ $record = dict "base" (${fileOf("$picture")}) "steps" slice }}
      {{ end }}
      {{ return $record }}`,

    file: `
      {{ $file := print "${FILE_MARK}" (md5 .Key) }}
      {{/* To ask for the URL would not publish the copy of a page's resource. */}}
      {{ $published := (resources.Copy $file .).Publish }}
      {{ return dict "file" $file "name" .Name }}`,
  };
}

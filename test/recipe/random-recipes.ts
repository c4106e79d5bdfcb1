// Recipes in many of the ways that one can be written. Each is the files of one layout, named by its number.

import fc from "fast-check";

const number = (min, max) => fc.integer({ min, max });
const oneOf = (...values) => fc.constantFrom(...values);

const filter = fc.record({
  kind: oneOf("text", "text", "text", "wrap", "overlay"),
  text: oneOf(
    ".Title",
    "(upper .Title)",
    "site.Title",
    '"a | b }} (c"',
    "`raw\n$x.Filter`",
    "(.Title | truncate 14 | print)",
  ),
  x: number(-5, 150),
  y: number(-5, 150),
  size: number(14, 40),
  color: oneOf("#fff", "#ffcc00", "10e0a0"),
  hasFont: fc.boolean(),
  values: oneOf("literals", "variables", "computed", "reassigned"),
  options: oneOf("inline", "variable", "merged", "piped"),
  applied: oneOf("method", "function", "piped", "pipedFilter", "list", "dot"),
  around: oneOf("nothing", "if", "else", "with", "range", "never"),
});

export const randomRecipe = fc.record({
  filters: fc.array(filter, { minLength: 1, maxLength: 4 }),
  result: oneOf("tag", "picture", "url", "printed", "store", "inline"),
  isCopied: fc.boolean(),
  hasBase: fc.boolean(),
  trims: oneOf(["{{ ", " }}"], ["{{- ", " -}}"], ["{{", "}}"], ["{{-\n\t", "\n}}"]),
  comment: oneOf("", `{{/* images.Text "no" }} {{ end }} é */}}`, "{{- /* $card.Filter\n*/ -}}"),
  lineEnd: oneOf("\n", "\r\n"),
});

/** Lists of actions' code, in which `$page` is the page and `$card` the picture so far. */
function actionsFor(step, n) {
  const text = step.text.replace(/(?<!site)\.Title/, "$page.Title");
  const actions = [];
  const value = (name) => {
    const [variable, literal] = [`$${name}${n}`, step[name]];
    if (step.values === "literals") return literal;
    actions.push(`${variable} := ${literal}`);
    if (step.values === "reassigned")
      actions.push("if gt (len $page.Title) 5", `${variable} = add ${variable} 3`, "end");
    return step.values === "computed" ? `(add ${variable} (len $page.Section))` : variable;
  };
  const place = `"x" ${value("x")}\n "y" ${value("y")}`;
  const style = `"size" ${value("size")} "color" "${step.color}"${step.hasFont ? ' "font" $font' : ""}`;
  let content = text;
  if (step.kind === "wrap") {
    actions.push(`$wrap := dict "text" ${text} "maxChars" 12 "padChars" 2 | partial "helpers/terminal-wordwrap.html"`);
    content = `(print $wrap.firstLine "\\n" $wrap.rest)`;
  }
  if (step.options === "variable") actions.push(`$options := dict ${place} ${style}`);
  const made =
    step.kind === "overlay"
      ? `images.Overlay (resources.Get "logo.png") ${value("x")} ${step.y}`
      : {
          inline: `images.Text ${content} (dict ${place} ${style})`,
          variable: `images.Text ${content} $options`,
          merged: `images.Text ${content} (merge (dict ${style} "x" 1) (dict ${place}))`,
          piped: `dict ${place} ${style}|images.Text ${content}`,
        }[step.options];
  const applied = {
    method: [`$card = $card.Filter (${made})`],
    function: [`$card = images.Filter (${made}) $card`],
    piped: [`$card = $card | images.Filter (${made})`],
    pipedFilter: [`$card = ${made} | $card.Filter`],
    list: [`$filters := slice | append (${made})`, "$card = ($card).Filter $filters"],
    dot: ["with $card", `$card = .Filter (${made})`, "end"],
  }[step.applied];
  const opening = {
    nothing: [],
    if: ["if $page.Title"],
    else: ["if not $page.Title", "else if false", "else"],
    with: ["with $page.Title"],
    range: ["range $i, $_ := seq 3", "if eq $i 1", "break", "end"],
    never: ["with $page.Params.absent"],
  }[step.around];
  return [...opening, ...actions, ...applied, ...(opening.length > 0 ? ["end"] : [])];
}

export function filesOf({ filters, result, isCopied, hasBase, trims, comment, lineEnd }, id) {
  const written = (...codes) => codes.map((code) => `${trims[0]}${code}${trims[1]}${comment}`).join("\n");
  const draw = written(
    "$page := .",
    '$font := resources.Get "fonts/FiraMono-Regular.ttf"',
    `$card := (resources.Get "base.png").Filter (images.Text "${id}")`,
    ...filters.flatMap(actionsFor),
    ...(isCopied ? ['$card = resources.Copy (path.Join .RelPermalink "og.png") $card'] : []),
  );
  const tag = (code) => `<meta property="og:image" content="{{ ${code} }}">`;
  const call = `partial "card${id}.html" .`;
  const [head, card] = {
    tag: [written(call), draw + tag("$card.Permalink")],
    picture: [written(`with ${call}`) + tag(".Permalink") + written("end"), draw + written("return $card")],
    url: [written(`$url := ${call}`) + tag("$url | absURL"), draw + written("return $card.RelPermalink")],
    printed: [tag(`trim (${call}) " \\r\\n"`), draw + written("$card.Permalink")],
    store: [written(call) + tag('(.Store.Get "card").Permalink'), draw + written('.Store.Set "card" $card')],
    inline: [draw + tag("$card.Permalink"), ""],
  }[result];
  const other = `${written("$words := split .Title ` `", "range $words")}<meta name="word" content="{{ . }}">${written("end")}`;
  const html = (main) => `<html><head>${other}\n${head}\n${other}</head><body>${main}</body></html>`;
  const files = {
    [`layouts/r${id}/single.html`]: hasBase ? `{{ define "main" }}{{ .Content }}{{ end }}` : html("{{ .Content }}"),
    ...(hasBase && { [`layouts/r${id}/baseof.html`]: html(`{{ block "main" . }}{{ end }}`) }),
    [`layouts/partials/card${id}.html`]: card,
    [`content/r${id}/p.md`]: `---\ntitle: Recipe ${id} of many, drawn\n---\n`,
  };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll("\n", lineEnd)]));
}

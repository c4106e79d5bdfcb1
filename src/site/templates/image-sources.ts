// Where a site's templates may look for the picture in their image tags. From
//
//   {{ with .Params.cover }}{{ $url = .image }}{{ else }}{{ $url = or site.Params.banner "img/share.png" }}{{ end }}
//   <meta property="og:image" content="{{ $url }}">
//
// it learns the names `cover`, `image` and `banner`, of which the last is in the site's params, and the text
// "img/share.png". Which of them lead to a picture only the site's own values can show.

import type { Template } from "./layouts.js";
import { invocationsIn, type Operand, operandsIn, type Statement, statementsOf, stringOf } from "./parse.js";
import { needsOf } from "./recipe.js";
import { trace } from "./trace.js";

/** Each list is in the order of the templates. */
export interface ImageSources {
  /** Every field that is read, and every part of a string. */
  names: string[];
  /** Those that a key of front matter may start with. */
  pageNames: string[];
  /** Those that a key of the site's params may start with. */
  siteNames: string[];
  /** Strings, and the words of the tags themselves: perhaps a file's name, or a glob. */
  texts: string[];
  /** Whether a template draws a picture for the tags. What it draws with is left out of `siteNames` and `texts`. */
  draws: boolean;
}

const TAGS = ["og:image", "twitter:image"];

/** A call of Hugo's own templates, and all that they look at. */
const EMBEDDED_CALL = /["`](_internal\/)?(opengraph|twitter_cards|_funcs\/get-page-images)(\.html)?["`]/;
const EMBEDDED: Template = {
  name: "opengraph.html",
  path: undefined,
  text: '{{ or .Params.images "*feature*" "{*cover*,*thumbnail*}" site.Params.images }}',
  access: "none",
};

const OF_SITE = /\bsite\.Params\./i;
/** After these, the name may be anywhere: `.Param "banner"`, or `$params := site.Params`. */
const ANY_OF_SITE = /\.Param$|\bsite\.Params$/i;
const DRAWS = /^images\.(Text|Overlay|Filter)$|\.Filter$/;

export function imageSources(templates: Template[]): ImageSources {
  const { calls, heads } = trace(templates);
  const needed = [...needsOf(calls, TAGS).needed.keys()].flatMap((statement) =>
    EMBEDDED_CALL.test(statement.code) ? statementsOf(EMBEDDED) : statement,
  );
  const drawing = drawingOf(needed);
  const operandsOf = (statements: Statement[]): Operand[] => statements.flatMap(({ pipeline }) => operandsIn(pipeline));
  const [all, undrawn] = [operandsOf(needed), operandsOf(needed.filter((statement) => !drawing.has(statement)))];

  const readsAny = undrawn.some(({ text }) => ANY_OF_SITE.test(text));
  const tags = new Set(heads.flatMap(({ visits }) => visits.map(({ step }) => step)));
  const words = [...tags].flatMap(({ tag = "", template, start, end }) =>
    TAGS.includes(tag) ? template.text.slice(start, end).split(/[\s"'`{}]+/) : [],
  );
  return {
    names: all.flatMap(namesIn),
    pageNames: all.filter(({ text }) => !OF_SITE.test(text)).flatMap(namesIn),
    siteNames: undrawn
      .filter(({ text }) => OF_SITE.test(text) || (readsAny && !/\.Params\./.test(text)))
      .flatMap(namesIn),
    // A template's text has one character a byte.
    texts: [...undrawn.flatMap((operand) => stringOf(operand) ?? []), ...words].map((text) =>
      Buffer.from(text, "latin1").toString(),
    ),
    draws: drawing.size > 0,
  };
}

/** The fields that it ends with, or the parts of a string such as "cover.image". */
function namesIn(operand: Operand): string[] {
  return (stringOf(operand) ?? /(\.\w+)*$/.exec(operand.text)?.[0] ?? "").split(".").filter(Boolean);
}

/** The statements that draw, those that set their variables, and so on from those. */
function drawingOf(statements: Statement[]): Set<Statement> {
  const drawing = new Set(
    statements.filter(({ pipeline }) => invocationsIn(pipeline).some(({ name }) => DRAWS.test(name.text))),
  );
  for (const { pipeline } of drawing) {
    for (const setter of operandsIn(pipeline).flatMap(({ variable }) => variable?.setBy ?? [])) drawing.add(setter);
  }
  return drawing;
}

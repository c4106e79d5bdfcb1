// Reads the HTML around a template's actions: where the head opens and closes, and which tags name a share image.

import { HOLE, type Span } from "./actions.js";

export interface Piece extends Span {
  /**
   * "computed" is a meta tag whose name an action supplies. In "other" (a tag, a script, a title) no tag can be
   * written, and what is in a "comment" never reaches the page.
   */
  kind: "open" | "close" | "image" | "computed" | "comment" | "other";
  /** Of an image tag: "og:image:width". */
  tag?: string | undefined;
}

/** Twin of og-card/wire/pattern.html. */
export const IMAGE_TAG = /twitter:card|(?:og|twitter):image(?::\w+)?/i;

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'<>])*`;
const PIECE = new RegExp(
  `<!--[^]*?(?:-->|$)|<(script|style|title|noscript|textarea)\\b[^]*?(?:</\\1|$)|<([/!]?[a-z][a-z\\d-]*)${ATTRIBUTES}>`,
  "gi",
);
const NAMING = /\b(?:property|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>/]+))/gi;
const WHOLE_NAME = new RegExp(`^(?:${IMAGE_TAG.source})$`, "i");
const OPEN_NAME = new RegExp(`^(?:og:|twitter:)?(?:image:?)?${HOLE}`, "i");

/** @param markup from `markupOf` */
export function piecesIn(markup: string): Piece[] {
  return [...markup.matchAll(PIECE)].map(({ 0: text, 2: element, index: start }) => ({
    start,
    end: start + text.length,
    ...meaning(text, element?.toLowerCase()),
  }));
}

function meaning(text: string, element: string | undefined): Pick<Piece, "kind" | "tag"> {
  if (text.startsWith("<!--")) return { kind: "comment" };
  if (element === "!doctype" || element === "html" || element === "head") return { kind: "open" };
  if (element === "/head" || element === "body") return { kind: "close" };
  if (element !== "meta") return { kind: "other" };

  const names = [...text.matchAll(NAMING)].map((match) => match[1] ?? match[2] ?? match[3] ?? "");
  const tag = names.find((name) => WHOLE_NAME.test(name));
  if (tag) return { kind: "image", tag: tag.toLowerCase() };
  return { kind: names.some((name) => OPEN_NAME.test(name)) ? "computed" : "other" };
}

// Reads the HTML around a template's actions: where the head opens and closes, and which tags name a share image.
// Twin of og-card/wire/pattern.html, which finds the same image tags in what a template has written.

import type { TextRange } from "../../base/text-range.js";
import { HOLE } from "./actions.js";
import { attributesOf, type HtmlTag, tagsIn } from "./html.js";

export interface TemplateTag extends TextRange {
  /**
   * "computed" is a meta tag whose name an action supplies. In "other" (a tag, a script, a title) no tag can be
   * written, and what is in a "comment" never reaches the page.
   */
  kind: "open" | "close" | "image" | "computed" | "comment" | "other";
  /** Of an image tag: "og:image:width". */
  tag?: string | undefined;
}

export const IMAGE_TAG = /twitter:card|(?:og|twitter):image(?::\w+)?/i;

const WHOLE_NAME = new RegExp(`^(?:${IMAGE_TAG.source})$`, "i");
const OPEN_NAME = new RegExp(`^(?:og:|twitter:)?(?:image:?)?${HOLE}`, "i");

/** @param markup from `markupOf` */
export function templateTagsIn(markup: string): TemplateTag[] {
  return [...tagsIn(markup)].map((tag) => ({ start: tag.start, end: tag.end, ...meaningOf(tag) }));
}

function meaningOf(html: HtmlTag): Pick<TemplateTag, "kind" | "tag"> {
  if (html.name === "!--") return { kind: "comment" };
  if (["!doctype", "html", "head"].includes(html.name)) return { kind: "open" };
  if (["/head", "body"].includes(html.name)) return { kind: "close" };
  if (html.name !== "meta") return { kind: "other" };

  // An action may touch the attribute's name, as in `{{ end }}property="og:image"`.
  const names = attributesOf(html).flatMap(([key, value]) => (/\b(property|name)$/.test(key) ? value : []));
  const tag = names.find((name) => WHOLE_NAME.test(name));
  if (tag) return { kind: "image", tag: tag.toLowerCase() };
  return { kind: names.some((name) => OPEN_NAME.test(name)) ? "computed" : "other" };
}

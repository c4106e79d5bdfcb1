// The sharing tags of a built page, read as a platform's crawler reads them.

import type * as Entities from "entities/decode";
import { lazy } from "../base/lazy.js";
import { tagsIn } from "../site/templates/html.js";

export interface Tags {
  /** The contents of the head's tags of this name or property, in the page's order. */
  all(name: string): string[];
  /** How many bytes a crawler must read to have the first og:image; 0 if there is none. */
  imageEnd: number;
  /** Crawlers stop before it. */
  hasImageInBody: boolean;
  /** An alias, or another page that only sends its reader on. */
  isRedirect: boolean;
}

const entities = lazy<typeof Entities>("entities/decode");

export function readTags(html: string): Tags {
  const found = new Map<string, string[]>();
  let [isInBody, hasImageInBody, refreshes] = [false, false, false];
  let imageEnd = 0;
  for (const tag of tagsIn(html)) {
    if (tag.name === "body") isInBody = true;
    if (tag.name !== "meta") continue;
    // Of two attributes with one name, the first counts.
    const attributes = new Map(tag.attributes.toReversed());
    const content = entities()
      .decodeHTMLAttribute(attributes.get("content") ?? "")
      .trim();
    refreshes ||= attributes.get("http-equiv")?.toLowerCase() === "refresh";
    for (const name of new Set(["property", "name"].map((key) => attributes.get(key)?.toLowerCase() ?? ""))) {
      if (isInBody) hasImageInBody ||= name === "og:image";
      else found.set(name, [...(found.get(name) ?? []), content]);
    }
    if (found.has("og:image")) imageEnd ||= Buffer.byteLength(html.slice(0, tag.end));
  }
  return {
    all: (name) => found.get(name) ?? [],
    imageEnd,
    hasImageInBody,
    isRedirect: refreshes && !found.has("og:image"),
  };
}

// The sharing tags of a built page, read as a platform's crawler reads them. It is no HTML parser: it only knows
// enough to find each <meta>, minified or not, and to pass over what merely looks like one.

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

const MARKUP =
  /<!--.*?(?:-->|$)|<(script|style|title|textarea|template)\b.*?(?:<\/\1\s*>|$)|<([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>=]+|=)*)>?/gis;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const ENTITIES: Record<string, string> = { amp: "&", quot: '"', apos: "'", lt: "<", gt: ">" };

export function readTags(html: string): Tags {
  const found = new Map<string, string[]>();
  let [isInBody, hasImageInBody, refreshes] = [false, false, false];
  let imageEnd = 0;
  for (const { 0: whole, 2: element = "", 3: rest = "", index } of html.matchAll(MARKUP)) {
    if (element.toLowerCase() === "body") isInBody = true;
    if (element.toLowerCase() !== "meta") continue;
    const attributes = attributesOf(rest);
    refreshes ||= attributes.get("http-equiv")?.toLowerCase() === "refresh";
    for (const name of new Set(["property", "name"].map((key) => attributes.get(key)?.toLowerCase() ?? ""))) {
      if (isInBody) hasImageInBody ||= name === "og:image";
      else found.set(name, [...(found.get(name) ?? []), attributes.get("content")?.trim() ?? ""]);
    }
    if (found.has("og:image")) imageEnd ||= Buffer.byteLength(html.slice(0, index + whole.length));
  }
  return {
    all: (name) => found.get(name) ?? [],
    imageEnd,
    hasImageInBody,
    isRedirect: refreshes && !found.has("og:image"),
  };
}

function attributesOf(text: string): Map<string, string> {
  const pairs = [...text.matchAll(ATTRIBUTE)].map(([, name = "", double, single, bare]): [string, string] => [
    name.toLowerCase(),
    decodeEntities(double ?? single ?? bare ?? ""),
  ]);
  // Of two with one name, the first counts.
  return new Map(pairs.reverse());
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(amp|quot|apos|lt|gt));/gi, (entity, number, name) =>
    number ? String.fromCodePoint(Number(`0${number}`)) : (ENTITIES[name] ?? entity),
  );
}

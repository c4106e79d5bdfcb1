// The tags in HTML, of a template and of a built page alike. They are not made into a tree, since a template may close
// what another opens.

import { lazy } from "../../base/lazy.js";
import type { TextRange } from "../../base/text-range.js";

export interface HtmlTag extends TextRange {
  /** In lower case: "meta", "/head", "!doctype", or "!--" for a comment. */
  name: string;
  /** In the order written, with names in lower case and entities left as they are. */
  attributes: [name: string, value: string][];
}

const htmlparser = lazy<typeof import("htmlparser2")>("htmlparser2");

/** No tag inside these counts, so each is given whole, as one tag. */
const OPAQUE = ["script", "style", "title", "textarea", "noscript", "template"];

export function tagsIn(html: string): HtmlTag[] {
  const tags: HtmlTag[] = [];
  let opaque: HtmlTag | undefined;
  for (const tag of everyTagIn(html)) {
    if (!opaque) {
      tags.push(tag);
      if (OPAQUE.includes(tag.name)) opaque = Object.assign(tag, { end: html.length });
    } else if (tag.name === `/${opaque.name}`) {
      opaque.end = tag.end;
      opaque = undefined;
    }
  }
  return tags;
}

function everyTagIn(html: string): HtmlTag[] {
  const tags: HtmlTag[] = [];
  const lower = (from: number, to: number): string => html.slice(from, to).toLowerCase();
  const add = (name: string, inside: number, close: number): void => {
    const end = close < 0 ? html.length : Math.min(close + 1, html.length);
    tags.push({ name, start: html.lastIndexOf("<", inside - 1), end, attributes: [] });
  };
  const closeLast = (close: number): void => void Object.assign(tags.at(-1) ?? {}, { end: close + 1 });
  const ignore = (): void => {};
  const tokenizer = new (htmlparser().Tokenizer)(
    { decodeEntities: false },
    {
      onopentagname: (from, to) => add(lower(from, to), from, html.length),
      onopentagend: closeLast,
      onselfclosingtag: closeLast,
      onattribname: (from, to) => tags.at(-1)?.attributes.push([lower(from, to), ""]),
      onattribdata: (from, to) => tags.at(-1)?.attributes.at(-1)?.splice(1, 1, html.slice(from, to)),
      onclosetag: (from, to) => add(`/${lower(from, to)}`, from, html.indexOf(">", to)),
      oncomment: (from, to) => add("!--", from, to),
      ondeclaration: (from, to) => add(`!${lower(from, to).split(/\s/)[0]}`, from, to),
      onattribend: ignore,
      onattribentity: ignore,
      oncdata: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return tags;
}

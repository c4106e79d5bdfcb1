// Replaces each {placeholder} in a text with its value. It takes one pass, so that braces in a value stay text.
// Twin of og-card/fill.html.

import { count, InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { Settings } from "../../settings/schema.js";
import { cellWidth } from "../../wrap/characters.js";
import { fillLines } from "../../wrap/wrap.js";
import { paragraphsOf, shortened } from "../lines.js";
import { type FactSettings, isPlaceholder, type PageText } from "../page-text.js";
import { stripMarkup } from "./markup.js";
import { shownOfValue } from "./shown.js";

export const PLACEHOLDER: RegExp = /\{([A-Za-z][\w.|-]*)\}/g;
/** These are plain text already. */
const NOT_MARKUP = ["pages", "path", "summary"];
/** Words beside these, as in "total {count}", make no sense on a page that is no list. */
const OF_LISTS = ["pages", "count"];
const SEPARATOR = /( *[·•] *| +[|/–—-] +|[,;:] +)/;

/** What the placeholders of one card stand for. */
export interface PageContext {
  page: PageText;
  settings: Settings;
  title: string;
}

export interface Filled {
  text: string;
  /** The values that went into it, by their placeholders' names in lower case. */
  values: Map<string, string>;
  /** As written. They stay in the text. */
  unknown: string[];
}

const NO_VALUES: Filled["values"] = new Map();

export function literal(text: string): Filled {
  return { text, values: NO_VALUES, unknown: [] };
}

export function asWritten(text: string, { markup }: FactSettings, page?: Pick<PageText, "hasEmoji">): string {
  return markup === "strip" ? stripMarkup(text, page?.hasEmoji) : text;
}

/**
 * A part of the template that comes out blank is left out, and so is its separator. So is one with an empty
 * {count} or {pages}.
 * @param maxChars past it, values are shortened, so that what follows them is not lost.
 * @param without the name of a placeholder to leave empty.
 */
export function fill(template: string, context: PageContext, maxChars: number = 0, without?: string): Filled {
  if (!template.includes("{")) return literal(template);
  const filled: Filled = { text: "", values: new Map(), unknown: misshapenIn(template) };
  let added = 0;
  let needsList = false;
  function replace(written: string, names: string): string {
    const [name, value] = firstValue(names, context, without) ?? [];
    if (name === undefined || value === undefined) {
      filled.unknown.push(written);
      return written;
    }
    filled.values.set(name, value);
    needsList ||= value === "" && OF_LISTS.includes(names.toLowerCase());
    added += value.length;
    if (added > 4 * LIMITS.textLength)
      throw new InputError(`placeholders add over ${count(4 * LIMITS.textLength, "character")} to a text; use fewer`);
    return value;
  }

  const parts = template.split(SEPARATOR);
  let isStarted = false;
  for (let i = 0; i < parts.length; i += 2) {
    needsList = false;
    const part = (parts[i] as string).replace(PLACEHOLDER, replace);
    if (needsList || (part !== parts[i] && isBlank(part))) continue;
    filled.text += (isStarted ? parts[i - 1] : "") + part;
    isStarted = true;
  }

  if (maxChars === 0 || cellWidth(filled.text) <= maxChars) return filled;
  const text = withShorterValues(filled, maxChars);
  return text === undefined ? fill(template, context, maxChars, "tags") : { ...filled, text };
}

/**
 * {folder} loses its middle, {site} its tagline, and then the longest value its end.
 * Undefined if that is {tags}, and no tag has room.
 */
function withShorterValues({ text, values }: Filled, maxChars: number): string | undefined {
  // docs/a/b/rust gives docs/…/b/rust, and then docs/…/rust.
  let folder = values.get("folder") ?? "";
  const names = folder.split("/");
  for (let i = 2; i < names.length && cellWidth(text) > maxChars; i++) {
    const shorter = [names[0], "…", ...names.slice(i)].join("/");
    text = text.replace(folder, () => shorter);
    folder = shorter;
  }

  // "Acme | Tools for builders" gives "Acme".
  const fullSite = values.get("site") ?? "";
  const site = cellWidth(text) > maxChars ? fullSite.replace(/ [|·–—-] .*/, "") : fullSite;
  text = text.replace(fullSite, () => site);

  let longest = [...values.values()]
    .map((value) => (value === values.get("folder") ? folder : value === fullSite ? site : value))
    .reduce((found, value) => (cellWidth(value) > cellWidth(found) ? value : found), "");
  const room = cellWidth(longest) - (cellWidth(text) - maxChars);
  // A folder's last name says the most, so its first goes before that is shortened.
  if (room < cellWidth(longest) && longest === folder && names.length > 1) {
    longest = `…/${names.at(-1)}`;
    text = text.replace(folder, () => longest);
  }

  if (longest === "" || room >= cellWidth(longest)) return text;
  if (longest === values.get("tags")) {
    const tags = wholeTags(longest, room);
    return tags === "" ? undefined : text.replace(longest, () => tags + (cellWidth(tags) < room ? "…" : ""));
  }
  if (room <= 1) return text;
  const paragraphs = paragraphsOf(longest);
  const [start = ""] = fillLines(paragraphs, { maxChars: room - 1, padChars: 0, continuation: "" }).lines;
  return text.replace(longest, () => shortened(start, room, paragraphs));
}

/** The first that has room is shown, even if the "…" then has none. */
function wholeTags(all: string, room: number): string {
  let tags = "";
  for (const tag of all.split(" ")) {
    const more = tags === "" ? tag : `${tags} ${tag}`;
    if (cellWidth(more) <= (tags === "" ? room : room - 1)) tags = more;
    else if (tags !== "") break;
  }
  return tags;
}

/** Braces that start with a placeholder's name and go on as none does, such as `{date:2 Jan 2006}`. */
function misshapenIn(template: string): string[] {
  const found = [...template.matchAll(/\{([A-Za-z][\w.-]*)(?:\|[\w.|-]*)?[^\w.|{}-][^{}]*\}/g)];
  return found.filter(([, name = ""]) => isName(name.toLowerCase())).map(([written]) => written);
}

function isName(name: string): boolean {
  return name === "title" || isPlaceholder(name);
}

/** The first of `a|b` that is not blank; undefined if one of them is no placeholder. */
function firstValue(
  written: string,
  { page, settings, title }: PageContext,
  without?: string,
): [name: string, value: string] | undefined {
  const names = written.toLowerCase().split("|");
  if (!names.every(isName)) return undefined;
  let found: [string, string] | undefined;
  for (const name of names) {
    const value = name === "title" ? title : (name !== without && page.fact(name, settings)) || "";
    const isPlain = name === "title" || NOT_MARKUP.includes(name);
    found = [name, isPlain ? value : asWritten(shownOfValue(value), settings, page)];
    if (!isBlank(found[1])) break;
  }
  return found;
}

function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

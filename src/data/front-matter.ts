// Finds a content file's front matter as Hugo does. The body is read only when its start is asked for.

import { InputError } from "../errors.js";
import { readStart, statOf } from "../files/read.js";
import { LIMITS } from "../limits.js";
import { type Document, type Format, parseDocument } from "./document.js";
import { BOM, decodeUtf8, startsWide } from "./encoding.js";
import { lineAt } from "./syntax.js";

/** Just under the size up to which Node cuts buffers from a shared pool. */
const USUAL_BYTES = 4000;
/** Far above any page, and below what a string can hold. */
const BODY_BYTES = 64 * 2 ** 20;

/** Where the front matter is in its file, in bytes. `end` is -1 when it is not closed. */
interface Block {
  format: Format;
  start: number;
  end: number;
}

export function readFrontMatter(path: string, file: string): Document {
  return parseFrontMatter(readHead(path, file), file);
}

/** What follows the front matter, or `length` bytes of it at most. */
export function readBody(
  path: string,
  file: string,
  length: number = Math.min(statOf(path)?.size ?? 0, BODY_BYTES),
): string {
  const { format, end } = findBlock(readHead(path, file).toString("latin1"));
  const start = end > 0 && (format === "yaml" || format === "toml") ? end + "---".length : Math.max(end, 0);
  const text = new TextDecoder().decode(readStart(path, file, start + length).subarray(start));
  return end > 0 ? text.replace(/^\r?\n/, "") : text;
}

/** Enough of a file to hold its front matter. */
function readHead(path: string, file: string): Buffer {
  const usual = readStart(path, file, USUAL_BYTES);
  const { end } = findBlock(usual.toString("latin1"));
  const isEnough = usual.length < USUAL_BYTES || (end > 0 && end < USUAL_BYTES);
  return isEnough ? usual : readStart(path, file, LIMITS.frontMatterBytes);
}

export function parseFrontMatter(bytes: Buffer, file: string): Document {
  // As Latin-1, each byte is one character, so offsets hold whatever the encoding.
  const raw = bytes.toString("latin1");
  const { format, start, end } = findBlock(raw);
  const firstLine = lineAt(raw, start);

  if (end < 0) {
    const closer = format === "json" ? "}" : `a line of ${raw.slice(start - 3, start)}`;
    const isCutOff = bytes.length >= LIMITS.frontMatterBytes;
    const fault = isCutOff ? `does not end within the limit of ${LIMITS.frontMatterBytes / 2 ** 20} MiB` : "never ends";
    throw new InputError(`the front matter that starts here ${fault}; close it with ${closer}`, {
      file,
      line: firstLine,
    });
  }
  // In UTF-16 no front matter is found, though there is some.
  const block = startsWide(bytes) ? bytes : bytes.subarray(start, end);
  return parseDocument({ file, format, firstLine, text: decodeUtf8(block, file, firstLine) });
}

function findBlock(raw: string): Block {
  let start = 0;
  while (start < raw.length && (" \t\r\n".includes(raw.charAt(start)) || raw.startsWith(BOM, start))) {
    start += raw.startsWith(BOM, start) ? BOM.length : 1;
  }
  const opening = raw.slice(start, start + 3);

  if (opening === "---" || opening === "+++") {
    const closing = opening === "---" ? /[\r\n]---/ : /[\r\n]\+\+\+/;
    const at = raw.slice(start).search(closing);
    return { format: opening === "---" ? "yaml" : "toml", start: start + 3, end: at < 0 ? -1 : start + at + 1 };
  }
  if (opening.startsWith("{")) return { format: "json", start, end: endOfObject(raw, start) };
  if (opening.startsWith("#+")) {
    const at = raw.slice(start).search(/\n(?!#)/);
    return { format: "org", start, end: at < 0 ? raw.length : start + at + 1 };
  }
  return { format: "yaml", start: 0, end: 0 };
}

function endOfObject(raw: string, start: number): number {
  let depth = 0;
  let isQuoted = false;
  for (let at = start; at < raw.length; at++) {
    if (raw[at] === "\\") at++;
    else if (raw[at] === '"') isQuoted = !isQuoted;
    else if (!isQuoted && raw[at] === "{") depth++;
    else if (!isQuoted && raw[at] === "}" && --depth === 0) return at + 1;
  }
  return -1;
}

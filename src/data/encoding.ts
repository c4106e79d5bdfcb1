// Hugo reads every file as UTF-8, and says nothing when it is not.

import { isUtf8 } from "node:buffer";
import { InputError } from "../errors.js";

/** A byte order mark, in a text that is read as Latin-1 so that each byte is one character. */
export const BOM = "\xef\xbb\xbf";

/** Without any byte order mark. @throws InputError */
export function decodeUtf8(bytes: Buffer, file: string, firstLine: number = 1): string {
  if (isText(bytes)) return new TextDecoder().decode(bytes);
  const lines = bytes.toString("latin1").split("\n");
  const line = firstLine + lines.findIndex((text) => !isText(Buffer.from(text, "latin1")));
  throw new InputError("this is not UTF-8, which is all that Hugo reads; save it as UTF-8", { file, line });
}

function isText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !startsWide(bytes);
}

/** Plain letters in UTF-16 are valid UTF-8 too, with a zero byte beside each. */
export function startsWide(bytes: Buffer): boolean {
  return bytes.subarray(0, 4).includes(0);
}

/** The byte order mark that a file starts with, or none, for an edit to put back. */
export function bomOf(bytes: Buffer): string {
  return bytes.toString("latin1", 0, BOM.length) === BOM ? "\ufeff" : "";
}

/** @param text read as Latin-1 */
export function withoutBom(text: string): string {
  return text.startsWith(BOM) ? text.slice(BOM.length) : text;
}

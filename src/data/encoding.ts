// Hugo reads every file as UTF-8 and says nothing when it is not. We name the encoding instead.

import { isUtf8 } from "node:buffer";
import { InputError } from "../errors.js";

const FIX = "Hugo reads only UTF-8, so save it as that";
const LEGACY = "not UTF-8: it looks like Latin-1 (Windows-1252) or another legacy encoding";

/** UTF-16 or UTF-32, by the byte order mark or by the zero bytes around the first character. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 4);
  const shape = start.replace(/^(\xff\xfe|\xfe\xff)/, "M").replace(/[^\0M]/g, "x");
  if (shape === "M\0\0" || start === "\0\0\xfe\xff" || shape === "x\0\0\0" || shape === "\0\0\0x") return "UTF-32";
  return /^(\xff\xfe|\xfe\xff)/.test(start) || shape === "x\0x\0" || shape === "\0x\0x" ? "UTF-16" : undefined;
}

export function refuseWideEncoding(bytes: Buffer, file: string): void {
  const encoding = wideEncoding(bytes);
  if (encoding) throw new InputError(`this file is ${encoding}; ${FIX}`, { file, line: 1 });
}

/** Without any byte order mark. */
export function decodeUtf8(bytes: Buffer, file: string, firstLine: number = 1): string {
  if (isUtf8(bytes)) return bytes.toString("utf8").replace(/^\ufeff/, "");
  const lines = bytes.toString("latin1").split("\n");
  const line = firstLine + lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1")));
  throw new InputError(`this file is ${LEGACY}; ${FIX}`, { file, line });
}

export function decodeStdin(bytes: Buffer): string {
  const encoding = wideEncoding(bytes) ?? (isUtf8(bytes) ? undefined : LEGACY);
  if (encoding) throw new InputError(`stdin is ${encoding}; convert it to UTF-8, or give the text as an argument`);
  return decodeUtf8(bytes, "stdin");
}

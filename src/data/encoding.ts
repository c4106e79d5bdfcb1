// Hugo reads every file as UTF-8 and says nothing when it is not. We name the encoding instead.

import { isUtf8 } from "node:buffer";
import { InputError } from "../errors.js";

const FIX = "Hugo reads only UTF-8, so save it as that";

/** Refuses UTF-16 and UTF-32, by their byte order mark or by the zero bytes around the first character. */
export function refuseWideEncoding(bytes: Buffer, file: string): void {
  const start = bytes.toString("latin1", 0, 4);
  const shape = start.replace(/^(\xff\xfe|\xfe\xff)/, "M").replace(/[^\0M]/g, "x");
  const isUtf32 = shape === "M\0\0" || start === "\0\0\xfe\xff" || shape === "x\0\0\0" || shape === "\0\0\0x";
  if (isUtf32 || /^(\xff\xfe|\xfe\xff)/.test(start) || shape === "x\0x\0" || shape === "\0x\0x") {
    throw new InputError(`this file is ${isUtf32 ? "UTF-32" : "UTF-16"}; ${FIX}`, { file, line: 1 });
  }
}

/** Without any byte order mark. */
export function decodeUtf8(bytes: Buffer, file: string, firstLine: number = 1): string {
  if (isUtf8(bytes)) return bytes.toString("utf8").replace(/^\ufeff/, "");
  const lines = bytes.toString("latin1").split("\n");
  const line = firstLine + lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1")));
  throw new InputError(
    `this file is not UTF-8: it looks like Latin-1 (Windows-1252) or another legacy encoding; ${FIX}`,
    { file, line },
  );
}

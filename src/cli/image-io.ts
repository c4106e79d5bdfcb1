// What the commands that make one image share: "-" for stdin and stdout, and where their report goes.

import { extname } from "node:path";
import { InputError } from "../errors.js";
import { writeWhole } from "../files/write.js";
import { LIMITS } from "../limits.js";
import { print, tell } from "./terminal.js";

export interface ImageFlags {
  output: string;
  json?: boolean | undefined;
}

const OTHER_IMAGE_FORMATS = [".jpg", ".jpeg", ".webp", ".gif", ".svg", ".avif"];

export async function textOrStdin(argument: string): Promise<string> {
  if (argument !== "-") return argument;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > 4 * LIMITS.textLength)
      throw new InputError(`stdin is over the limit of ${LIMITS.textLength} characters`);
  }
  return new TextDecoder().decode(Buffer.concat(chunks)).replace(/\r?\n$/, "");
}

export function checkImageFlags({ output, json }: ImageFlags): void {
  if (output === "") throw new InputError("-o needs a file name, or - for stdout");
  if (/[/\\]$/.test(output)) throw new InputError(`-o needs a file name, such as ${output}og.png`);
  if (OTHER_IMAGE_FORMATS.includes(extname(output).toLowerCase())) {
    throw new InputError("the image is a PNG; end its name in .png", { file: output });
  }
  if (output !== "-") return;
  if (json) throw new InputError("--json and -o - both need stdout; write the image to a file");
  if (process.stdout.isTTY) throw new InputError("-o - would write a PNG to the terminal; pipe it, or name a file");
}

export function saveImage(output: string, png: Uint8Array): void {
  if (output === "-") process.stdout.write(png);
  else writeWhole(output, png);
}

/** Prints the lines that were drawn and where they went: on stdout, unless the image is there. */
export function report(output: string, lines: string[], summary: string): void {
  if (output === "-") tell([...lines, "", summary].join("\n"));
  else print([...lines, "", `${output}: ${summary}`].join("\n"));
}

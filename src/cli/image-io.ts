// What the commands that make one image share: "-" for stdin and stdout, and where their report goes.

import { extname } from "node:path";
import { decodeUtf8 } from "../data/encoding.js";
import { count, InputError } from "../errors.js";
import { readStart, statOf } from "../files/read.js";
import { writeWhole } from "../files/write.js";
import { formatOf, parsePicture } from "../image/picture.js";
import { LIMITS } from "../limits.js";
import { decode } from "../paint/decode.js";
import { encode, type ImageFormat, isOurImage } from "../paint/encode.js";
import { copyOf } from "../paint/raster.js";
import { refuseToReplace } from "../preview/inputs.js";
import { print, tell, warnAll } from "./terminal.js";

export interface ImageFlags {
  output?: string | undefined;
  json?: boolean | undefined;
}

// Names that promise another kind of file. Any other ending may be a temporary file's, and is let through.
const OTHER_PICTURES = /^\.(webp|gif|svgz?|avif|bmp|tiff?|ico|hei[cf]|jxl|psd|eps|pdf)$/i;
const DOCUMENTS = /^\.(md|markdown|adoc|org|rst|txt|html?|xml|css|js|ts|toml|ya?ml|json|csv|[ot]tf|docx?|zip)$/i;

export async function textOrStdin(argument: string): Promise<string> {
  if (argument !== "-") {
    // Node has already put this character in place of each byte that was not UTF-8.
    if (argument.includes("\ufffd")) warnAll(["the text has U+FFFD, so it was probably not passed as UTF-8"]);
    return argument;
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    // A character is at most four bytes, and a byte order mark and a line end are five.
    if (size > 4 * LIMITS.textLength + 5)
      throw new InputError(`stdin is over the limit of ${count(LIMITS.textLength, "character")}`);
  }
  return decodeUtf8(Buffer.concat(chunks), "stdin").replace(/\r?\n$/, "");
}

export function checkImageFlags({ output, json }: ImageFlags): void {
  if (output === undefined) return;
  if (output === "") throw new InputError("-o needs a file name, or - for stdout");
  if (/[/\\]$/.test(output)) throw new InputError(`-o needs a file name, such as ${output}og.png`);
  if (OTHER_PICTURES.test(extname(output)) || DOCUMENTS.test(extname(output))) {
    throw new InputError("the image is a PNG or a JPEG; end its name in .png or .jpg", { file: output });
  }
  if (output !== "-") return;
  if (json) throw new InputError("--json and -o - both need stdout; write the image to a file");
  if (process.stdout.isTTY) throw new InputError("-o - would write an image to the terminal; pipe it, or name a file");
}

/** The format that a file's name asks for, if it asks. */
export function formatNamed(output: string = ""): ImageFormat | undefined {
  return /\.png$/i.test(output) ? "png" : /\.jpe?g$/i.test(output) ? "jpeg" : undefined;
}

/** For a command that draws only PNG: the same picture, in the format that the file's name asks for. */
export async function asNamed(output: string, png: Uint8Array): Promise<Uint8Array> {
  if (formatNamed(output) !== "jpeg") return png;
  const picture = parsePicture(Buffer.from(png), output);
  return encode(
    await decode(picture, ({ width, height, read }) => copyOf(read({ x: 0, y: 0, width, height }))),
    "jpeg",
  );
}

export interface Saving {
  /** The pictures that the run has read. */
  inputs?: (string | undefined)[];
  /** Why not even a picture may be replaced, unless we drew it. */
  whyKept?: string | undefined;
}

export const NOT_NAMED = "og-preview did not draw this picture, and it would be lost";

/** Only a picture or an empty file is ever replaced. */
export function saveImage(output: string, image: Uint8Array, { inputs = [], whyKept }: Saving = {}): void {
  if (output === "-") return void process.stdout.write(image);
  refuseToReplace(output, inputs);
  const start = statOf(output)?.isFile() ? readStart(output, output, 256) : undefined;
  if (start?.length && !isOurImage(start)) {
    const reason = formatOf(start) ? whyKept : "this is not a picture, and would be lost";
    if (reason) throw new InputError(`${reason}; name another file with -o`, { file: output });
  }
  writeWhole(output, image);
}

/** Prints the lines that were drawn and where they went: on stdout, unless the image is there. */
export function report(output: string, lines: string[], summary: string): void {
  if (output === "-") tell([...lines, "", summary].join("\n"));
  else print([...lines, "", `${output}: ${summary}`].join("\n"));
}

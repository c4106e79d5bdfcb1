// A picture as the text that makes a terminal draw it, no wider than the terminal and never enlarged.

import type * as Sixel from "sixel";
import { lazy } from "../../base/lazy.js";
import { type Picture, parsePicture } from "../../image/picture.js";
import { encode } from "../../paint/encode.js";
import { copyOf, overlay, plainRaster, type Raster } from "../../paint/raster.js";
import { scaled } from "../../paint/scale.js";

export const PROTOCOLS = ["kitty", "iterm", "sixel", "blocks"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export interface Screen {
  columns: number;
  /** In pixels, if the terminal has said. */
  width?: number | undefined;
  /** How many a sixel picture may have, if it has said. */
  colors?: number | undefined;
}

const sixelLibrary = lazy<typeof Sixel>("sixel");

/** In pixels, where the terminal has not said. Sixel cannot be sized in cells, so it counts on the narrowest. */
const CELL = { usual: 10, narrowest: 6 };
const KITTY_CHUNK = /.{1,4096}/g;
const MOST_COLORS = 256;
const UPPER_HALF = "▀";
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

export async function encodeFor(protocol: Protocol, image: Buffer, screen: Screen): Promise<string> {
  const picture = parsePicture(image, "the picture");
  if (protocol === "blocks") return halfBlocks(onBlack(await fitted(picture, screen.columns)));
  if (protocol === "sixel") return sixel(picture, screen);

  const columns = Math.min(screen.columns, Math.ceil(picture.width / CELL.usual));
  if (protocol === "kitty") return kitty(picture, screen.width, columns);
  return `\x1b]1337;File=inline=1;size=${image.length};width=${columns}:${image.toString("base64")}\x07`;
}

/** Older kitties stretch a picture that is sized in columns, so that is only for when the pixels are not known. */
async function kitty(picture: Picture, width: number | undefined, columns: number): Promise<string> {
  const png = await encode(copyOf(await fitted(picture, width ?? picture.width)), "png");
  const chunks = png.toString("base64").match(KITTY_CHUNK) ?? [];
  // Transmit and show a PNG, and send no answer.
  const keys = `a=T,f=100,q=2,${width ? "" : `c=${columns},`}`;
  return chunks
    .map((chunk, i) => `\x1b_G${i === 0 ? keys : ""}m=${i < chunks.length - 1 ? 1 : 0};${chunk}\x1b\\`)
    .join("");
}

async function sixel(picture: Picture, screen: Screen): Promise<string> {
  const { data, width, height } = onBlack(await fitted(picture, screen.width ?? screen.columns * CELL.narrowest));
  const colors = Math.min(screen.colors ?? MOST_COLORS, MOST_COLORS);
  // The library reads the whole of the memory behind what it is given, so it gets a copy.
  return sixelLibrary().image2sixel(new Uint8Array(data), width, height, colors);
}

/** A picture as coloured text. A cell is about twice as tall as it is wide, so it holds two pixels. */
function halfBlocks({ width, height, data }: Raster): string {
  // Of the terminals in common use, only this one has no 24-bit colour; its versions that do set COLORTERM.
  const hasFewColors = process.env.TERM_PROGRAM === "Apple_Terminal" && !process.env.COLORTERM;
  function colorAt(x: number, y: number): string {
    const rgb = [...data.subarray((y * width + x) * 4).subarray(0, 3)];
    return hasFewColors ? `5;${nearestOf256(rgb)}` : `2;${rgb.join(";")}`;
  }

  const lines: string[] = [];
  for (let y = 0; y < height; y += 2) {
    const below = (x: number): string => (y + 1 < height ? `;48;${colorAt(x, y + 1)}` : "");
    const cells = Array.from({ length: width }, (_, x) => `\x1b[38;${colorAt(x, y)}${below(x)}m${UPPER_HALF}`);
    lines.push(`${cells.join("")}\x1b[0m`);
  }
  return lines.join("\n");
}

/** Of a terminal's 256 colours, the user chooses the first 16. Then come a cube of 6 levels a side, and 24 greys. */
function nearestOf256(rgb: number[]): number {
  const distances = Array.from({ length: 240 }, (_, i) => {
    const cube = [i / 36, i / 6, i].map((step) => CUBE_LEVELS[Math.floor(step) % 6] as number);
    return Math.hypot(
      ...cube.map((level, channel) => (i < 216 ? level : 8 + 10 * (i - 216)) - (rgb[channel] as number)),
    );
  });
  return 16 + distances.indexOf(Math.min(...distances));
}

function fitted(picture: Picture, room: number): Promise<Raster> {
  const width = Math.min(picture.width, room);
  return scaled(picture, { width, height: Math.max(1, Math.round((picture.height * width) / picture.width)) }, false);
}

/** For the protocols that have no transparency. */
function onBlack(raster: Raster): Raster {
  const black = plainRaster(raster, [0, 0, 0, 255]);
  overlay(black, raster, 0, 0);
  return black;
}

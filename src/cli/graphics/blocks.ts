// A picture as coloured text. A cell is about twice as tall as it is wide, so it holds two pixels.

import type { Raster } from "../../paint/raster.js";

const UPPER_HALF = "▀";
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

export function halfBlocks({ width, height, data }: Raster): string {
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

/** After 16 that the user chooses come a cube of 6 levels a side, and 24 greys. */
function nearestOf256(rgb: number[]): number {
  const distances = Array.from({ length: 240 }, (_, i) => {
    const cube = [i / 36, i / 6, i].map((step) => CUBE_LEVELS[Math.floor(step) % 6] as number);
    return Math.hypot(
      ...cube.map((level, channel) => (i < 216 ? level : 8 + 10 * (i - 216)) - (rgb[channel] as number)),
    );
  });
  return 16 + distances.indexOf(Math.min(...distances));
}

// Pictures that cost about what real ones do to decode and to compress.

import { createCanvas } from "@napi-rs/canvas";
import { seeded } from "./random.js";

/** Soft shapes under grain, which compresses about as badly as a photograph. */
export function photo(width: number, height: number, seed: number): Buffer {
  const random = seeded(seed);
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  context.fillRect(0, 0, width, height);
  for (let i = 0; i < 60; i++) {
    context.fillStyle = `hsl(${Math.round(random() * 360)} 50% 35% / 0.3)`;
    context.beginPath();
    context.arc(random() * width, random() * height, (random() * width) / 4, 0, 7);
    context.fill();
  }
  const pixels = context.getImageData(0, 0, width, height);
  for (let i = 0; i < pixels.data.length; i++) if (i % 4 < 3) pixels.data[i] = (pixels.data[i] ?? 0) + random() * 24;
  context.putImageData(pixels, 0, 0);
  return canvas.encodeSync("jpeg", 85);
}

/** Panels and rows of small, anti-aliased marks, as in an editor's window. */
export function screenshot(width: number, height: number, seed: number): Buffer {
  const random = seeded(seed);
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  for (const [color, left] of [
    ["#1e2230", 0],
    ["#f6f6f2", width / 5],
  ] as const) {
    context.fillStyle = color;
    context.fillRect(left, 0, width, height);
  }
  for (let y = 40; y < height; y += 30) {
    context.strokeStyle = `hsl(${Math.round(random() * 360)} 50% 45%)`;
    context.beginPath();
    for (let x = 30, end = random() * width; x < end; x += random() < 0.2 ? 28 : 14) {
      context.moveTo(x, y);
      context.quadraticCurveTo(x + 4 * Math.floor(random() * 4), y - 20, x + 10, y - 4 * Math.floor(random() * 4));
    }
    context.stroke();
  }
  return canvas.toBuffer("image/png");
}

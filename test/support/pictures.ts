import { join } from "node:path";
import { createCanvas, ImageData, loadImage } from "@napi-rs/canvas";
import { expect } from "vitest";
import { ROOT, write } from "./files.js";

export async function pixelsOf(png) {
  const image = await loadImage(Buffer.from(png));
  const context = createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** Counts the pixels that differ by more than 64/255 in some channel. */
export async function compare(expectedPng, actualPng) {
  const [expected, actual] = await Promise.all([pixelsOf(expectedPng), pixelsOf(actualPng)]);
  const { width, height } = expected;
  expect([actual.width, actual.height]).toEqual([width, height]);
  const [a, b] = [expected.data, actual.data];
  const diff = new Uint8ClampedArray(a.length);
  let differing = 0;
  let largest = 0;
  for (let at = 0; at < a.length; at += 4) {
    let distance = 0;
    for (let i = at; i < at + 4; i++) distance = Math.max(distance, Math.abs(a[i] - b[i]));
    largest = Math.max(largest, distance);
    if (distance > 64) differing++;
    diff[at] = distance > 64 ? 255 : distance;
    diff[at + 1] = diff[at + 2] = distance > 64 ? 0 : distance;
    diff[at + 3] = 255;
  }
  return { differing, largest, diff: new ImageData(diff, width, height) };
}

/**
 * "The same picture": at most 50 such pixels, and none when `exact` (Fira Mono, no thumbnail).
 * A failure leaves expected, actual and diff images in test-output/.
 */
export async function expectSamePicture(expectedPng, actualPng, { exact, name = expect.getState().currentTestName }) {
  const { differing, largest, diff } = await compare(expectedPng, actualPng);
  const allowed = exact ? 0 : 50;
  const folder = join(ROOT, "test-output", name.replace(/\W+/g, "-").slice(-120));
  if (differing > allowed) {
    const canvas = createCanvas(diff.width, diff.height);
    canvas.getContext("2d").putImageData(diff, 0, 0);
    write(folder, { "expected.png": expectedPng, "actual.png": actualPng, "diff.png": canvas.toBuffer("image/png") });
  }
  expect(differing, `differing pixels (by up to ${largest}); see ${folder}`).toBeLessThanOrEqual(allowed);
}

/** A picture with gradients and hard edges, so that a wrong size, place or filter shows. */
export function samplePicture(width, height, format = "png", { clear = false } = {}) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  const gradient = context.createLinearGradient(0, 0, width, height);
  gradient.addColorStop(0, clear ? "#20407000" : "#204070");
  gradient.addColorStop(1, "#507030");
  context.fillStyle = gradient;
  context.fillRect(0, 0, width, height);
  for (let i = 0; i < 14; i++) {
    context.fillStyle = ["#ffffff", "#000000", "#c08040"][i % 3];
    context.fillRect((i * 97) % width, (i * 53) % height, 3 + i * 5, 41 - i * 3);
  }
  return format === "png" ? canvas.toBuffer("image/png") : canvas.encodeSync(format, 90);
}

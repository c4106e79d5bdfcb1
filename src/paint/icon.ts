// Turns a site's SVG or ICO icon into a PNG, since Hugo can draw neither, and puts a faint one on a tile.

import { formatOf, type Picture } from "../image/picture.js";
import { canvasLibrary } from "./canvas.js";

const ICO_START = Buffer.of(0, 0, 1, 0);

/** An SVG's longer side, in pixels: room for a look that shows the logo large. */
const SIDE = 512;

/**
 * The canvas runs no script and loads nothing that an SVG links to. It would draw the rest of such a file, and so it
 * would for style sheets and text, which it does not know. Half a logo is worse than none.
 */
const NOT_DRAWN = /<(style|text|image|foreignObject)\b|<!ENTITY|\bhref\s*=\s*["'](?!#)|\bvar\(/i;

/** Undefined for a file that cannot be drawn as a browser would draw it. */
export async function iconAsPng(bytes: Buffer): Promise<Buffer | undefined> {
  // Many a favicon.ico is a PNG already.
  if (formatOf(bytes) === "png") return bytes;
  const source = bytes.subarray(0, ICO_START.length).equals(ICO_START) ? bytes : resizedSvg(bytes.toString());
  if (!source) return undefined;
  const { createCanvas, loadImage } = canvasLibrary();
  const image = await loadImage(source).catch(() => undefined);
  if (!image) return undefined;
  const canvas = createCanvas(image.width, image.height);
  canvas.getContext("2d").drawImage(image, 0, 0);
  return canvas.encode("png");
}

/** On a rounded tile of this colour, with a margin. */
export async function onTile(picture: Picture, color: string): Promise<Buffer> {
  const { createCanvas, loadImage } = canvasLibrary();
  const scale = SIDE / Math.max(picture.width, picture.height);
  const [width, height] = [Math.round(picture.width * scale), Math.round(picture.height * scale)];
  const margin = Math.round(height / 7);
  const canvas = createCanvas(width + 2 * margin, height + 2 * margin);
  const context = Object.assign(canvas.getContext("2d"), { fillStyle: color, imageSmoothingQuality: "high" });
  context.roundRect(0, 0, canvas.width, canvas.height, 1.5 * margin);
  context.fill();
  context.drawImage(await loadImage(picture.bytes()), margin, margin, width, height);
  return canvas.encode("png");
}

/** Icons often say that they are 16 px wide, or say no size at all. */
function resizedSvg(svg: string): Buffer | undefined {
  const root = /<svg\s[^>]*>/.exec(svg)?.[0];
  if (!root || NOT_DRAWN.test(svg)) return undefined;
  const attribute = (name: string): string => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(root)?.[1] ?? "";
  const viewBox = attribute("viewBox") || `0 0 ${parseFloat(attribute("width"))} ${parseFloat(attribute("height"))}`;
  const [, , width = 0, height = 0] = viewBox
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  if (!(width > 0 && height > 0)) return undefined;

  const scaled = (length: number): number => Math.ceil((length * SIDE) / Math.max(width, height));
  const rest = root.replace(/\s(width|height|viewBox)\s*=\s*("[^"]*"|'[^']*')/g, "").slice("<svg".length);
  const sized = `<svg width="${scaled(width)}" height="${scaled(height)}" viewBox="${viewBox}"${rest}`;
  return Buffer.from(sized + svg.slice(svg.indexOf(root) + root.length));
}

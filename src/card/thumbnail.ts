// Twin of og-card/thumbnail.html: a page's picture, scaled to the thumbnail's box and in its place.

import type { Fill, Overlay, Part } from "../drawing/drawing.js";
import { fitInto, type Picture, type Size } from "../image/picture.js";
import { hexOf } from "../settings/colors.js";
import type { Settings } from "../settings/schema.js";

/** The picture, after its background if it has one. */
export function thumbnailOf(picture: Picture, s: Settings, canvas: Size): (Fill | Overlay)[] {
  const { "thumbnail.width": width, "thumbnail.height": height, "thumbnail.background": background } = s;
  const mode = s["thumbnail.crop"];

  // These crop only some pictures, and show the others whole, in the middle of the box and clear of its edges.
  const chooses = mode === "auto" || mode === "inset" || mode === "large";
  // A JPEG or WebP that would have to be enlarged is mostly a logo.
  const isSmall = mode === "auto" && (picture.width < width || picture.height < height);
  const isCropped =
    mode === true || (chooses && isPhoto(picture) && !isSmall) || (mode === "large" && picture.width >= 600);
  const isInset = chooses && !isCropped;
  const isExtended = mode === "extend" || (mode === "auto" && isInset);
  const margin = isInset ? Math.floor(Math.min(width, height) / 12) : 0;
  const fitted = fitInto(picture, { width: width - 2 * margin, height: height - 2 * margin });
  const size = isCropped || isExtended ? { width, height } : fitted;

  let x = s["thumbnail.x"] ?? canvas.width - s["thumbnail.right"] - (isInset ? width : size.width);
  let y = s["thumbnail.top"];
  if (isInset) {
    x += Math.floor((width - size.width) / 2);
    y += Math.floor((height - size.height) / 2);
  }

  const part: Part = {
    name: "thumbnail",
    x: [s["thumbnail.x"] === undefined ? "thumbnail.right" : "thumbnail.x"],
    y: ["thumbnail.top"],
    size: ["thumbnail.width", "thumbnail.height"],
    field: "thumbnail",
  };
  const placed = { part, x, y, ...size };
  const scaling = { crop: isCropped && s["thumbnail.anchor"], extendedFrom: isExtended ? fitted : undefined };
  return [...(background ? [{ ...placed, color: hexOf(s, background) }] : []), { ...placed, picture, ...scaling }];
}

/** A photo can lose its edges. Anything else is likely to be a banner, a screenshot or a logo. */
function isPhoto({ format, width, height }: Picture): boolean {
  return (format === "jpeg" || format === "webp") && width * 10 <= height * 16;
}

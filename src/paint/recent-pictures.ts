// Keeps the pictures that were drawn last, for the cards that share one and the tuner's repeated cards.

import type { Crop } from "../image/anchor.js";
import type { Picture, Size } from "../image/picture.js";
import type { Raster } from "./raster.js";

interface KeptPicture extends Size {
  picture: Picture;
  crop: Crop;
  raster: Promise<Raster>;
}

/** About eight cards' worth, which is 24 MB. The newest picture is kept whatever its size. */
const PIXELS_KEPT = 6e6;
const ENTRIES_KEPT = 256;

/** Newest first. */
let entries: KeptPicture[] = [];

export function recent(
  picture: Picture,
  { width, height }: Size,
  crop: Crop,
  make: () => Promise<Raster>,
): Promise<Raster> {
  const entry = entries.find(
    (kept) => kept.picture === picture && kept.width === width && kept.height === height && kept.crop === crop,
  ) ?? { picture, width, height, crop, raster: make() };

  let pixels = 0;
  const older = entries.filter((kept) => {
    if (kept === entry) return false;
    pixels += kept.width * kept.height;
    return pixels <= PIXELS_KEPT;
  });
  entries = [entry, ...older.slice(0, ENTRIES_KEPT)];
  return entry.raster;
}

// Reads the one Exif tag that changes how a picture is drawn.

/** How stored pixels become upright: they are mirrored as they lie, and then rows and columns may swap. */
export interface Turn {
  mirrorsX: boolean;
  mirrorsY: boolean;
  swaps: boolean;
}

const ORIENTATION = 0x0112;
const LONG = 4;

/** Undefined for a picture that is stored upright, or whose Exif data cannot be read. */
export function turnOf(exif: Buffer | undefined): Turn | undefined {
  const orientation = exif ? orientationOf(exif) : 1;
  if (orientation < 2 || orientation > 8) return undefined;
  return {
    mirrorsX: [2, 3, 7, 8].includes(orientation),
    mirrorsY: [3, 4, 6, 7].includes(orientation),
    swaps: orientation >= 5,
  };
}

function orientationOf(tiff: Buffer): number {
  const order = tiff.toString("latin1", 0, 2);
  if (tiff.length < 8 || (order !== "II" && order !== "MM")) return 1;
  const read = (at: number, bytes: number): number =>
    order === "II" ? tiff.readUIntLE(at, bytes) : tiff.readUIntBE(at, bytes);

  const directory = read(4, 4);
  for (let i = 0, at = directory + 2; at + 12 <= tiff.length && i < read(directory, 2); i++, at += 12) {
    if (read(at, 2) === ORIENTATION) return read(at + 8, read(at + 2, 2) === LONG ? 4 : 2);
  }
  return 1;
}

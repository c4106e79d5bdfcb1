// What the four formats' readers have in common. Each throws a RangeError for a file that is damaged or cut short.

export interface Container {
  /** As stored, before any turn. */
  width: number;
  height: number;
  /** The file, less whatever the canvas would apply and Hugo would not. */
  parts: Buffer[];
  /** The TIFF structure that holds the Exif tags. */
  exif?: Buffer | undefined;
  /** A JPEG that stores colour at a lower resolution than brightness. */
  isSubsampled?: boolean | undefined;
  /** Why Hugo cannot decode this sound file, and the cure. */
  breaksBuild?: string | undefined;
  /** A PNG too large to count its rows in passing. */
  isUncounted?: true;
}

export function slice(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length) throw new RangeError("cut short");
  return bytes.subarray(start, start + length);
}

// The part of opentype.js 2 that we use. The package ships no types, and the community's describe version 1.

export type PathCommand =
  | { type: "M" | "L"; x: number; y: number }
  | { type: "Q"; x1: number; y1: number; x: number; y: number }
  | { type: "C"; x1: number; y1: number; x2: number; y2: number; x: number; y: number }
  | { type: "Z" };

interface Font {
  unitsPerEm: number;
  numGlyphs: number;
  outlinesFormat: "truetype" | "cff";
  tables: { hhea: { ascender: number }; cmap: { glyphIndexMap: Record<number, number> } };
  glyphs: { get(index: number): { advanceWidth?: number; path: { commands: PathCommand[] } } };
}

export interface OpenType {
  parse(buffer: ArrayBuffer, options: { lowMemory: boolean }): Font;
}

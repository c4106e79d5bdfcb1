// What the painter needs, for a card or for anything else. Every position is already decided.

import type { Picture, Size } from "../image/picture.js";
import type { TextLayout } from "../text/layout.js";

/** In px, from the image's top left corner. */
export interface Rectangle extends Size {
  x: number;
  y: number;
}

/** A colour, or a picture scaled to the rectangle. With `crop` it covers the rectangle, from its centre. */
export type Shape = Rectangle & ({ color: string } | { picture: Picture; crop: boolean });

export interface Drawing extends Size {
  /** A hex colour, or a picture of the drawing's size. */
  background: string | Picture;
  /** In drawing order, under the texts. */
  shapes: Shape[];
  texts: { color: string; layout: TextLayout }[];
}

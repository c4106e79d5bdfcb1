// A picture as a list of operations, like the filters that Hugo applies to an image. Every position is already
// decided. The painter and the rules for ink need nothing more, so they do not know who made the drawing.

import { faceOf } from "../font/face.js";
import type { Font } from "../font/font.js";
import type { Box } from "../geometry/box.js";
import type { Crop } from "../image/anchor.js";
import type { Picture, Size } from "../image/picture.js";
import { layoutText, type Placement, type TextLayout } from "../text/layout.js";

export interface Drawing extends Size {
  /** A hex colour, or a picture of the drawing's size. */
  background: string | Picture;
  /** Each is drawn over those before it. */
  operations: Operation[];
}

export type Operation = Fill | Overlay | Text;

/** In px, from the image's top left corner. */
export interface Rectangle extends Size {
  x: number;
  y: number;
}

export interface Fill extends Rectangle {
  part: Part;
  color: string;
}

/** A picture that is scaled to the rectangle, or another drawing of the rectangle's size. */
export interface Overlay extends Rectangle {
  part: Part;
  picture: Picture | Drawing;
  /** Whether it covers the rectangle, and loses what is left over. */
  crop: Crop;
  /** Set, the picture has this size, in the middle. The colours of its edges fill the rest of the rectangle. */
  extendedFrom?: Size | undefined;
}

/** The arguments of one `images.Text` filter. */
export interface TextFilter extends Placement {
  part: Part;
  text: string;
  font: Font;
  size: number;
  color: string;
}

export interface Text extends TextFilter {
  /** In a recipe, a text has the `part` of its shadow. This is that of the call which drew it. */
  ownPart?: Part;
  layout: TextLayout;
}

/**
 * What an author thinks of as one thing, such as the header; it may take several operations. It names the values that
 * govern it by their keys, so that no rule asks for a layer by name. A key is a setting's, or the id of a recipe's knob.
 */
export interface Part {
  /** As in a message: "header", "layer logo". */
  name: string;
  /** The values that move it, across and down; the likeliest first. */
  x: string[];
  y: string[];
  /** The values that make it smaller when they are lowered. */
  size: string[];
  /** The values that set its lines apart. If it is given, those lines are held against each other too. */
  spacing?: string[] | undefined;
  /** What those values come to where they are unset or "auto". */
  inForce?: Record<string, unknown>;
  /** The value by which its lines were wrapped, if they were. Hugo should then break none of them again. */
  budget?: string | undefined;
  font?: string | undefined;
  color?: string | undefined;
  /** The value that has its text or its file. */
  source?: string | undefined;
  /** What of the page it shows: a placeholder's name, or "thumbnail". None if it is the same throughout a section. */
  field?: string | undefined;
  /** Others are meant to lie on it, and it may run off the card. */
  isGround?: boolean;
  /** It may lie wholly on another part, or another wholly on it. */
  isStacked?: boolean;
  /** It is the later lines of a wrap, whose first line is another part. */
  isLaterLines?: boolean | undefined;
}

/** A part that no value governs. */
export function fixedPart(name: string): Part {
  return { name, x: [], y: [], size: [] };
}

/** The layout is added to the filter itself, so that a text that many pages share is laid out once. */
export function laidOut(filter: TextFilter & { layout?: TextLayout | undefined }, imageWidth: number): Text {
  filter.layout ??= layoutText(filter.text, faceOf(filter.font, filter.size), filter, imageWidth);
  return filter as Text;
}

export function boxAround({ x, y, width, height }: Rectangle): Box {
  return { left: x, top: y, right: x + width, bottom: y + height };
}

export function textsOf({ operations }: Drawing): Text[] {
  return operations.filter((operation) => "layout" in operation);
}

export function isDrawing(picture: Picture | Drawing): picture is Drawing {
  return "operations" in picture;
}

/** The drawing itself, and all that are laid on it at any depth. */
export function drawingsIn(drawing: Drawing): Drawing[] {
  const all = [drawing];
  for (const operation of drawing.operations) {
    if ("picture" in operation && isDrawing(operation.picture)) all.push(...drawingsIn(operation.picture));
  }
  return all;
}

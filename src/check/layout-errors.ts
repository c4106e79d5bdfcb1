// Where a drawing is clipped, overlaps itself or its base's artwork, or has lines that Hugo breaks again, as numbers.
// `tune` counts them; drawing-rules.ts puts them into words.

import { remember } from "../base/memo.js";
import { boxAround, type Drawing, drawingsIn, type Part, type Text } from "../drawing/drawing.js";
import { type Box, intersection, union } from "../geometry/box.js";
import type { Line } from "../text/layout.js";
import { groundOf, inkOffGround } from "./artwork.js";
import { boxOf, type Ink, sharedInk } from "./ink.js";

/** A part, with all that is drawn of it. */
export interface Inked {
  part: Part;
  inks: Ink[];
  texts: Text[];
  /** Of its texts. */
  lines: Line[];
  box: Box;
}

export type LayoutError =
  | { rule: "rewrapped"; parts: [Inked]; line: string; excess: number }
  | { rule: "clipped"; parts: [Inked]; side: keyof Box; excess: number }
  | { rule: "over-artwork"; parts: [Inked]; shared: Box }
  /** The two are the same part if its own lines collide. */
  | { rule: "overlap"; parts: [Inked, Inked]; shared: Box };

/** Lines this far apart, in em, are set tight but can be read, though the tail of a "g" may touch the next. */
const TIGHTEST_PITCH = 0.8;

/** The same for the same error under other values. */
export function identityOf(error: LayoutError): string {
  return `${error.rule}: ${error.parts.map(({ part }) => part.name).join(", ")}${"side" in error ? ` ${error.side}` : ""}`;
}

/** Neither advice nor `tune` may give a page an error that it does not have. Each is given by its identity. */
export function hasNewError(before: string[], after: string[]): boolean {
  return after.some((error) => !before.includes(error));
}

export function layoutErrorsOf(drawing: Drawing): LayoutError[] {
  return drawingsIn(drawing).flatMap(errorsWithin);
}

function errorsWithin(drawing: Drawing): LayoutError[] {
  const parts = inkedParts(drawing);
  const image = { left: 0, top: 0, right: drawing.width, bottom: drawing.height };
  const errors = parts.flatMap((inked) => rewrapOf(inked) ?? []);

  for (const [i, inked] of parts.entries()) {
    const { left, top, right, bottom } = inked.box;
    const outside = { left: -left, top: -top, right: right - drawing.width, bottom: bottom - drawing.height };
    for (const side of ["left", "top", "right", "bottom"] as const) {
      if (outside[side] > 0) errors.push({ rule: "clipped", parts: [inked], side, excess: Math.ceil(outside[side]) });
    }
    const onArtwork = inkOnArtwork(inked, parts.slice(0, i), drawing);
    if (onArtwork) errors.push({ rule: "over-artwork", parts: [inked], shared: onArtwork });
    for (const later of parts.slice(i)) {
      const shared = later === inked ? collisionWithin(inked, image) : collision(inked, later, image);
      if (shared) errors.push({ rule: "overlap", parts: [inked, later], shared });
    }
  }
  return errors;
}

/** Of a part that we wrapped, the line that Hugo breaks by the most. */
function rewrapOf(inked: Inked): LayoutError | undefined {
  const broken = inked.part.budget ? inked.inks.flatMap((ink) => ("lines" in ink ? ink.broken : [])) : [];
  if (broken.length === 0) return undefined;
  const worst = broken.reduce((a, b) => (b.excess > a.excess ? b : a));
  return { rule: "rewrapped", parts: [inked], line: worst.text, excess: worst.excess };
}

/** A wrap's later lines start where its first line does, and so do the lines of a title that are drawn one by one. */
function inkOnArtwork(inked: Inked, earlier: Inked[], drawing: Drawing): Box | undefined {
  const first = earlier.findLast((one) => goesOnIn(one, inked)) ?? (inked.part.field === "title" ? inked : undefined);
  const boxes = inked.texts.map((text) => inkOffGround(text, groundOf(first?.texts[0] ?? text, drawing), drawing));
  return unionOf(boxes);
}

/** A template may draw each line by itself, and a shadow that repeats it. */
function collisionWithin({ part, texts }: Inked, image: Box): Box | undefined {
  if (!part.spacing) return undefined;
  const lines = texts.flatMap((text) => text.layout.lines.map((line) => ({ text, line })));
  const alone = (line: Line): Ink => ({ lines: [line], ink: line.ink, broken: [] });
  const boxes = lines.map(({ text, line }, i) => {
    const above = lines[i - 1];
    if (!above || areApart(above.line, line, text.size)) return undefined;
    const isBeside = above.text !== text && (above.line.text === line.text || above.line.baseline === line.baseline);
    return isBeside ? undefined : sharedInk(alone(above.line), alone(line), image);
  });
  return unionOf(boxes);
}

function collision(under: Inked, over: Inked, image: Box): Box | undefined {
  if (!intersection(under.box, over.box) || goesOnBelow(under, over)) return undefined;
  if ((under.part.isStacked || over.part.isStacked) && holds(under.box, over.box)) return undefined;
  return unionOf(under.inks.map((a) => unionOf(over.inks.map((b) => sharedInk(a, b, image)))));
}

/** Whether the two are the first and the later lines of one wrapped text. */
function goesOnIn({ part: first }: Inked, { part: later }: Inked): boolean {
  return !!later.isLaterLines && !first.isLaterLines && first.budget === later.budget;
}

function goesOnBelow(under: Inked, over: Inked): boolean {
  // Empty lines put the later lines in their place.
  const [last, next, text] = [under.lines.findLast(({ ink }) => ink), over.lines.find(({ ink }) => ink), over.texts[0]];
  if (!last || !next || !text || !goesOnIn(under, over)) return false;
  return next.baseline > last.baseline && areApart(last, next, text.size);
}

function areApart(a: Line, b: Line, size: number): boolean {
  return Math.abs(b.baseline - a.baseline) >= Math.min(a.face.ascent, TIGHTEST_PITCH * size);
}

function unionOf(boxes: (Box | undefined)[]): Box | undefined {
  return boxes.reduce((all, box) => (box ? union(all, box) : all), undefined);
}

function holds(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

function inkedParts({ operations }: Drawing): Inked[] {
  const parts = new Map<Part, Inked>();
  for (const operation of operations) {
    const { part } = operation;
    const ink = "layout" in operation ? operation.layout : boxAround(operation);
    const box = boxOf(ink);
    if (!box || part.isGround) continue;
    const inked = remember(parts, part, () => ({ part, inks: [], texts: [], lines: [], box }));
    inked.inks.push(ink);
    if ("layout" in operation) {
      inked.texts.push(operation);
      inked.lines.push(...operation.layout.lines);
    }
    inked.box = union(inked.box, box);
  }
  return [...parts.values()];
}

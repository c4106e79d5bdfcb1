// Runs the little program that draws a CFF glyph. It knows only the operators that Hugo knows: a glyph that uses
// flex, flex1, arithmetic, or endchar's way of adding an accent is left out of Hugo's picture.

import { Cursor, demand } from "./bytes.js";
import { type Curves, MAX_GLYPH_BYTES, type Point } from "./outline.js";

export interface List {
  count: number;
  item(index: number): DataView;
}

/** A line's one step or a curve's three, each from the point before: dx, dy, dx, dy, … */
type Steps = number[];

export const ESCAPE = 12;
const SHORT_INTEGER = 28;
const FRACTION = 255;
const [CALL_OWN, RETURN, END, CALL_SHARED] = [10, 11, 14, 29];
const STEMS = [1, 3, 18, 23];
const MASKS = [19, 20];
const MAX_OPERANDS = 48;
const MAX_DEPTH = 10;
const MAX_STEMS = 256;
/** Subroutines call subroutines, so a few bytes could run for hours. */
const MAX_OPERATORS = 100_000;

/** Which of a move's operands are dx and dy. */
const MOVES: Record<number, ("x" | "y")[]> = { 4: ["y"], 21: ["x", "y"], 22: ["x"] };

/** An operator of two bytes, 12 and n, is 1200 + n. */
const STROKES: Record<number, (operands: number[]) => Steps[]> = {
  5: (all) => inGroups(all, 2),
  6: (all) => inGroups(all, 1).map(([d = 0], i) => (i % 2 === 0 ? [d, 0] : [0, d])),
  7: (all) => inGroups(all, 1).map(([d = 0], i) => (i % 2 === 0 ? [0, d] : [d, 0])),
  8: (all) => inGroups(all, 6),
  24: (all) => [...inGroups(all.slice(0, -2), 6), all.slice(-2)],
  25: (all) => [...inGroups(all.slice(0, -6), 2), all.slice(-6)],
  26: (all) => levelCurves(all).map(transpose),
  27: levelCurves,
  30: (all) => turningCurves(all).map(transpose),
  31: turningCurves,
  1234: (all) =>
    flex(all, 7, ([a = 0, b = 0, dy = 0, c = 0, d = 0, e = 0, f = 0]) => [a, 0, b, dy, c, 0, d, 0, e, -dy, f, 0]),
  1236: (all) =>
    flex(all, 9, ([a = 0, ay = 0, b = 0, by = 0, c = 0, d = 0, e = 0, ey = 0, f = 0]) => {
      return [a, ay, b, by, c, 0, d, 0, e, ey, f, -ay - by - ey];
    }),
};

/** @throws RangeError for a glyph that Hugo leaves out. */
export function runCharstring(program: DataView, own: List, shared: List): Curves[] {
  const contours: Curves[] = [];
  const calls = [new Cursor(program)];
  let operands: number[] = [];
  let pen: Point = { x: 0, y: 0 };
  let stems = 0;
  let mayHaveWidth = true;

  /** The first operator may have one operand too many: the glyph's width, for which Hugo reads hmtx. */
  function take(isSpare: boolean): number[] {
    const taken = mayHaveWidth && isSpare ? operands.slice(1) : operands;
    [operands, mayHaveWidth] = [[], false];
    return taken;
  }

  function stroke(steps: Steps): void {
    const segment: Point[] = [];
    if (contours.length === 0) contours.push({ start: pen, segments: [] });
    for (let i = 0; i < steps.length; i += 2) {
      pen = { x: pen.x + (steps[i] as number), y: pen.y + (steps[i + 1] as number) };
      segment.push(pen);
    }
    contours.at(-1)?.segments.push(segment);
  }

  for (let left = MAX_OPERATORS; left > 0; left--) {
    const code = calls.at(-1) as Cursor;
    demand(code.view.byteLength <= MAX_GLYPH_BYTES, "too long");
    const operator = readOperands(code, operands);
    const move = MOVES[operator];

    if (operator === CALL_OWN || operator === CALL_SHARED) {
      demand(calls.length <= MAX_DEPTH && operands.length > 0, "a bad call");
      calls.push(new Cursor(subroutine(operator === CALL_OWN ? own : shared, operands.pop() as number)));
    } else if (operator === RETURN) {
      demand(calls.length > 1, "nowhere to return to");
      calls.pop();
    } else if (operator === END) {
      demand(take(operands.length === 1).length === 0 && calls.every((call) => call.isDone), "a bad end");
      return contours;
    } else if (STEMS.includes(operator) || MASKS.includes(operator)) {
      // Hugo applies no hints, but a mask has a bit for each.
      stems += take(operands.length % 2 === 1).length / 2;
      demand(Number.isInteger(stems) && stems <= MAX_STEMS, "bad hints");
      if (MASKS.includes(operator)) code.skip(Math.ceil(stems / 8));
    } else if (move) {
      const steps = take(operands.length === move.length + 1);
      demand(steps.length === move.length, "a bad move");
      pen = { ...pen };
      for (const [i, axis] of move.entries()) pen[axis] += steps[i] as number;
      contours.push({ start: pen, segments: [] });
    } else {
      const strokes = STROKES[operator];
      demand(strokes && !mayHaveWidth, "an operator that Hugo lacks");
      strokes(take(false)).forEach(stroke);
    }
  }
  throw new RangeError("no end");
}

/** Adds to `operands` up to the next operator, and returns that. */
function readOperands(code: Cursor, operands: number[]): number {
  for (;;) {
    const byte = code.uint8();
    // Hugo rounds each step to whole units, so the error adds up along a contour.
    const number = byte === FRACTION ? Math.round(code.int32() / 0x10000) : readInteger(byte, code);
    if (number === undefined) return byte === ESCAPE ? 1200 + code.uint8() : byte;
    demand(operands.push(number) <= MAX_OPERANDS, "too many operands");
  }
}

/** The integer that starts with this byte, if one does. */
export function readInteger(byte: number, data: Cursor): number | undefined {
  if (byte === SHORT_INTEGER) return data.int16();
  if (byte < 32 || byte === FRACTION) return undefined;
  if (byte < 247) return byte - 139;
  return byte < 251 ? (byte - 247) * 256 + data.uint8() + 108 : (251 - byte) * 256 - data.uint8() - 108;
}

/** Calls count from below 0, so that more of them fit in a short number. */
function subroutine({ count, item }: List, number: number): DataView {
  demand(count > 0, "no subroutines");
  if (count < 1240) return item(number + 107);
  return item(number + (count < 33_900 ? 1131 : 32_768));
}

function inGroups(operands: number[], size: number): number[][] {
  demand(operands.length > 0 && operands.length % size === 0, "a bad count of operands");
  return Array.from({ length: operands.length / size }, (_, i) => operands.slice(i * size, (i + 1) * size));
}

/** Curves that start and end level, with their middle steps as dx, dy. A spare first operand tilts the first start. */
function levelCurves(operands: number[]): Steps[] {
  const tilt = operands.length % 4 === 1 ? (operands.shift() as number) : 0;
  return inGroups(operands, 4).map(([a = 0, bx = 0, by = 0, c = 0], i) => [a, i === 0 ? tilt : 0, bx, by, c, 0]);
}

/** Curves that turn from level to upright and back by turns. A spare last operand tilts the last end. */
function turningCurves(operands: number[]): Steps[] {
  const tilt = operands.length % 4 === 1 ? (operands.pop() as number) : 0;
  return inGroups(operands, 4).map(([a = 0, bx = 0, by = 0, c = 0], i, all) => {
    const steps = [a, 0, bx, by, i === all.length - 1 ? tilt : 0, c];
    return i % 2 === 0 ? steps : transpose(steps);
  });
}

/** The same operands for a curve that starts upright: its first and last steps change axes. */
function transpose([ax = 0, ay = 0, bx = 0, by = 0, cx = 0, cy = 0]: Steps): Steps {
  return [ay, ax, bx, by, cy, cx];
}

/** Two shallow curves that end at the height at which they start. */
function flex(operands: number[], count: number, expand: (operands: number[]) => Steps): Steps[] {
  demand(operands.length >= count, "too few operands");
  return inGroups(expand(operands), 6);
}

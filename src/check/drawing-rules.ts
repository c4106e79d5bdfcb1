// The problems of a bare drawing, which are all that an author's own template can have, and the words for a layout error.

import type { Drawing } from "../drawing/drawing.js";
import { quote } from "../errors.js";
import { contrastProblems } from "./contrast.js";
import { glyphProblems, thinFonts } from "./glyphs.js";
import { identityOf, type LayoutError, layoutErrorsOf } from "./layout-errors.js";
import { blame, type Origins, type Problem, problem } from "./problem.js";

/** @param adviceFor what mends a layout error. */
export function drawingProblems(
  drawing: Drawing,
  origins: Origins,
  adviceFor: (error: LayoutError) => string = () => "move it, or make it smaller",
): Problem[] {
  return [
    ...layoutErrorsOf(drawing).map((error) => layoutProblem(error, origins, withPart(error, adviceFor(error)))),
    ...glyphProblems(drawing, origins),
    ...thinFonts(drawing, origins),
    ...contrastProblems(drawing, origins),
  ];
}

/** A part's name tells the author which line of the template is meant, and only `rewrapped` does not give it. */
function withPart({ rule, parts }: LayoutError, advice: string): string {
  return rule === "rewrapped" ? `for the ${parts[0].part.name}, ${advice}` : advice;
}

/** @param advice what mends it. */
export function layoutProblem(error: LayoutError, origins: Origins, advice: string, cause?: string): Problem {
  const parts = error.parts.map(({ part }) => part);
  const field = parts.find((part) => part.field === "thumbnail")?.field ?? parts.findLast((part) => part.field)?.field;
  const keys = parts.flatMap(({ x, y, size, source }) => [...y, ...x, ...size, source]);
  return problem(error.rule, `${describe(error)}; ${advice}`, blame(origins, field, keys, identityOf(error)), cause);
}

function describe(error: LayoutError): string {
  const { name } = error.parts[0].part;
  if (error.rule === "rewrapped")
    return `Hugo would break ${quote(error.line)} again: it is ${error.excess} px too wide`;
  if (error.rule === "clipped") return `the ${name} ${verb(name, "run")} ${error.excess} px off the ${error.side} edge`;
  const { left, top, right, bottom } = error.shared;
  const extent = `${Math.ceil(right - left)}×${Math.ceil(bottom - top)} px`;
  if (error.rule === "over-artwork")
    return `the ${name} ${verb(name, "run")} onto what is drawn in the base, over ${extent} from x ${left}, y ${top}`;
  if (error.parts[0] === error.parts[1]) return `the lines of the ${name} lie on each other, over ${extent}`;
  const over = error.parts[1].part.name;
  return `the ${over} ${verb(over, "overlap")} the ${name} by ${extent}`;
}

function verb(name: string, stem: string): string {
  return name.endsWith(" lines") ? stem : `${stem}s`;
}

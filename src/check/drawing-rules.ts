// The rules that need only a drawing, and so serve an author's own template.

import type { Drawing } from "../drawing/drawing.js";
import { contrastProblems } from "./contrast.js";
import { glyphProblems, thinFonts } from "./glyphs.js";
import { type LayoutError, layoutErrorsOf } from "./layout-errors.js";
import { layoutProblem } from "./layout-rules.js";
import type { Origins, Problem } from "./problem.js";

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

/** In a recipe a part's name has the template's line, and the other errors' words have the name already. */
function withPart({ rule, parts }: LayoutError, advice: string): string {
  return rule === "rewrapped" ? `for the ${parts[0].part.name}, ${advice}` : advice;
}

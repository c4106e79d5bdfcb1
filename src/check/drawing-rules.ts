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
    ...layoutErrorsOf(drawing).map((error) => layoutProblem(error, origins, adviceFor(error))),
    ...glyphProblems(drawing, origins),
    ...thinFonts(drawing, origins),
    ...contrastProblems(drawing, origins),
  ];
}

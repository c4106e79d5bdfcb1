// Puts a drawing's layout errors into words: what is wrong, and by how much.

import { quote } from "../errors.js";
import { identityOf, type LayoutError } from "./layout-errors.js";
import { blame, type Origins, type Problem, problem } from "./problem.js";

/** @param advice what mends it. */
export function layoutProblem(error: LayoutError, origins: Origins, advice: string): Problem {
  const parts = error.parts.map(({ part }) => part);
  const field = parts.find((part) => part.field === "thumbnail")?.field ?? parts.findLast((part) => part.field)?.field;
  const keys = parts.flatMap(({ x, y, size, source }) => [...y, ...x, ...size, source]);
  return problem(error.rule, `${describe(error)}; ${advice}`, blame(origins, field, keys, identityOf(error)));
}

function describe(error: LayoutError): string {
  const { name } = error.parts[0].part;
  if (error.rule === "rewrapped")
    return `Hugo would break ${quote(error.line)} again: it is ${error.excess} px too wide`;
  if (error.rule === "clipped") return `the ${name} ${verb(name, "run")} ${error.excess} px off the ${error.side} edge`;
  const { left, top, right, bottom } = error.shared;
  const over = error.parts[1].part.name;
  return `the ${over} ${verb(over, "overlap")} the ${name} by ${Math.ceil(right - left)}×${Math.ceil(bottom - top)} px`;
}

function verb(name: string, stem: string): string {
  return name.endsWith(" lines") ? stem : `${stem}s`;
}

// What commit 8751334 offers to people and programs, as that commit gave it. A later release may only add to it.

import { expect, test } from "vitest";
import { terminalWordwrap } from "../../../src/index.js";
import { holdSurface } from "../surface.js";
import { recorded } from "./site.js";

const surface = JSON.parse(String(recorded("surface.json")));

holdSurface(surface);

test("the wrap keeps its result", () => {
  expect(terminalWordwrap(surface.terminalWordwrap.options)).toEqual(surface.terminalWordwrap.result);
});

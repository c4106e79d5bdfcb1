// A picture that a run has read is never replaced by what it draws.

import { realpathSync } from "node:fs";
import { posix } from "node:path";
import { picturesIn } from "../check/picture-rules.js";
import type { Drawing } from "../drawing/drawing.js";
import { InputError } from "../errors.js";
import { statOf } from "../files/read.js";
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";

/** The paths of a drawing's pictures. Ours are named from the working folder, and a recipe's from assets/. */
export function inputsOf(drawing: Drawing, site: Site): string[] {
  const names = picturesIn(drawing).map(({ picture }) => picture.file);
  return [...names, ...names.flatMap((name) => findFile(site.mounts, posix.join("assets", name)) ?? [])];
}

export function refuseToReplace(output: string, inputs: (string | undefined)[]): void {
  if (!statOf(output) || !inputs.some((input) => input && statOf(input) && isSameFile(input, output))) return;
  throw new InputError("the card is drawn from this picture, which would be lost; write elsewhere with -o", {
    file: output,
  });
}

/** The system's own answer knows which disks ignore letter case. */
function isSameFile(a: string, b: string): boolean {
  return realpathSync.native(a) === realpathSync.native(b);
}

// Only inflating a PNG shows whether it has all its rows, which takes about 10 ms for a screenshot.

import { Budget } from "../base/budget.js";
import { perObject } from "../base/memo.js";
import { attempt, InputError } from "../errors.js";
import type { Picture } from "./picture.js";
import { hasItsRows, WRONG_LENGTH } from "./png.js";

/** One file in memory for each of Node's worker threads. */
const threads = new Budget(4);

/** Settles `breaksBuild` for a picture that `isUncounted`, once. */
export const countRows: (picture: Picture) => Promise<void> = perObject((picture: Picture) =>
  threads.spend(1, async () => {
    const bytes = attempt(picture.bytes);
    if (bytes instanceof InputError) picture.breaksBuild = bytes.reason;
    else if (!(await hasItsRows(bytes))) picture.breaksBuild = WRONG_LENGTH;
  }),
);

// Tells a file that `init` wrote from one that its author has edited since.

import { createHash } from "node:crypto";
import { withUnixLines } from "../site/installed/copies.js";

export function checksumOfText(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}

/** The same whatever git has done to the line endings. scripts/released-files.js works it out the same way. */
export function checksumOfFile(bytes: Buffer): string {
  return checksumOfText(withUnixLines(bytes));
}

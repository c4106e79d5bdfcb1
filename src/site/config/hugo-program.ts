// Which Hugo is the author's, and how to start it on every system.

import type { SpawnSyncReturns } from "node:child_process";
import { basename, delimiter, join, resolve } from "node:path";
import { lazy } from "../../base/lazy.js";
import { InputError, quote } from "../../errors.js";

export class NoHugoError extends InputError {}

/** Node's own `spawn` cannot start the .cmd files that npm installs on Windows. */
export const crossSpawn = lazy<typeof import("cross-spawn")>("cross-spawn");

/** The program that HUGO names, else `hugo`. */
export function hugoProgram(): string {
  const program = process.env.HUGO || "hugo";
  return basename(program) === program ? program : resolve(program);
}

/** After the PATH, Hugo is looked for among the site's npm packages. */
export function hugoEnvironment(root: string): NodeJS.ProcessEnv {
  const PATH = [process.env.PATH, join(root, "node_modules", ".bin")].filter(Boolean).join(delimiter);
  return { ...process.env, PATH, NO_COLOR: "1" };
}

/** Runs Hugo in the site's folder, and waits for it. */
export function runHugoSync(args: string[], root: string, timeout: number): SpawnSyncReturns<string> {
  return crossSpawn().sync(hugoProgram(), args, { cwd: root, env: hugoEnvironment(root), encoding: "utf8", timeout });
}

/** @param error why Hugo did not start. */
export function noHugo({ code, message }: NodeJS.ErrnoException): NoHugoError {
  const { HUGO } = process.env;
  const why = code === "ENOENT" ? "there is no such program" : message;
  if (HUGO) return new NoHugoError(`cannot run ${quote(HUGO)}, which HUGO names: ${why}; set HUGO to Hugo's path`);
  return new NoHugoError(`cannot run hugo from the PATH: ${why}; install Hugo, or set HUGO to its path`);
}

// Builds the last release from this repository's history, for the rows that compare with it.

import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";

export const RELEASE = { version: "0.3.0", commit: "23e9a6a" };

/** @returns the path of its command. It uses today's dependencies. */
export function buildRelease(folder: string): string {
  const input = execFileSync("git", ["archive", RELEASE.commit], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd: folder, input });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: folder });
  return join(folder, "bin/og-preview.js");
}

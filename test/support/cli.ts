import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "./files.js";

export const BIN = join(ROOT, "bin/og-preview.js");

/** Runs the built command, as a user does. */
export function cli(cwd, args, options = {}) {
  const result = spawnSync(process.execPath, [BIN, ...args], { cwd, maxBuffer: 2 ** 28, ...options });
  const stdout = result.stdout.toString();
  return {
    status: result.status,
    stdout,
    bytes: result.stdout,
    stderr: result.stderr.toString(),
    get json() {
      return JSON.parse(stdout);
    },
  };
}

/** One line on stderr, so no stack trace; nothing on stdout; exit 2. */
export function expectRefusal(result, message) {
  expect(result.stderr).toMatch(message);
  expect(result.stderr).toMatch(/^error: [^\n]+\n$/);
  expect(result.stdout).toBe("");
  expect(result.status).toBe(2);
}

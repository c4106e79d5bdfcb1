import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { runCommand } from "../../src/cli/main.js";
import { ROOT } from "./files.js";

export const BIN = join(ROOT, "bin/og-preview.js");

/** Runs the built command, as a user does. */
export function cli(cwd, args, options = {}) {
  return resultOf(spawnSync(process.execPath, [BIN, ...args], { cwd, maxBuffer: 2 ** 28, ...options }));
}

/** The same in this process, which is ten times quicker; not for stdin, signals or the environment. */
export async function run(cwd, args) {
  const written = { stdout: [], stderr: [] };
  const spies = Object.entries(written).map(([name, chunks]) =>
    vi.spyOn(process[name], "write").mockImplementation((chunk) => chunks.push(Buffer.from(chunk)) > 0),
  );
  // A command's handlers for signals would outlive it.
  spies.push(vi.spyOn(process, "once").mockReturnValue(process));
  const before = process.cwd();
  try {
    process.chdir(cwd);
    await runCommand(args);
    const [stdout, stderr] = Object.values(written).map((chunks) => Buffer.concat(chunks));
    return resultOf({ status: process.exitCode ?? 0, stdout, stderr });
  } finally {
    process.exitCode = undefined;
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

function resultOf({ status, stdout, stderr }) {
  return {
    status,
    stdout: stdout.toString(),
    bytes: stdout,
    stderr: stderr.toString(),
    get json() {
      return JSON.parse(this.stdout);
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

// Asks the terminal a question, and takes its answer out of the input.

import { readFileSync } from "node:fs";
import { lazy } from "../../base/lazy.js";
import { statOf } from "../../files/read.js";

const childProcess = lazy<typeof import("node:child_process")>("node:child_process");

/** Every terminal answers this. It is asked last, so once its answer is in, no other answer is still to come. */
const ASK_ATTRIBUTES = "\x1b[c";
const ATTRIBUTES = /\[\?[\d;]*c/;

/** Only spent where nothing answers. An answer that came later would land at the shell's prompt. */
const WAIT_MS = { local: 200, remote: 1000 };

/** The answers, with the terminal's attributes last. Empty where it cannot be asked. */
export function askTerminal(stream: NodeJS.WriteStream, question: string): Promise<string> {
  const { stdin } = process;
  if (!stdin.isTTY || !stdin.readable || isInBackground()) return Promise.resolve("");
  // Raw first: until then, a line that is only half typed cannot be seen.
  stdin.setRawMode(true);
  if (hasTypedAhead()) {
    stdin.setRawMode(false);
    return Promise.resolve("");
  }

  return new Promise((resolve) => {
    let answer = "";
    const timer = setTimeout(finish, process.env.SSH_TTY ? WAIT_MS.remote : WAIT_MS.local);
    function read(chunk: Buffer): void {
      answer += chunk.toString("latin1");
      if (ATTRIBUTES.test(answer)) finish();
    }
    function finish(): void {
      clearTimeout(timer);
      stdin.off("data", read).setRawMode(false).pause();
      resolve(answer);
    }
    stdin.on("data", read).resume();
    stream.write(question + ASK_ATTRIBUTES);
  });
}

/**
 * What the user has typed for the shell would be read along with the answer, and cannot be put back. Node cannot look
 * at its input without reading it, so another program does. The bash of macOS is too old for that.
 */
function hasTypedAhead(): boolean {
  if (process.platform === "win32") return false;
  const [program, ...args] =
    process.platform === "darwin"
      ? (["perl", "-e", "vec($in, 0, 1) = 1; exit(select($in, undef, undef, 0) < 1)"] as const)
      : (["bash", "-c", "read -t 0"] as const);
  return childProcess().spawnSync(program, args, { stdio: ["inherit", "ignore", "ignore"] }).status === 0;
}

/** The system stops a background job that touches the terminal's input. */
function isInBackground(): boolean {
  if (process.platform === "win32") return false;
  const [group, foreground] = processGroups();
  return group === undefined || (Number(foreground) > 0 && group !== foreground);
}

/** Ours, and the one that has the terminal. */
function processGroups(): (string | undefined)[] {
  if (statOf("/proc/self/stat")) {
    const [, , group, , , foreground] = readFileSync("/proc/self/stat", "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return [group, foreground];
  }
  const { stdout } = childProcess().spawnSync("ps", ["-o", "pgid=", "-o", "tpgid=", "-p", `${process.pid}`]);
  return String(stdout).match(/-?\d+/g) ?? [];
}

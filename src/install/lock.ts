// Lets one `init` at a time change a site. Two would each plan for the site as it was, and both add the import.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../errors.js";
import { realPath } from "../files/read.js";
import { succeeds } from "../files/system-error.js";
import { isAnotherProcess } from "./changes.js";
import { checksumOfText } from "./record.js";

/** The lock is a file with the process's id. It is outside the site, so a killed `init` leaves nothing there. */
export async function withLock<T>(root: string, work: () => Promise<T>): Promise<T> {
  const file = join(tmpdir(), `og-preview-init-${checksumOfText(homedir() + realPath(root))}.lock`);
  const take = (): boolean => succeeds(() => writeFileSync(file, String(process.pid), { flag: "wx" }));
  const refuseIfHeld = (): void => {
    let holder = process.pid;
    succeeds(() => (holder = Number(readFileSync(file, "utf8"))));
    if (!isAnotherProcess(holder)) return;
    throw new InputError(
      `another \`og-preview init\` is changing this site; wait for it, or if there is none, delete ${file}`,
    );
  };
  if (!take()) {
    refuseIfHeld();
    succeeds(() => rmSync(file));
    // With no room for the file at all, the work goes on without it.
    if (!take()) refuseIfHeld();
  }
  try {
    return await work();
  } finally {
    succeeds(() => rmSync(file));
  }
}

// Lets one `init` at a time change a site. Two would each plan for the site as it was, and both add the import.

import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { lazy } from "../base/lazy.js";
import { InputError } from "../errors.js";
import { realPath } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { checksumOfText } from "./record.js";

const lockfile = lazy<typeof import("proper-lockfile")>("proper-lockfile");

/** `init` cannot renew its lock while it waits for npm or for Hugo's modules, which may take minutes. */
const STALE_MS = 600_000;

/** The lock is outside the site, so a killed `init` leaves nothing there. */
export async function withLock<T>(root: string, work: () => Promise<T>): Promise<T> {
  const lockfilePath = join(tmpdir(), `og-preview-init-${checksumOfText(homedir() + realPath(root))}.lock`);
  const release = withFile("write", tmpdir(), () => {
    try {
      return lockfile().lockSync(root, { lockfilePath, stale: STALE_MS });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
      throw new InputError(
        `another \`og-preview init\` is changing this site; wait for it, or if there is none, delete ${lockfilePath}`,
      );
    }
  });
  return work().finally(release);
}

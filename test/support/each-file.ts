// Test files share their workers, so each leaves nothing behind.

import { afterAll, vi } from "vitest";
import { undoAll } from "../../src/base/at-exit.js";
import { deleteFolders, folderWith } from "./files.js";

// `verify` would fill the user's own cache with sites that are gone.
process.env.OG_PREVIEW_CACHE_DIR = folderWith();

// Deleting every file's folders at the end of the run would stall Vitest while it waits for its last worker to stop.
afterAll(() => {
  // A command that ran in this process leaves its temporary folder until the process ends.
  undoAll();
  deleteFolders();
  vi.unstubAllEnvs();
});

// Test files share their workers, so each leaves nothing behind.

import { afterAll, vi } from "vitest";
import { deleteFolders } from "./files.js";

// Deleting every file's folders at the end of the run would stall Vitest while it waits for its last worker to stop.
afterAll(() => {
  deleteFolders();
  vi.unstubAllEnvs();
});

// What the executable runs. It stays small, so that the rest is loaded in its compiled form.

import { loadCompiled } from "../base/lazy.js";
import { packageFile } from "../base/package-file.js";
import type * as Cli from "./main.js";

// By now everything is written. Ending here skips freeing a heap that the system is about to take back.
process.once("beforeExit", () => process.exit());

loadCompiled<typeof Cli>(packageFile("dist/main.cjs")).main(process.argv);

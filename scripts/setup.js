// Makes a fresh clone ready, and a used one current. Installing builds too.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const command = existsSync("node_modules/vitest") ? "npm run --silent build" : "npm ci --include=dev";
// On stderr, so that `npm start` can still write a PNG or JSON to stdout.
execSync(command, { stdio: ["ignore", 2, 2] });

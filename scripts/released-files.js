// Adds a release's partials and fonts to src/install/released.json, by which `init` knows their unedited copies.
// Run it for the last release before a file changes: node scripts/released-files.js COMMIT && npm run format

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

const LIST = new URL("../src/install/released.json", import.meta.url);
const git = (...args) => execFileSync("git", args, { encoding: "latin1", maxBuffer: 2 ** 26 });

const commit = process.argv[2];
const released = JSON.parse(readFileSync(LIST, "utf8"));
for (const name of git("ls-tree", "-r", "--name-only", commit, "fonts", "layouts/partials").trim().split("\n")) {
  const text = git("show", `${commit}:${name}`).replaceAll("\r\n", "\n");
  const checksum = createHash("sha256").update(text).digest("hex").slice(0, 12);
  released[name] = [...new Set([...(released[name] ?? []), checksum])];
}
writeFileSync(LIST, `${JSON.stringify(Object.fromEntries(Object.entries(released).sort()), null, 2)}\n`);

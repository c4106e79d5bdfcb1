import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findChromium, findHugo, RELEASES } from "./find-tools.js";

export default function setup(project) {
  const hugos = Object.fromEntries(Object.keys(RELEASES).map((release) => [release, findHugo(release)]));
  const chromium = findChromium();
  const missing = Object.entries(RELEASES)
    .filter(([release]) => !hugos[release])
    .map(([release, { variable }]) => `Hugo ${release} (set ${variable} to its path)`);
  if (!chromium) missing.push("Chromium (set CHROMIUM to its path)");
  if (missing.length > 0 && process.env.CI) throw new Error(`CI needs ${missing.join(", ")}`);

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "og-preview-test-")));
  project.provide("hugos", hugos);
  project.provide("chromium", chromium);
  project.provide("scratch", scratch);

  return () => {
    rmSync(scratch, { recursive: true, force: true });
    for (const tool of missing) console.error(`\n!!! SKIPPED every test that needs ${tool}.`);
  };
}

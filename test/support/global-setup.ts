// Tells the tests where their tools are. `npm run test:quick` leaves this out, so whatever needs a tool is skipped.

import { spawnSync } from "node:child_process";
import { findChromium, findHugo, RELEASES } from "./find-tools.js";

export default function setup(project) {
  const hugos = Object.fromEntries(Object.keys(RELEASES).map((release) => [release, findHugo(release)]));
  const chromium = findChromium();
  const missing = Object.entries(RELEASES)
    .filter(([release]) => !hugos[release])
    .map(([release, { variable }]) => `Hugo ${release} (set ${variable} to its path)`);
  if (!chromium) missing.push("Chromium (set CHROMIUM to its path)");
  const hasGo = spawnSync("go", ["version"]).status === 0;
  if (!hasGo) missing.push("Go (put it on the PATH)");
  if (missing.length > 0 && process.env.CI) throw new Error(`CI needs ${missing.join(", ")}`);

  project.provide("hugos", hugos);
  project.provide("chromium", chromium);
  project.provide("hasGo", hasGo);

  return () => {
    for (const tool of missing) console.error(`\n!!! SKIPPED every test that needs ${tool}.`);
  };
}

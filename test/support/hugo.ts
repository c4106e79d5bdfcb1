import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, inject } from "vitest";

/** A suite for each of these Hugos; skipped where one is missing. */
export function withHugo(releases, name, suite) {
  for (const release of releases) {
    const path = inject("hugos")?.[release];
    const run = (site, ...args) =>
      spawnSync(path, [...args, "--cacheDir", join(site, ".cache")], {
        cwd: site,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      });
    const build = (site, ...args) => {
      const { status, stdout, stderr } = run(site, ...args);
      if (status !== 0) throw new Error(`Hugo ${release} failed:\n${stdout}${stderr}`);
      return stdout + stderr;
    };
    describe.skipIf(!path)(`${name}, on Hugo ${release}`, () => suite({ release, path, run, build }));
  }
}

export const ONLY_PAGES = { disableKinds: ["taxonomy", "term", "rss", "sitemap", "404"] };

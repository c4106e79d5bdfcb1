// The date of each file's last commit, for a site whose `[frontmatter]` takes a date from ":git".

import { join } from "node:path";
import { lazy } from "../../base/lazy.js";
import { perObject } from "../../base/memo.js";
import type { Site } from "../config/site.js";

const childProcess = lazy<typeof import("node:child_process")>("node:child_process");

/** By absolute path. Empty where there is no Git or no repository. */
export const commitDates: (site: Site) => Map<string, string> = perObject(({ root }: Site) => {
  const settings = ["diff.renames=0", "log.showSignature=0"].flatMap((one) => ["-c", one]);
  const log = ["log", "--name-only", "--relative", "--no-merges", "--format=%x00%aI"];
  const options = { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { stdout } = childProcess().spawnSync("git", [...settings, ...log], options);

  const dates = new Map<string, string>();
  for (const commit of (stdout ?? "").split("\0").reverse()) {
    const [date = "", ...files] = commit.split("\n").filter(Boolean);
    for (const file of files) dates.set(join(root, file), date);
  }
  return dates;
});

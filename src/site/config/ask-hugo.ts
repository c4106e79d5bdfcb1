// Where Hugo keeps a site's remote modules. Only it knows: that depends on go.mod, on Go and on its cache.

import { resolve } from "node:path";
import { noHugo, runHugoSync } from "./hugo-program.js";
import { preparePutBack } from "./put-back.js";

export interface HugoAnswer {
  /** By the module's path. */
  folders: Map<string, string>;
  /** Why there are none. */
  failure?: string;
}

/** Hugo first downloads what it lacks, as it would for a build. */
const TIMEOUT_MS = 300_000;

/** Hugo prints one indented object after another, and some versions put warnings between them. */
const MODULE = /^\{\r?$.*?^\}/gms;

/** It leaves the site as it was. @param config the value of `--config` */
export function askHugoForModules(root: string, environment: string, config: string | undefined): HugoAnswer {
  const flags = ["--environment", environment, ...(config ? ["--config", config] : [])];
  const putBack = preparePutBack(root);
  const run = runHugoSync(["config", "mounts", ...flags], root, TIMEOUT_MS);
  putBack();

  const failed = (failure: string): HugoAnswer => ({ folders: new Map(), failure });
  if (run.signal) return failed("Hugo was stopped before it said where that is");
  if (run.error) return failed(noHugo(run.error).message);
  if (run.status !== 0) {
    const said = `${run.stderr}\n${run.stdout}`.trim();
    return failed(`Hugo says: ${/^error:? *(.*)/im.exec(said)?.[1] ?? said}`);
  }
  try {
    const modules: { path: string; dir: string }[] = (run.stdout.match(MODULE) ?? []).map((text) => JSON.parse(text));
    return { folders: new Map(modules.reverse().map(({ path, dir }) => [path, resolve(root, dir)])) };
  } catch {
    return failed("the answer of `hugo config mounts` cannot be read");
  }
}

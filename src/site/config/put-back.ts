// Hugo writes a few files into the site's own folder, whatever its flags say. This restores them after a run.

import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { displayPath, statOf } from "../../files/read.js";
import { withFile } from "../../files/system-error.js";
import { removeTree } from "../../files/tree.js";

/** No setting sends these elsewhere, and a build may need them: Tailwind reads the first. */
const WRITTEN_IN_PLACE = ["hugo_stats.json", "go.mod", "go.sum", "go.work.sum", "hugo.work.sum", "hugo.direct.sum"];

/** Call it before Hugo runs, and what it returns afterwards. */
export function preparePutBack(root: string): () => void {
  const restorers = WRITTEN_IN_PLACE.map((name) => restorerOf(join(root, name)));
  return () => {
    for (const restore of restorers) restore();
  };
}

function restorerOf(path: string): () => void {
  const stats = statOf(path);
  if (!stats) return () => removeTree(path);
  const bytes = withFile("read this file", displayPath(path), () => readFileSync(path));
  return () => {
    if (statOf(path)?.mtimeMs === stats.mtimeMs) return;
    writeFileSync(path, bytes);
    utimesSync(path, stats.atime, stats.mtime);
  };
}

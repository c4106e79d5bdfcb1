// Hugo writes into a site as it builds: a lock, its image cache, and files for other tools. This keeps all that out.

import { constants, cpSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { asText } from "../data/table.js";
import { displayPath, statOf } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import type { Site } from "../site/config/site.js";

export interface Scratch {
  /** A temporary one, for the built site. */
  folder: string;
  /** For Hugo, to send its other files here. */
  variables: Record<string, string>;
  /** Puts back what Hugo changed, and deletes the folder. */
  clear(): void;
}

/** No setting sends these elsewhere, and a build may need them: Tailwind reads the first. */
const WRITTEN_IN_PLACE = ["hugo_stats.json", "go.mod", "go.sum", "go.work.sum", "hugo.direct.sum"];

export function scratchFor(site: Site): Scratch {
  const restorers = WRITTEN_IN_PLACE.map((name) => restorerOf(join(site.root, name)));
  const folder = withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "og-preview-build-")));
  const clear = (): void => {
    for (const restore of restorers) restore();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };

  // The site's cache comes along: the build is quicker, and one that cannot compile its Sass depends on it.
  const cache = resolve(site.root, asText(site.languages[0].config.resourcedir) || "resources", "_gen");
  const resources = join(folder, "resources");
  try {
    cpSync(cache, join(resources, "_gen"), { recursive: true, dereference: true, mode: constants.COPYFILE_FICLONE });
  } catch {
    // There is none, or only part of one was copied. Hugo makes it again.
    rmSync(resources, { recursive: true, force: true });
  }
  const variables = { HUGO_RESOURCEDIR: resources, HUGO_NOBUILDLOCK: "true", HUGO_BUILD_NOJSCONFIGINASSETS: "true" };
  return { folder, variables, clear };
}

function restorerOf(path: string): () => void {
  const stats = statOf(path);
  if (!stats) return () => rmSync(path, { force: true });
  const bytes = withFile("read this file", displayPath(path), () => readFileSync(path));
  return () => {
    if (statOf(path)?.mtimeMs === stats.mtimeMs) return;
    writeFileSync(path, bytes);
    utimesSync(path, stats.atime, stats.mtime);
  };
}

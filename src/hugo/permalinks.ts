// Asks Hugo which URL each content file has.

import { resolve } from "node:path";
import { realPath } from "../files/read.js";
import { type HugoRun, runHugo } from "./run.js";

/** By a content file's real path, composed as Hugo has it on macOS. One that is mounted in several languages has several. */
export type Permalinks = Map<string, string[]>;

export async function listPermalinks(run: HugoRun): Promise<Permalinks> {
  const output = await runHugo(["list", "all"], "list the site's pages", run);
  // Some versions write their warnings to stdout, before the table.
  const [header = [], ...rows] = parseCsv(output.slice(Math.max(0, output.search(/^path,/m))));
  const permalinks: Permalinks = new Map();
  for (const row of rows) {
    const [source, permalink] = [row[0], row[header.indexOf("permalink")]];
    if (!source || !permalink) continue;
    const path = realPath(resolve(run.site.root, source)).normalize();
    permalinks.set(path, [...(permalinks.get(path) ?? []), permalink]);
  }
  return permalinks;
}

function parseCsv(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare = "", end] of text.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\r\n]*))(,|\r?\n|$)/g)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ",") rows.push([]);
  }
  return rows;
}

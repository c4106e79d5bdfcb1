// When a build fails in a template that `init` copied from the theme, the copy looks like the cause. This says when
// the failing line is the theme's own.

import { resolve } from "node:path";
import { withoutBom } from "../data/encoding.js";
import { displayPath, readBytes, statOf } from "../files/read.js";
import { originalOf } from "../install/wire/stamp.js";
import { LIMITS } from "../limits.js";
import type { Site } from "../site/config/site.js";

/** As Hugo names one: "/site/layouts/partials/head.html:3:8". */
const PLACE = /"([^"]+\.html):(\d+):(\d+)"/g;

/** A sentence for each error of Hugo's that is in such a line. */
export function themeFaults(site: Site, errors: string[]): string[] {
  const sentences = errors.flatMap((error) => {
    // The templates before the last only led to it.
    const [, file = "", line, column] = [...error.matchAll(PLACE)].at(-1) ?? [];
    const copy = resolve(site.root, file);
    const lines = linesOf(copy);
    const [name, failing] = [originalOf(lines[0] ?? ""), lines[Number(line) - 1]];
    if (!name || !failing) return [];

    const [module, folder = site.root] = [...site.remoteModules].find(([path]) => name.startsWith(`${path}/`)) ?? [];
    const original = resolve(folder, module ? name.slice(module.length + 1) : name);
    // Of several equal lines, the last one that is not below the copy's: a copy only gains lines.
    const above = linesOf(original).slice(0, Number(line) - 1);
    // On a line that `init` edited, the failing action may still be the theme's.
    const action = actionAt(failing, Number(column));
    const found = above.includes(failing)
      ? above.lastIndexOf(failing)
      : above.findLastIndex((one) => action && one.includes(action));
    if (found < 0) return [];
    const theirs = `${module ? name : displayPath(original)}:${found + 1}`;
    return `${displayPath(copy)} is init's copy of the theme's file, and ${theirs} has the same line. Mend or update the theme, then run \`og-preview init --write\`.`;
  });
  return [...new Set(sentences)];
}

function actionAt(line: string, column: number): string | undefined {
  return [...line.matchAll(/\{\{.*?\}\}/g)].find(
    ({ index, 0: text }) => index <= column && column < index + text.length,
  )?.[0];
}

/** Without a byte order mark, which `init` does not copy and an editor may add. */
function linesOf(path: string): string[] {
  if (!statOf(path)?.isFile()) return [];
  const text = readBytes(path, "template", LIMITS.configBytes).toString("latin1");
  return withoutBom(text).split(/\r?\n/);
}

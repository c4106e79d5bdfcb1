// Gets a font through the user's own npm, so that their registry, proxy and cache apply. No other code of ours
// uses the network.

import { copyFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deferSignals } from "../base/at-exit.js";
import type { FontPackage, Script } from "../check/scripts.js";
import { attempt, InputError, ToolError } from "../errors.js";
import { displayPath, readBytes, statOf } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { removeTree } from "../files/tree.js";
import { parseFont } from "../font/font.js";
import { LIMITS } from "../limits.js";
import { crossSpawn } from "../site/config/hugo-program.js";

export interface FetchedFont {
  font: Buffer;
  licence: Buffer;
}

const LINES_SHOWN = 8;
const UNCHANGED = "nothing was changed";

/** @param root the site's, whose .npmrc counts. @throws InputError */
export function fetchFont(root: string, script: Script, { name, version }: FontPackage): FetchedFont {
  deferSignals();
  const folder = withFile("make a temporary folder", tmpdir(), () => mkdtempSync(join(tmpdir(), "og-preview-")));
  try {
    // Without this, npm would look for a project in the folders above.
    withFile("write", folder, () => writeFileSync(join(folder, "package.json"), "{}"));
    const npmrc = join(root, ".npmrc");
    if (statOf(npmrc))
      withFile("copy this file", displayPath(npmrc), () => copyFileSync(npmrc, join(folder, ".npmrc")));
    install(`${name}@${version}`, folder);
    const read = (file: string): Buffer =>
      readBytes(join(folder, "node_modules", name, file), "file", LIMITS.fontBytes);
    const fontFile = `400Regular/${script.font.replaceAll(" ", "")}_400Regular.ttf`;
    const fetched = attempt(() => {
      const font = read(fontFile);
      parseFont(font, fontFile);
      return { font, licence: read("LICENSE_FONT") };
    });
    if (!(fetched instanceof InputError)) return fetched;
    throw new InputError(
      `npm's ${name}@${version} lacks a sound font or its licence (${fetched.reason}); ${UNCHANGED}`,
    );
  } finally {
    removeTree(folder);
  }
}

function install(spec: string, folder: string): void {
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--global=false", "--fetch-retries=0"];
  const args = ["install", spec, ...flags];
  const { error, status, signal, stderr } = crossSpawn().sync("npm", args, { cwd: folder, encoding: "utf8" });
  if (error) {
    const why = (error as NodeJS.ErrnoException).code === "ENOENT" ? "it is not on the PATH" : error.message;
    throw new InputError(`cannot run npm: ${why}; ${UNCHANGED}. Install npm, or leave out --fetch-fonts`);
  }
  if (status === 0) return;
  const said = stderr.split(/\r?\n/).filter((line) => line.trim() !== "");
  const what = `npm could not get ${spec} (${signal ?? `exit status ${status}`}); ${UNCHANGED}`;
  throw new ToolError(`${what}. Check the connection, or leave out --fetch-fonts`, said.slice(0, LINES_SHOWN));
}

// Which Hugo is the author's, and how to start it on every system.

import { basename, delimiter, extname, resolve } from "node:path";
import { InputError, quote } from "../../errors.js";
import { statOf } from "../../files/read.js";

/** For `spawn(file, args, { shell })`, or `spawnSync`. */
export interface Launch {
  file: string;
  args: string[];
  shell: boolean;
}

export class NoHugoError extends InputError {}

const WINDOWS_EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];

/** The program that HUGO names, else the `hugo` on the PATH. */
export function hugoLaunch(args: string[]): Launch {
  return launchOf(process.env.HUGO || "hugo", args);
}

/** On Windows, what npm installs is a .cmd file, which only the shell can start. */
export function launchOf(program: string, args: string[], platform: string = process.platform): Launch {
  const isOnPath = basename(program) === program;
  const file = isOnPath ? program : resolve(program);
  if (platform !== "win32") return { file, args, shell: false };

  const stems = isOnPath ? (process.env.PATH ?? "").split(delimiter).map((folder) => resolve(folder, file)) : [file];
  const extensions = WINDOWS_EXTENSIONS.includes(extname(file).toLowerCase()) ? [""] : WINDOWS_EXTENSIONS;
  const found = stems.flatMap((stem) => extensions.map((end) => stem + end)).find((path) => statOf(path)?.isFile());
  if (!found || !/\.(bat|cmd)$/i.test(found)) return { file: found ?? file, args, shell: false };
  return { file: [found, ...args].map(quotedForCmd).join(" "), args: [], shell: true };
}

/** In quotes, spaces, `&` and `^` are plain. Backslashes count only before a quote. */
function quotedForCmd(text: string): string {
  return `"${text.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""')}"`;
}

/** @param error why Hugo did not start. */
export function noHugo({ code, message }: NodeJS.ErrnoException): NoHugoError {
  const { HUGO } = process.env;
  const why = code === "ENOENT" ? "there is no such program" : message;
  if (HUGO) return new NoHugoError(`cannot run ${quote(HUGO)}, which HUGO names: ${why}; set HUGO to Hugo's path`);
  return new NoHugoError(`cannot run hugo from the PATH: ${why}; install Hugo, or set HUGO to its path`);
}

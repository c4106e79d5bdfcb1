import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { Command } from "commander";
import { vi } from "vitest";
import { addInit } from "../../src/cli/commands/init.js";
import { InputError } from "../../src/errors.js";

/** Runs `init` in this process. Gives what it printed, with paths from the site's root, and its error's message. */
export async function init(site, line = "") {
  const result = { stdout: "", stderr: "", error: undefined };
  const spies = ["stdout", "stderr"].map((name) =>
    vi
      .spyOn(process[name], "write")
      .mockImplementation((text) => Boolean(Object.assign(result, { [name]: result[name] + text }))),
  );
  const cwd = process.cwd();
  const program = new Command().exitOverride();
  addInit(program);
  try {
    process.chdir(site);
    await program.parseAsync(["init", ...line.split(" ").filter(Boolean)], { from: "user" });
    if (process.exitCode) result.error = result.stderr;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    result.error = [error.message, ...(error.lines ?? [])].join("\n");
  } finally {
    process.exitCode = undefined;
    process.chdir(cwd);
    for (const spy of spies) spy.mockRestore();
  }
  return result;
}

/** Every file's bytes, every link's target, and every folder, with a slash after its name. */
export function treeOf(folder) {
  const tree = {};
  const walk = (parent) => {
    for (const entry of readdirSync(parent, { withFileTypes: true })) {
      const path = join(parent, entry.name);
      const name = relative(folder, path).replaceAll("\\", "/");
      if (entry.isDirectory()) {
        tree[`${name}/`] = "";
        walk(path);
      } else tree[name] = entry.isSymbolicLink() ? `-> ${readlinkSync(path)}` : readFileSync(path, "latin1");
    }
  };
  walk(folder);
  return tree;
}

/** The files that are new, gone or different. */
export const changedBetween = (before, after) =>
  Object.keys({ ...before, ...after })
    .filter((name) => !name.endsWith("/") && before[name] !== after[name])
    .sort();

export const BASEOF = "layouts/_default/baseof.html";
export const OPEN_GRAPH = ["title", "type", "url"].map((name) => `<meta property="og:${name}" content="x">`).join("");
export const THEMED = {
  "hugo.toml": '# mine\ntheme = "t"\n',
  [`themes/t/${BASEOF}`]:
    '<html><head>\n  {{ partial "head.html" . }}\n</head><body>{{ block "main" . }}{{ end }}</body></html>',
  "themes/t/layouts/partials/head.html": `${"<link>\n".repeat(9)}${OPEN_GRAPH}<meta property="og:image" content="a.png">`,
};

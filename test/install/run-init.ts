import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { run } from "../support/cli.js";

/** Gives what `init` printed, and that as `error` too if it failed. */
export async function init(site, line = "") {
  const { stdout, stderr, status } = await run(site, ["init", ...line.split(" ").filter(Boolean)]);
  return { stdout, stderr, error: status === 0 ? undefined : stderr };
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

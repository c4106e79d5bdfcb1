import { execFileSync, execSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { folderWith, ROOT, write } from "./support/files.js";
import { pixelsOf } from "./support/pictures.js";
import { startTuner } from "./support/server.js";

const QUICK_NPM = {
  NODE_EXTRA_CA_CERTS: inject("certificates"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};
const shell = (cwd, command, variables = {}) =>
  execSync(command, { cwd, encoding: "utf8", stdio: "pipe", env: { ...process.env, ...QUICK_NPM, ...variables } });

/** A repository with the working tree's files, so that uncommitted work is tested too. */
function repository() {
  const names = shell(ROOT, "git ls-files --cached --others --exclude-standard -z").split("\0");
  const present = names.filter((name) => name && existsSync(join(ROOT, name)));
  const folder = folderWith(Object.fromEntries(present.map((name) => [name, readFileSync(join(ROOT, name))])));
  shell(folder, "git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm test");
  return folder;
}

/** Each gives the folder whose node_modules has the package, and the folder of its command. */
function fromClone() {
  const [clone, prefix] = [repository(), folderWith()];
  shell(clone, "npm ci && npm install --global --install-links", { npm_config_prefix: prefix });
  rmSync(clone, { recursive: true });
  return process.platform === "win32" ? [prefix, prefix] : [join(prefix, "lib"), join(prefix, "bin")];
}

function fromGitUrl() {
  const folder = folderWith({ "package.json": "{}" });
  shell(folder, `npm install "git+${pathToFileURL(repository())}"`);
  return [folder, join(folder, "node_modules/.bin")];
}

describe.each([
  ["a clone that is then deleted", fromClone],
  ["a git URL", fromGitUrl],
])("installed from %s", (_, install) => {
  let [folder, bin] = ["", ""];
  beforeAll(() => {
    [folder, bin] = install();
  });

  test("the command draws a card", async () => {
    expect(shell(folder, `"${join(bin, "og-preview")}" "long title" --max 28 -o out.png`)).toContain("$ long title");
    expect((await pixelsOf(readFileSync(join(folder, "out.png")))).width).toBe(1200);
  });

  test("the tuner serves its page, its script and a card", async () => {
    const url = await startTuner(folder, ["--port", "0"], join(folder, "node_modules/og-preview/bin/og-preview.js"));
    for (const path of ["", "tuner.js", "tuner.css", "card.png"]) expect((await fetch(url + path)).status).toBe(200);
  });

  test("the library runs, and its types check", () => {
    write(folder, {
      "use.mjs": `import { renderCard, terminalWordwrap } from "og-preview";
        const { wrap } = await renderCard({ title: "a", settings: { header: { size: 20 } } });
        console.log(wrap.firstLine, terminalWordwrap({ text: "a b", maxChars: 1 }).lineCount);
        // @ts-expect-error: no such setting
        export const wrong = () => renderCard({ title: "a", settings: { maxChar: 3 } });`,
    });
    expect(shell(folder, "node use.mjs")).toBe("$ a 2\n");
    const flags = "--noEmit --strict --allowJs --checkJs --module nodenext use.mjs".split(" ");
    execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...flags], { cwd: folder });
  });
});

// Builds dist/: the CLI, the library and its types, and the browser code.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });

const forNode = { outdir: "dist", bundle: true, packages: "external", platform: "node", target: "node20" };
await build({ ...forNode, entryPoints: ["src/index.ts"], format: "esm" });
await build({
  ...forNode,
  entryPoints: ["src/cli/start.ts", "src/cli/main.ts"],
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "__filename" },
  supported: { "dynamic-import": false },
});

await build({
  entryPoints: ["sheet.ts", "sheet.css", "tuner.ts", "tuner.css"].map((name) => `src/web/browser/${name}`),
  outdir: "dist/browser",
  bundle: true,
  target: "es2022",
});

const typescript = createRequire(import.meta.url).resolve("typescript/package.json");
const tsc = join(dirname(typescript), JSON.parse(readFileSync(typescript, "utf8")).bin.tsc);
execFileSync(process.execPath, [tsc], { stdio: "inherit" });

// Draws one card, to leave the compiled code that src/base/lazy.ts loads.
const site = mkdtempSync(join(tmpdir(), "og-preview-build-"));
writeFileSync(join(site, "hugo.toml"), 'title = "a"');
execFileSync(
  process.execPath,
  [resolve("bin/og-preview.js"), "A title of some length, to wrap", "--description", "a"],
  {
    cwd: site,
    env: { ...process.env, OG_PREVIEW_SAVE_COMPILED: "1" },
  },
);
rmSync(site, { recursive: true });

// Builds dist/: the CLI, the library and its types, and the browser code.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });

const forNode = { outdir: "dist", bundle: true, packages: "external", platform: "node", target: "node20" };
await build({ ...forNode, entryPoints: ["src/index.ts"], format: "esm" });
await build({
  ...forNode,
  entryPoints: { main: "src/cli/main.ts", "scale-worker": "src/paint/scale-worker.ts" },
  format: "cjs",
  // Reading the code is a fifth of the time of one card. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "__filename" },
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

// Loading code is most of the time that one card takes. So dependencies are loaded when first used, and the build
// leaves V8's compiled form of the largest in dist/compiled/. Another version of Node ignores that and compiles.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "./crc.js";
import { packageFile } from "./package-file.js";

const require = createRequire(import.meta.url);

export function lazy<T>(name: string, load: (path: string) => T = loadCompiled): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??= load(require.resolve(name));
    return loaded;
  };
}

/** `require`, for a CommonJS package of one file. */
export function loadCompiled<T>(path: string): T {
  const source = readFileSync(path);
  // V8 only checks the length of the source, so the name stands for the rest.
  const saved = join(packageFile("dist/compiled"), `${basename(path)}.${crc32(source).toString(16)}`);
  const script = new Script(`(function (module, exports, require, __filename) {${source}\n})`, {
    filename: path,
    cachedData: existsSync(saved) ? readFileSync(saved) : undefined,
  });

  // Set by scripts/build.js alone. At exit, the functions that a card needs have been compiled too.
  if (process.env.OG_PREVIEW_SAVE_COMPILED) {
    mkdirSync(dirname(saved), { recursive: true });
    process.once("exit", () => writeFileSync(saved, script.createCachedData()));
  }

  const module = { exports: {} };
  script.runInThisContext().call(module.exports, module, module.exports, createRequire(path), path);
  return module.exports as T;
}

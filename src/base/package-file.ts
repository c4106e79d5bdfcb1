import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// Resolving our own name works from src/ and from dist/ alike.
const root = dirname(createRequire(import.meta.url).resolve("og-preview/package.json"));

/** The path of a file that ships with og-preview. */
export function packageFile(path: string): string {
  return join(root, path);
}

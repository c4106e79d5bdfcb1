import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/**
 * A dependency that is loaded when first used. Loading is most of the time that one card takes, and `require`
 * also spares Node from scanning a CommonJS package for its exports.
 */
export function lazy<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??= require(name) as T;
    return loaded;
  };
}

import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** A module that is loaded when it is first used. Loading code is most of the time that one card takes. */
export function lazy<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??= require(name) as T;
    return loaded;
  };
}

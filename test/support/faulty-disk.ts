import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { afterAll, beforeAll } from "vitest";

/** For this file's tests, a function of node:fs throws the error code that `faultOf` gives for its arguments, if any. */
export function withFaults(name, faultOf) {
  const original = fs[name];
  const use = (one) => {
    fs[name] = one;
    syncBuiltinESMExports();
  };
  beforeAll(() =>
    use((...args) => {
      const code = faultOf(...args);
      if (code) throw Object.assign(new Error(code), { code, syscall: name });
      return original(...args);
    }),
  );
  afterAll(() => use(original));
}

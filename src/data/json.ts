// JSON, with the line of a mistake.

import { lazy } from "../base/lazy.js";
import { LIMITS } from "../limits.js";
import { SyntaxFault } from "./syntax.js";

/** JSON.parse does not always say where it failed. */
const jsonc = lazy<typeof import("jsonc-parser")>("jsonc-parser");

export function parseJson(text: string): unknown {
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/( in JSON)? at position \d+.*|, (\.\.\.)?".*/s, "");
    const fail = (line: number): never => {
      throw new SyntaxFault(reason, line + 1);
    };
    // The search would run out of stack long after our limit.
    const onBegin = (_at: number, _length: number, line: number, _column: number, path: () => unknown[]): void => {
      if (path().length > LIMITS.nesting) fail(line);
    };
    const onError = (_code: number, _at: number, _length: number, line: number): void => fail(line);
    jsonc().visit(text, { onError, onArrayBegin: onBegin, onObjectBegin: onBegin }, { disallowComments: true });
    return fail(0);
  }
}

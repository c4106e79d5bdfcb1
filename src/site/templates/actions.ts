// Finds the {{ actions }} of a Go template. It knows strings and comments, and nothing of what an action means.

import type { TextRange } from "../../base/text-range.js";

export interface Action extends TextRange {
  /** What is between the braces, without trim marks and outer spaces. Empty for a comment. */
  code: string;
  codeStart: number;
}

export const STRING = /"(?:[^"\\\n]|\\.)*"|`[^`]*`/g;

const OPENING = /\{\{(?:-\s)?\s*/g;
const TOKEN = new RegExp(`${STRING.source}|'(?:[^'\\\\\\n]|\\\\.)+'|\\}\\}`, "g");

/** Stops at an action that is never closed, which Hugo will report. */
export function actionsIn(text: string): Action[] {
  const actions: Action[] = [];
  for (let opening = next(OPENING, text, 0); opening; ) {
    const codeStart = opening.index + opening[0].length;
    const isComment = text.startsWith("/*", codeStart);
    const from = isComment ? text.indexOf("*/", codeStart + 2) : codeStart;
    let token = from < 0 ? null : next(TOKEN, text, from);
    while (token && token[0] !== "}}") token = next(TOKEN, text, token.index + token[0].length);
    if (!token) break;

    const code = isComment ? "" : text.slice(codeStart, token.index).replace(/\s-$/, "").trimEnd();
    actions.push({ start: opening.index, end: token.index + 2, code, codeStart });
    opening = next(OPENING, text, token.index + 2);
  }
  return actions;
}

function next(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

// Makes the chosen edits in a template's text.

import { insertion, type Splice, spliced, type TextRange } from "../../base/text-range.js";
import { META } from "../../site/templates/calls.js";
import { isWireCommand } from "../../site/templates/outline.js";
import type { Statement } from "../../site/templates/parse.js";
import { type Hunk, hunksOf } from "../hunks.js";
import type { Edit } from "./search.js";

export const META_LINE = '{{ partial "og-card/meta.html" . }}';
const COMPLETE = 'partial "og-card/wire/complete.html"';
export const GUARD = '{{ if not (partial "og-card/publish/image.html" page) }}';

export interface Edited {
  text: string;
  hunks: Hunk[];
}

export function edited(text: string, edits: Edit[]): Edited {
  // Where one edit ends and the next starts, the order keeps them apart.
  const inOrder = edits.toSorted((a, b) => a.step.start - b.step.start);
  return withSplices(
    text,
    inOrder.flatMap((edit) => splicesFor(text, edit)),
  );
}

/** @param splices in order */
export function withSplices(text: string, splices: Splice[]): Edited {
  const after = spliced(text, splices);
  return { text: after, hunks: hunksOf(text, after) };
}

function splicesFor(text: string, { step, kind, lacks = [] }: Edit): Splice[] {
  const { start, end, action, call } = step;
  const completing = lacks.length > 0 ? [`slice ${lacks.map((name) => `"${name}"`).join(" ")} | ${COMPLETE}`] : [];
  const completingLine = completing.map((code) => `{{ ${code} }}`);
  if (kind === "add") return [newLines(text, start, [META_LINE, ...completingLine])];
  if (kind === "add-for-page") return [newLines(text, start, [META_LINE.replace(" . ", " page "), ...completingLine])];
  if (!action) return [insertion(start, GUARD), insertion(end, "{{ end }}")];
  if (kind === "remove") return call?.name === META ? [deletion(text, action)] : unpiping(action);
  if (call?.name === META && kind === "keep") {
    const line = ownLine(text, action);
    return [insertion(end, (line ? lineBreakOf(text) + text.slice(line.start, start) : "") + completingLine.join())];
  }

  const commands = [...(kind === "keep" ? [] : [`partial "og-card/wire/${kind}.html"`]), ...completing];
  const pipe = insertion(action.codeStart + action.code.length, commands.map((command) => ` | ${command}`).join(""));
  // The output of `template` cannot be piped, so it moves into a partial.
  return [...replacingStart(action, /^template(\s+["`])_internal\//, "partial$1og-card/embedded/"), pipe];
}

/** Takes a span out, and its lines if it has those to itself. It undoes `newLines`. */
export function deletion(text: string, { start, end }: TextRange): Splice {
  const line = ownLine(text, { start, end });
  if (!line) return { start, end, text: "" };
  const breakBefore = text[line.end - 1] === "\n" ? "" : (/\r?\n$/.exec(text.slice(0, line.start))?.[0] ?? "");
  return { start: line.start - breakBefore.length, end: line.end, text: "" };
}

/** The whole lines that a span is on, if nothing but spaces is beside it. */
function ownLine(text: string, span: TextRange): TextRange | undefined {
  const line = linesAround(text, span);
  return text.slice(line.start, line.end).trim().length === span.end - span.start ? line : undefined;
}

/** Takes our partials out of an action's pipeline, and gives an embedded template its own name back. */
export function unpiping(action: Statement): Splice[] {
  const { pipeline } = action;
  const ends = pipeline.map((command) => command.at(-1)?.end ?? action.codeStart);
  const pipes = pipeline.flatMap((command, i) =>
    i > 0 && isWireCommand(command) ? [{ start: ends[i - 1] as number, end: ends[i] as number, text: "" }] : [],
  );
  if (pipes.length < pipeline.length - 1) return pipes;
  return [...replacingStart(action, /^partial(\s+["`])og-card\/embedded\//, "template$1_internal/"), ...pipes];
}

/** Replaces the first words of an action, if they match. */
function replacingStart({ code, codeStart }: Statement, words: RegExp, replacement: string): Splice[] {
  const found = words.exec(code)?.[0];
  return found ? [{ start: codeStart, end: codeStart + found.length, text: found.replace(words, replacement) }] : [];
}

export function lineBreakOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/**
 * Before `at`: on lines of their own and indented like the one above, unless `at` is in the middle of a line. A file
 * that ends with no line break still does, which is how `deletion` knows.
 */
function newLines(text: string, at: number, lines: string[]): Splice {
  const before = text.slice(0, at);
  const lineStart = before.lastIndexOf("\n") + 1;
  const eol = lineBreakOf(text);
  if (text === "") return insertion(at, lines.join(eol));
  if (before.slice(lineStart).trim() !== "") return insertion(at, ["", ...lines].join(at === text.length ? eol : ""));
  const indent = at === text.length ? "" : /^[ \t]*/.exec(before.trimEnd().split("\n").at(-1) ?? "")?.[0];
  return insertion(lineStart, lines.map((line) => indent + line + eol).join(""));
}

/** From the start of the first line to past the end of the last. */
function linesAround(text: string, { start, end }: TextRange): TextRange {
  return { start: text.slice(0, start).lastIndexOf("\n") + 1, end: text.indexOf("\n", end) + 1 || text.length };
}

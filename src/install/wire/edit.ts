// Makes the chosen edits in a template's text.

import { lineAt } from "../../data/syntax.js";
import { commandsOf, type Span } from "../../site/templates/actions.js";
import { META } from "../../site/templates/calls.js";
import type { Edit } from "./search.js";

export const META_LINE = '{{ partial "og-card/meta.html" . }}';
export const SWAP_PIPE = ' | partial "og-card/wire/swap.html"';
const DROP_PIPE = ' | partial "og-card/wire/drop.html"';
export const GUARD = '{{ if not (partial "og-card/publish/image.html" page) }}';

interface Splice extends Span {
  text: string;
}

/** Whole lines that an edit replaces, as an author would be shown them. */
export interface Hunk {
  line: number;
  removed: string[];
  added: string[];
}

export function edited(text: string, edits: Edit[]): { text: string; hunks: Hunk[] } {
  // Where one edit ends and the next starts, the order keeps them apart.
  const inOrder = edits.toSorted((a, b) => a.step.start - b.step.start);
  const splices = inOrder.flatMap((edit) => splicesFor(text, edit));
  const runs: Span[] = [];
  for (const edit of inOrder) {
    const { start, end } = linesAround(text, edit.step);
    const run = runs.at(-1);
    if (run && start <= run.end) run.end = Math.max(run.end, end);
    else runs.push({ start, end });
  }
  const hunks = runs.map((run) => hunkOf(text, run, spliced(text, run, splices)));
  return { text: spliced(text, { start: 0, end: text.length }, splices), hunks };
}

function spliced(text: string, { start, end }: Span, splices: Splice[]): string {
  let result = "";
  let done = start;
  for (const splice of splices.filter((splice) => splice.start >= start && splice.end <= end)) {
    result += text.slice(done, splice.start) + splice.text;
    done = splice.end;
  }
  return result + text.slice(done, end);
}

function hunkOf(text: string, { start, end }: Span, after: string): Hunk {
  const lines = (bytes: string): string[] =>
    (
      Buffer.from(bytes, "latin1")
        .toString()
        .match(/[^\n]*\n|[^\n]+/g) ?? []
    ).map((line) => line.trimEnd());
  const hunk = { line: lineAt(text, start), removed: lines(text.slice(start, end)), added: lines(after) };
  while (hunk.removed.length > 0 && hunk.removed.at(-1) === hunk.added.at(-1)) {
    hunk.removed.pop();
    hunk.added.pop();
  }
  for (; hunk.removed.length > 0 && hunk.removed[0] === hunk.added[0]; hunk.line++) {
    hunk.removed.shift();
    hunk.added.shift();
  }
  return hunk;
}

function splicesFor(text: string, { step, kind }: Edit): Splice[] {
  const { start, end, action, call } = step;
  if (kind === "add") return [newLine(text, start, META_LINE)];
  if (kind === "add-for-page") return [newLine(text, start, META_LINE.replace(" . ", " page "))];
  if (!action) return [insertion(start, GUARD), insertion(end, "{{ end }}")];

  const codeEnd = action.codeStart + action.code.length;
  if (kind === "remove") {
    const line = linesAround(text, step);
    const isAlone = text.slice(line.start, line.end).trim().length === end - start;
    if (call?.name === META) return [{ ...(isAlone ? line : { start, end }), text: "" }];
    return [{ start: action.codeStart + (commandsOf(action.code).at(-2)?.end ?? 0), end: codeEnd, text: "" }];
  }

  const pipe = insertion(codeEnd, kind === "swap" ? SWAP_PIPE : DROP_PIPE);
  // The output of `template` cannot be piped, so it moves into a partial.
  const embedded = /^template\s*["`]_internal\/([^"`]*)["`]/.exec(action.code);
  if (!embedded) return [pipe];
  const name = { start: action.codeStart, end: action.codeStart + embedded[0].length };
  return [{ ...name, text: `partial "og-card/embedded/${embedded[1]}"` }, pipe];
}

function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function lineEnd(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** Before `at`: on a line of its own and indented like the one above, unless `at` is in the middle of a line. */
function newLine(text: string, at: number, line: string): Splice {
  const before = text.slice(0, at);
  const lineStart = before.lastIndexOf("\n") + 1;
  const eol = lineEnd(text);
  if (before.slice(lineStart).trim() !== "") return insertion(at, at === text.length ? eol + line + eol : line);
  const indent = at === text.length ? "" : /^[ \t]*/.exec(before.trimEnd().split("\n").at(-1) ?? "")?.[0];
  return insertion(lineStart, indent + line + eol);
}

/** From the start of the first line to past the end of the last. */
function linesAround(text: string, { start, end }: Span): Span {
  return { start: text.slice(0, start).lastIndexOf("\n") + 1, end: text.indexOf("\n", end) + 1 || text.length };
}

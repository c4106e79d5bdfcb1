import { atExit } from "../hugo/at-exit.js";
import { isTerminal, tell } from "./terminal.js";

const BAR_CELLS = 30;
const REDRAW_MS = 80;
const LINE_EVERY = 250;

export interface Progress {
  /** Says what is being done now. On a terminal it stays until the next stage or update. */
  stage(what: string): void;
  update(done: number): void;
  clear(): void;
}

/**
 * A bar on a terminal; in a pipe or a log, a plain line now and then.
 * @param verb what is done to each: "drawn".
 */
export function startProgress(total: number, verb: string): Progress {
  const { stderr } = process;
  if (!isTerminal(stderr)) {
    const update = (done: number): void => {
      if (done % LINE_EVERY === 0 && done < total) tell(`${verb} ${done} of ${total}`);
    };
    return { stage: tell, update, clear: () => undefined };
  }

  let drawnAt = -Infinity;
  let shown = "";
  const show = (line: string): void => {
    if (line !== shown) stderr.write(`\r${line}\x1b[K`);
    shown = line;
  };
  return {
    stage: (what) => show(`${what}…`),
    update(done) {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const bar = "█".repeat(Math.round((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, "░");
      show(`${bar} ${done}/${total}`);
    },
    clear: () => show(""),
  };
}

/** A signal then waits for the file that is being written, and takes the bar away. */
export function exitOnSignals(progress: Progress): void {
  atExit(progress.clear);
}

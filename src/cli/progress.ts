// Says how a long command is getting on: in a terminal's status line, or else in a plain line now and then.

import { atExit } from "../base/at-exit.js";
import { isTerminal, showStatus, tell } from "./terminal.js";

const BAR_CELLS = 30;
const REDRAW_MS = 80;
const LINE_EVERY = 250;

const clear = (): void => showStatus("");

/** Says what is being done now. */
export function stage(what: string): void {
  atExit(clear);
  if (isTerminal(process.stderr)) showStatus(`${what}…`);
  else tell(what);
}

/** Tells a terminal, and no log, what is being waited for. */
export function waitFor<T>(what: string, work: Promise<T>): Promise<T> {
  atExit(clear);
  showStatus(`${what}…`);
  return work.finally(clear);
}

/**
 * Returns a function to call as each is done. From now on a signal waits for the file that is being written, and takes
 * the bar away.
 * @param verb what is done to each: "drawn".
 */
export function startProgress(total: number, verb: string): () => void {
  atExit(clear);
  let drawnAt = -Infinity;
  let done = 0;
  return () => {
    done++;
    if (!isTerminal(process.stderr)) {
      if (done % LINE_EVERY === 0 && done < total) tell(`${verb} ${done} of ${total}`);
    } else if (performance.now() - drawnAt >= REDRAW_MS) {
      drawnAt = performance.now();
      const bar = "█".repeat(Math.round((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, "░");
      showStatus(`${bar} ${done}/${total}`);
    }
  };
}

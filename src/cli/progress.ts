import { isTerminal, tell } from "./terminal.js";

const BAR_CELLS = 30;
const REDRAW_MS = 80;
const LINE_EVERY = 250;
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export interface Progress {
  /** Says what is awaited, until the first update. */
  wait(what: string): void;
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
    return { wait: () => undefined, update, clear: () => undefined };
  }

  let drawnAt = -Infinity;
  return {
    wait: (what) => stderr.write(`${what}…`),
    update(done) {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const bar = "█".repeat(Math.round((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, "░");
      stderr.write(`\r${bar} ${done}/${total}`);
    },
    clear: () => stderr.write("\r\x1b[K"),
  };
}

/** With a handler, a signal waits for the file that is being written, and the listeners for "exit" run. */
export function exitOnSignals(progress?: Progress): void {
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.once(signal, () => {
      progress?.clear();
      process.exit(status);
    });
  }
}

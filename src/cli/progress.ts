import { tell } from "./terminal.js";

const BAR_CELLS = 30;
const REDRAW_MS = 80;
const LINE_EVERY = 250;

export interface Progress {
  update(done: number): void;
  clear(): void;
}

/** A bar on a terminal; in a pipe or a log, a plain line now and then. */
export function startProgress(total: number): Progress {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") {
    const update = (done: number): void => {
      if (done % LINE_EVERY === 0 && done < total) tell(`drawn ${done} of ${total}`);
    };
    return { update, clear: () => undefined };
  }

  let drawnAt = -Infinity;
  return {
    update(done) {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const bar = "█".repeat(Math.round((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, "░");
      stderr.write(`\r${bar} ${done}/${total}`);
    },
    clear: () => stderr.write("\r\x1b[K"),
  };
}

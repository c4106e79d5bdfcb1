// What must be undone however the process ends: by itself, by an error, or by Ctrl-C or another signal.

import { lazy } from "./lazy.js";

const signalExit = lazy<typeof import("signal-exit")>("signal-exit");

const pending = new Set<() => void>();
let isListening = false;

/**
 * From now on a signal waits for the code that is running, so no file is left half written.
 * We never stop listening: a signal that came just before would be lost.
 */
export function deferSignals(): void {
  if (!isListening) signalExit().onExit(undoAll);
  isListening = true;
}

/** Runs `undo` when the process ends, the newest first. Returns a function that calls it off. */
export function atExit(undo: () => void): () => void {
  deferSignals();
  pending.add(undo);
  return () => pending.delete(undo);
}

export function undoAll(): void {
  for (const undo of [...pending].reverse()) undo();
  pending.clear();
}

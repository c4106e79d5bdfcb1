// What must be undone however the process ends: by itself, by an error, or by Ctrl-C or another signal.

const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const pending = new Set<() => void>();
let isListening = false;

/** Runs `undo` when the process ends, the newest first. Returns a function that calls it off. */
export function atExit(undo: () => void): () => void {
  if (!isListening) listen();
  pending.add(undo);
  return () => pending.delete(undo);
}

/** A signal that has a listener waits for the code that is running, so no file is left half written. */
function listen(): void {
  isListening = true;
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) process.on(signal, () => process.exit(status));
  process.on("exit", undoAll);
}

export function undoAll(): void {
  for (const undo of [...pending].reverse()) undo();
  pending.clear();
}

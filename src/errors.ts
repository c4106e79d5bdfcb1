/** Where in a user's files something is. `line` counts from 1. */
export interface Place {
  file: string;
  line?: number | undefined;
}

/** A fault in what the user gave us. Its message is complete: show it as it is, with no stack trace. */
export class InputError extends Error {
  override name = "InputError";
  /** The message without its place. */
  readonly reason: string;
  readonly place: Place | undefined;

  constructor(reason: string, place?: Place) {
    super(place ? `${formatPlace(place)}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }
}

/** Another program failed on the user's input. */
export class ToolError extends InputError {
  /** Its own words, to show below the message. */
  readonly lines: string[];

  constructor(reason: string, lines: string[]) {
    super(reason);
    this.lines = lines;
  }
}

/** It took too long, and was stopped. */
export class TimeoutError extends ToolError {}

export function formatPlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** Runs `work`, and returns its InputError instead of throwing it. Any other error is a bug and goes on up. */
export function attempt<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    return inputError(error);
  }
}

/** The same for a promise's `catch`. */
export function inputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** A user's value as it appears in a message: quoted if it is text, and cut short. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "a table";
  if (typeof value !== "string") return String(value);
  const characters = [...value];
  return `"${characters.length > 70 ? `${characters.slice(0, 69).join("")}…` : value}"`;
}

/** "1 page", "2 pages". */
export function count(n: number, noun: string): string {
  return `${grouped(n)} ${noun}${n === 1 ? "" : "s"}`;
}

/** 1,000. `toLocaleString` would spend 20 ms loading its locale. */
export function grouped(n: number): string {
  return String(n).replace(/\B(?=(\d{3})+$)/g, ",");
}

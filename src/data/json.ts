// JSON, with the line of a mistake.

import { lineAt, SyntaxFault } from "./syntax.js";

export function parseJson(text: string): unknown {
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/( in JSON)? at position \d+.*|, (\.\.\.)?".*/s, "");
    throw new SyntaxFault(reason, lineAt(text, faultPosition(text)));
  }
}

/** JSON.parse does not always say where it failed, so this searches for the longest start that has no mistake yet. */
function faultPosition(text: string): number {
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (couldGoOn(text.slice(0, middle))) sound = middle;
    else faulty = middle;
  }
  return sound;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as Error;
    return message.startsWith("Unexpected end") || Number(/at position (\d+)/.exec(message)?.[1]) >= start.length;
  }
}

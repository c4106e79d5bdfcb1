// Twin of og-card/text/runs.html: a line in stretches of one font, each starting where the last one's advances end.

import type { Font } from "../../font/font.js";
import { splitWords } from "../../wrap/characters.js";
import { advanceOf, EM, type Fonts, fontFor } from "./fonts.js";

export interface Run {
  text: string;
  font: Font;
  /** From the start of the line, in px. */
  start: number;
}

export function runsOf(line: string, fonts: Fonts, size: number): { runs: Run[]; width: number } {
  const space = advanceOf(fonts.first, " ");
  const runs: Run[] = [];
  let run: Run | undefined;
  let width = 0;

  for (const [i, word] of splitWords(line).entries()) {
    let gap = i > 0 ? " " : "";
    for (const character of word) {
      const font = fontFor(character, fonts);
      if (!font) continue;
      if (gap) {
        // Each run costs Hugo a copy of the image, so one goes on across a space, unless its own space is too wide.
        const own = font === run?.font ? advanceOf(font, " ") : 0;
        if (!(own > 0 && own <= space)) run = undefined;
        width += run ? own : space;
      }
      if (run?.font === font) run.text += gap + character;
      else {
        run = { text: character, font, start: Math.round((width * size) / EM) };
        runs.push(run);
      }
      width += advanceOf(font, character);
      gap = "";
    }
  }
  return { runs, width: Math.round((width * size) / EM) };
}

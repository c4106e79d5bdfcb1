// The warnings about a title: cut off, cut inside a word, or missing.

import { isSwitchedOff, titleTemplateOf } from "../card/command.js";
import { type Block, blockOf, isTruncated } from "../card/lines.js";
import type { PageText } from "../card/page-text.js";
import type { CardScene } from "../card/scene.js";
import { count, quote } from "../errors.js";
import { cellWidth, splitWords } from "../wrap/characters.js";
import type { Adviser, Goal } from "./advice.js";
import { type Origins, type Problem, problem, type Rule } from "./problem.js";
import { safeMaxChars } from "./room.js";

/** Whether a command's lines are rid of the problem. */
type Cure = (block: Block) => boolean;

/** Below this, a title cannot be read in a feed. */
const LEGIBLE_SIZE = 28;

export function titleProblems(page: PageText, adviser: Adviser<CardScene>, origins: Origins): Problem[] {
  const { title, command, settings } = adviser.scene;
  const { lines, linesNeeded, sizing } = command;
  // The home page and lists take their text from the site's config, where ogCard.title would retitle every card.
  // So for them the advice names their own setting.
  const template = settings.title === undefined ? titleTemplateOf(page) : undefined;
  const field = template ? ([...(command.cardTexts.at(-1)?.values.keys() ?? [])].at(-1) ?? "title") : "title";
  const problems: Problem[] = [];

  function warn(rule: Rule, what: string, tried: string | undefined): void {
    const reword = `give it a shorter ${template ?? "ogCard.title"}`;
    const fixes = [reword, tried, settings.minSize === undefined && "run `og-preview tune`"].filter(Boolean);
    const fix = fixes.length > 1 ? `${fixes.slice(0, -1).join(", ")}, or ${fixes.at(-1)}` : reword;
    problems.push(problem(rule, `${what}; ${fix}`, origins.ofField(field)));
  }

  if (isTruncated(command)) {
    const cure: Cure = (block) => !isTruncated(block);
    const what = `the title needs ${count(linesNeeded, "line")} and is cut off after ${lines.length}`;
    warn("truncated", what, adviser.oneOf("maxLines", [linesNeeded], goalOf(cure)) ?? roomier(adviser, cure));
  }
  for (const word of command.cutWords.slice(0, 3)) {
    // Pushing the word past the last line is no cure.
    const cure: Cure = (block) =>
      !block.cutWords.includes(word) &&
      (isTruncated(command) ? block.lines.some((line) => line.includes(word)) : !isTruncated(block));
    const room = sizing.maxChars - sizing.padChars - cellWidth(sizing.continuation);
    const what = `${quote(word)} is cut in two: it is ${cellWidth(word)} characters wide and a continuation line holds ${room}`;
    warn("word-cut", what, adviser.nearest("padChars", settings.padChars, 0, goalOf(cure)) ?? roomier(adviser, cure));
  }
  if (splitWords(title.text).length === 0 && !isSwitchedOff(settings)) {
    const fix = page.isHome ? "set title or params.description in the site's config" : "give the page a title";
    const message = `the card has no title, and shows ${quote(command.shown)}; ${fix}`;
    problems.push(problem("empty-title", message, origins.ofField(field)));
  }
  return problems;
}

function goalOf(cure: Cure): Goal<CardScene> {
  return ({ command }) => cure(command);
}

/** A smaller size for the titles that need it, or a wider budget. */
function roomier(adviser: Adviser<CardScene>, cure: Cure): string | undefined {
  const { settings, materials, command, width } = adviser.scene;
  const { paragraphs, sizing } = command;
  if (settings.maxChars === "auto") {
    return adviser.nearest("minSize", sizing.grid.size, Math.min(settings.size / 2, LEGIBLE_SIZE), goalOf(cure));
  }
  // Wrapping is far cheaper than laying out, so it finds the value to try.
  const { padChars, continuation, maxLines } = sizing;
  const safe = safeMaxChars(settings, materials.font, width, sizing.grid.size);
  for (let maxChars = sizing.maxChars + 1; maxChars <= safe; maxChars++) {
    const block = blockOf(paragraphs, { maxChars, padChars, continuation, maxLines });
    if (cure(block)) return adviser.oneOf("maxChars", [maxChars], goalOf(cure));
  }
  return undefined;
}

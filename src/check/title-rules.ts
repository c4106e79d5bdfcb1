// The warnings about a title: cut off, cut inside a word, or missing.

import { isSwitchedOff, titleTemplateOf } from "../card/command.js";
import { type Block, blockOf, isTruncated } from "../card/lines.js";
import type { PageText } from "../card/page-text.js";
import type { CardScene } from "../card/scene.js";
import { count, quote } from "../errors.js";
import { cellWidth, splitWords } from "../wrap/characters.js";
import type { Adviser, Goal } from "./advice.js";
import type { Finding } from "./problem.js";
import { safeMaxChars } from "./room.js";

/** Whether a command's lines are rid of the problem. */
type Cure = (block: Block) => boolean;

/** Below this, a title cannot be read in a feed. */
const LEGIBLE_SIZE = 28;

export function titleFindings(scene: CardScene, page: PageText, adviser: Adviser): Finding[] {
  const { card, settings } = scene;
  const { command } = card;
  const { lines, linesNeeded, step } = command;
  // In the site's config, where the text of the home page and of lists is, ogCard.title would retitle every card.
  const template = settings.title === undefined ? titleTemplateOf(page) : undefined;
  const field = template ? ([...(command.wordings.at(-1)?.values.keys() ?? [])].at(-1) ?? "title") : "title";
  const findings: Finding[] = [];

  function warn(rule: Finding["rule"], what: string, tried: string | undefined): void {
    const reword = `give it a shorter ${template ?? "ogCard.title"}`;
    const fixes = [reword, tried, settings.minSize === undefined && "run `og-preview tune`"].filter(Boolean);
    const fix = fixes.length > 1 ? `${fixes.slice(0, -1).join(", ")}, or ${fixes.at(-1)}` : reword;
    findings.push({ rule, message: `${what}; ${fix}`, field });
  }

  if (isTruncated(command)) {
    const cure: Cure = (block) => !isTruncated(block);
    const what = `the title needs ${count(linesNeeded, "line")} and is cut off after ${lines.length}`;
    warn("truncated", what, adviser.oneOf("maxLines", [linesNeeded], goalOf(cure)) ?? roomier(scene, adviser, cure));
  }
  for (const word of command.cutWords.slice(0, 3)) {
    // Pushing the word past the last line is no cure.
    const cure: Cure = (block) =>
      !block.cutWords.includes(word) &&
      (isTruncated(command) ? block.lines.some((line) => line.includes(word)) : !isTruncated(block));
    const room = step.maxChars - step.padChars - cellWidth(step.continuation);
    const what = `${quote(word)} is cut in two: it is ${cellWidth(word)} characters wide and a continuation line holds ${room}`;
    warn(
      "word-cut",
      what,
      adviser.nearest("padChars", settings.padChars, 0, goalOf(cure)) ?? roomier(scene, adviser, cure),
    );
  }
  if (splitWords(card.title).length === 0 && !isSwitchedOff(settings)) {
    const fix = page.isHome ? "set title or params.description in the site's config" : "give the page a title";
    const message = `the card has no title, and shows ${quote(command.shown)}; ${fix}`;
    findings.push({ rule: "empty-title", message, field });
  }
  return findings;
}

function goalOf(cure: Cure): Goal {
  return ({ card }) => cure(card.command);
}

/** A smaller size for the titles that need it, or a wider budget. */
function roomier({ settings, materials, card, width }: CardScene, adviser: Adviser, cure: Cure): string | undefined {
  const { paragraphs, step } = card.command;
  if (settings.maxChars === "auto") {
    return adviser.nearest("minSize", step.grid.size, Math.min(settings.size / 2, LEGIBLE_SIZE), goalOf(cure));
  }
  // Wrapping is far cheaper than laying out, so it finds the value to try.
  const { padChars, continuation, maxLines } = step;
  const safe = safeMaxChars(settings, materials.font, width, step.grid.size);
  for (let maxChars = step.maxChars + 1; maxChars <= safe; maxChars++) {
    const block = blockOf(paragraphs, { maxChars, padChars, continuation, maxLines });
    if (cure(block)) return adviser.oneOf("maxChars", [maxChars], goalOf(cure));
  }
  return undefined;
}

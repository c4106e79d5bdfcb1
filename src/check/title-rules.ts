// The warnings about a title: cut off, cut inside a word, or missing.

import { isSwitchedOff } from "../card/command.js";
import { isTruncated } from "../card/lines.js";
import type { PageText } from "../card/page-text.js";
import type { CardScene } from "../card/scene.js";
import { count, quote } from "../errors.js";
import { cellWidth, splitWords } from "../wrap/characters.js";
import type { Adviser, Goal } from "./advice.js";
import type { Finding } from "./problem.js";
import { safeMaxChars } from "./room.js";

/** Below this, a title cannot be read in a feed. */
const LEGIBLE_SIZE = 28;

export function titleFindings(scene: CardScene, page: PageText, adviser: Adviser): Finding[] {
  const { card, settings } = scene;
  const { command } = card;
  const { lines, linesNeeded, step } = command;
  // In the site's config, where the home page's text is, ogCard.title would retitle every card.
  const isOfConfig = page.isHome && settings.title === undefined;
  const field = isOfConfig ? ([...(command.wordings.at(-1)?.values.keys() ?? [])].at(-1) ?? "title") : "title";
  const findings: Finding[] = [];

  function warn(rule: Finding["rule"], what: string, tried: string | undefined, goal: Goal): void {
    const reword = `give it a shorter ${isOfConfig ? "home.title" : "ogCard.title"}`;
    const fix = [reword, tried ?? roomier(scene, adviser, goal)].filter(Boolean).join(", ");
    const last = settings.minSize === undefined ? `${fix}, or run \`og-preview tune\`` : fix.replace(", ", ", or ");
    findings.push({ rule, message: `${what}; ${last}`, field });
  }

  if (isTruncated(command)) {
    const goal: Goal = (tried) => !isTruncated(tried.card.command);
    const what = `the title needs ${count(linesNeeded, "line")} and is cut off after ${lines.length}`;
    warn("truncated", what, adviser.oneOf("maxLines", [linesNeeded], goal), goal);
  }
  for (const word of command.cutWords.slice(0, 3)) {
    const goal: Goal = ({ card: { command: tried } }) =>
      !tried.cutWords.includes(word) &&
      (isTruncated(command) ? tried.lines.some((line) => line.includes(word)) : !isTruncated(tried));
    const room = step.maxChars - step.padChars - cellWidth(step.continuation);
    const what = `${quote(word)} is cut in two: it is ${cellWidth(word)} characters wide and a continuation line holds ${room}`;
    warn("word-cut", what, adviser.nearest("padChars", settings.padChars, 0, goal), goal);
  }
  if (splitWords(card.title).length === 0 && !isSwitchedOff(settings)) {
    const fix = page.isHome ? "set title or params.description in the site's config" : "give the page a title";
    findings.push({
      rule: "empty-title",
      message: `the card has no title, and shows ${quote(command.shown)}; ${fix}`,
      field,
    });
  }
  return findings;
}

/** A wider budget, or a smaller size for the titles that need it. */
function roomier({ settings, materials, card, width }: CardScene, adviser: Adviser, goal: Goal): string | undefined {
  const { maxChars, size } = settings;
  if (maxChars === "auto") return adviser.nearest("minSize", card.grid.size, Math.min(size / 2, LEGIBLE_SIZE), goal);
  const safe = safeMaxChars(settings, materials.font, width, card.grid.size);
  return safe > maxChars ? adviser.nearest("maxChars", maxChars, safe, goal) : undefined;
}

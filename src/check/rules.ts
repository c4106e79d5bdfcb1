// Every rule that can be judged from a laid-out card.

import type { Block } from "../card/lines.js";
import type { PageText } from "../card/page-text.js";
import type { CardScene } from "../card/scene.js";
import { count, quote } from "../errors.js";
import type { SettingKey } from "../settings/schema.js";
import { cellWidth, splitWords } from "../wrap/characters.js";
import { describeFaults, type Retry } from "./advice.js";
import { missingGlyphs } from "./glyphs.js";
import { metricsToCorrect } from "./metrics.js";
import type { Finding } from "./problem.js";

export function findingsOf(scene: CardScene, page: PageText, retry: Retry): Finding[] {
  return [
    ...wrongMetrics(scene),
    ...describeFaults(scene, retry),
    ...missingGlyphs(scene, page),
    ...titleWarnings(scene, page),
  ];
}

export function isTruncated({ lines, linesNeeded }: Block): boolean {
  return linesNeeded > lines.length;
}

/** Chinese and Japanese have no spaces and may break anywhere, so a run of wide characters is not a word. */
export function cutWordsOf({ cutWords }: Block): string[] {
  return cutWords.filter((word) => cellWidth(word) === [...word].length);
}

function wrongMetrics({ settings, font }: CardScene): Finding[] {
  const right = Object.entries(metricsToCorrect(settings, font)) as ["fontAdvance" | "fontAscent", number][];
  if (right.length === 0) return [];
  const wrong = right.map(([key]) => `${key} is ${settings[key]}`).join(" and ");
  const fix = right.map(([key, value]) => `${key} to ${value}`).join(" and ");
  const message = `${wrong}, which does not match ${font.file}; set ${fix}`;
  const keys: SettingKey[] = [...right.map(([key]) => key), "font"];
  return [{ rule: "font-metrics", message, settings: keys, identity: message }];
}

function titleWarnings({ card, settings }: CardScene, page: PageText): Finding[] {
  const { command, title } = card;
  const findings: Finding[] = [];
  const warn = (rule: Finding["rule"], message: string): number => findings.push({ rule, message, field: "title" });

  if (isTruncated(command)) {
    const needs = `the title needs ${count(command.linesNeeded, "line")} and is cut off after ${settings.maxLines}`;
    warn(
      "truncated",
      `${needs}; give it a shorter ogCard.title, set maxLines to ${command.linesNeeded}, or run \`og-preview tune\``,
    );
  }
  for (const word of cutWordsOf(command).slice(0, 3)) {
    const room = settings.maxChars - settings.padChars - cellWidth(settings.continuation);
    const needed = settings.maxChars + cellWidth(word) - room;
    const what = `${quote(word)} is cut in two: it is ${cellWidth(word)} characters wide and a continuation line holds ${room}`;
    warn(
      "word-cut",
      `${what}; lower padChars, set maxChars to ${needed} at a smaller size, or reword with ogCard.title`,
    );
  }
  if (splitWords(title).length === 0) {
    const fix = page.isHome ? "set title or params.description in the site's config" : "give the page a title";
    warn("empty-title", `the card has no title; ${fix}`);
  }
  return findings;
}

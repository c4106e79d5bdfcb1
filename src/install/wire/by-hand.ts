// What to tell an author whose site cannot be wired safely.

import { formatPlace } from "../../errors.js";
import type { TemplateStep } from "../../site/templates/outline.js";
import { placeOf } from "../../site/templates/wiring.js";
import { GUARD, META_LINE } from "./edit.js";
import type { Obstacle } from "./search.js";

export interface ByHand {
  /** One line, which starts with the place if there is one. */
  reason: string;
  /** Paragraphs, with the lines to write. */
  advice: string;
}

const STEPS = `Once \`og-preview init\` has copied the partials, add this line to every <head>, outside any partialCached:

  ${META_LINE}

Put every other og:image, twitter:image and twitter:card tag inside this condition:

  ${GUARD} … {{ end }}`;

const REASONS: Record<Obstacle["kind"], string> = {
  "no-place": "this head has no place that runs once for every page and can be edited or copied",
  competing: "this may write an image tag of its own, and no edit here or in what calls it would safely stop that",
  misplaced: "this call would double the card's tags or give a page the wrong ones, and cannot be safely removed",
};

export function byHand({ kind, step }: Obstacle): ByHand {
  return advised(`${formatPlace(placeOf(step))}: ${REASONS[kind]}`);
}

export function unsure(step: TemplateStep): ByHand {
  return advised(`${formatPlace(placeOf(step))}: an edit is needed here, but might not take effect on every page`);
}

export function noHead(): ByHand {
  return advised("no template of this site or of a theme on this disk writes a <head>");
}

export function noTheme(module: string): ByHand {
  const cure =
    "If it is a submodule, run `git submodule update --init`. If it is a Hugo module, install Hugo and Go, or run `hugo mod vendor` where they are.";
  return {
    reason: `the templates of ${module} are not on this disk`,
    advice: `${cure} Then try again.\n\nOr wire it without them. ${STEPS}`,
  };
}

export function advised(reason: string): ByHand {
  return { reason, advice: STEPS };
}

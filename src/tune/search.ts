// Searches size, maxChars and padChars over a site's titles.
//
// Truncation, cut words and line counts depend on the wrap alone, which is cheap, so every candidate is ranked by
// those first. Layout errors need glyphs, so candidates are laid out best first, and only until one is beaten.

import { remember } from "../base/memo.js";
import { blockOf, isTruncated } from "../card/lines.js";
import type { Materials } from "../card/materials.js";
import type { PageText } from "../card/page-text.js";
import { type CardScene, sceneOf } from "../card/scene.js";
import type { Settings } from "../settings/schema.js";
import { changed, leavesRoom } from "../settings/settings.js";
import { hasRoom, type Paragraph } from "../wrap/wrap.js";
import { errorsOf, type Outcome, outcomeOf } from "./outcome.js";

/** `padPx` is undefined where it follows `padChars`. */
export type Choice = Pick<Settings, "size" | "padChars" | "padPx"> & { maxChars: number };

export interface Subject {
  text: PageText;
  settings: Settings;
  materials: Materials;
  /** What its language, cascade or front matter sets, which site-wide settings cannot change. */
  pinned: Partial<Choice>;
}

interface Entry extends Subject {
  command: Paragraph[];
  /** The errors that it has under the most lenient choices too. They decide nothing. */
  lasting: string[];
}

interface Ranked {
  choice: Choice;
  /** Compared item by item; lower is better. */
  rank: number[];
}

/** Summed over the pages. */
interface Wrapped {
  flaws: number;
  lines: number;
}

const PROBES = 8;

export class Search {
  readonly #entries: Entry[];
  /** The pages that failed most recently come first, so a bad choice usually fails on its first page. */
  readonly #suspects: Entry[];
  readonly #ranked: Ranked[];
  readonly #wraps = new Map<string, Wrapped>();
  readonly #outcomes = new Map<Choice, Outcome[]>();
  readonly #errors = new Map<Choice, number>();

  constructor(subjects: Subject[], current: Choice, choices: Choice[]) {
    this.#entries = subjects.map((subject) => ({
      ...subject,
      command: sceneOf(subject.text, subject.settings, subject.materials).card.command.paragraphs,
      lasting: [],
    }));
    this.#suspects = [...this.#entries];
    this.#findLasting(choices);

    this.#ranked = choices
      .map((choice) => {
        const { size, padChars } = choice;
        const { flaws, lines } = this.#wrapped(choice);
        // The author's indent gives way only to fewer flaws, never to a larger size.
        const indentChange = Math.abs(padChars - current.padChars);
        return { choice, rank: [flaws, Math.sign(indentChange), -size, lines, indentChange] };
      })
      .sort((a, b) => compareRanks(a.rank, b.rank));
  }

  /** The first in rank of the choices with the fewest layout errors. */
  best(): Choice | undefined {
    // Nearly always some choice has no error, and asking only that lets each one stop at its first.
    let best = this.cleanest(() => true);
    let fewest = best ? 0 : Infinity;
    for (const { choice } of fewest > 0 ? this.#ranked : []) {
      const errors = this.#countErrors(choice, fewest);
      if (errors < fewest) [best, fewest] = [choice, errors];
    }
    return best;
  }

  /** The first in rank of the choices that pass a test and have no layout error. */
  cleanest(passes: (choice: Choice) => boolean): Choice | undefined {
    return this.#ranked.find(({ choice }) => passes(choice) && this.#countErrors(choice, 1) === 0)?.choice;
  }

  /** Truncated titles and cut words. */
  flaws(choice: Choice): number {
    return this.#wrapped(choice).flaws;
  }

  /** In the order of their rank. */
  sorted(choices: Choice[]): Choice[] {
    return this.#ranked.map(({ choice }) => choice).filter((choice) => choices.includes(choice));
  }

  /** What each page looks like, in the order of the subjects. */
  outcomes(choice: Choice): Outcome[] {
    return remember(this.#outcomes, choice, () => this.#entries.map((entry) => outcomeOf(sceneWith(entry, choice))));
  }

  /** Stops counting at `limit`. */
  #countErrors(choice: Choice, limit: number): number {
    const known = this.#errors.get(choice);
    if (known !== undefined) return known;
    let errors = 0;
    for (const [i, entry] of this.#suspects.entries()) {
      const found = errorsOf(sceneWith(entry, choice)).filter((error) => !entry.lasting.includes(error)).length;
      if (found === 0) continue;
      this.#suspects.unshift(...this.#suspects.splice(i, 1));
      errors += found;
      if (errors >= limit) return errors;
    }
    this.#errors.set(choice, errors);
    return errors;
  }

  #findLasting(choices: Choice[]): void {
    const size = Math.min(...new Set(choices.map((choice) => choice.size)));
    const smallest = choices
      .filter((choice) => choice.size === size)
      .sort((a, b) => a.maxChars - b.maxChars || a.padChars - b.padChars);
    const probes = smallest.filter((_, i) => i % Math.ceil(smallest.length / PROBES) === 0);
    // From the middle outwards: a middling budget is the likeliest to have no error.
    probes.unshift(...probes.splice(probes.length >> 1));
    for (const entry of this.#entries) {
      for (const [i, probe] of probes.entries()) {
        const errors = errorsOf(sceneWith(entry, probe));
        entry.lasting = i === 0 ? errors : entry.lasting.filter((error) => errors.includes(error));
        if (entry.lasting.length === 0) break;
      }
    }
  }

  #wrapped(choice: Choice): Wrapped {
    return remember(this.#wraps, `${choice.maxChars} ${choice.padChars}`, () => this.#wrapAll(choice));
  }

  #wrapAll(choice: Choice): Wrapped {
    let flaws = 0;
    let lines = 0;
    for (const { command, settings, pinned } of this.#entries) {
      const { continuation, maxLines } = settings;
      const budget = {
        maxChars: pinned.maxChars ?? choice.maxChars,
        padChars: pinned.padChars ?? choice.padChars,
        continuation,
        maxLines,
      };
      if (budget.maxChars > 0 && !hasRoom(budget)) continue;
      const block = blockOf(command, budget);
      flaws += Number(isTruncated(block)) + block.cutWords.length;
      lines += block.lines.length;
    }
    return { flaws, lines };
  }
}

/** Undefined where a page's own settings and the choice leave no room for text between them. */
function sceneWith({ text, settings, materials, pinned }: Subject, choice: Choice): CardScene | undefined {
  const tried = changed(settings, { ...choice, ...pinned });
  return leavesRoom(tried) ? sceneOf(text, tried, materials) : undefined;
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 ? 0 : (a[at] as number) - (b[at] as number);
}

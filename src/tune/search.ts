// Searches size, maxChars and padChars over a site's titles.
//
// Truncation, cut words and line counts depend on the wrap alone, which is cheap, so candidates are ranked by those
// first; those that cut more than the current settings, only if they are needed. Layout errors need glyphs, so
// candidates are laid out best first, and only until one is beaten.

import { remember } from "../base/memo.js";
import { blockOf, isTruncated } from "../card/lines.js";
import type { Materials } from "../card/materials.js";
import type { PageText } from "../card/page-text.js";
import { sceneOf } from "../card/scene.js";
import type { Settings } from "../settings/schema.js";
import { changed, leavesRoom } from "../settings/settings.js";
import { hasRoom, type Paragraph } from "../wrap/wrap.js";
import { type Outcome, outcomeOf } from "./outcome.js";

/** `padPx` is undefined where it follows `padChars`. */
export type Choice = Pick<Settings, "size" | "padChars" | "padPx"> & { maxChars: number };

export interface Subject {
  text: PageText;
  settings: Settings;
  materials: Materials;
  command: Paragraph[];
  /** What its language, cascade or front matter sets, which site-wide settings cannot change. */
  pinned: Partial<Choice>;
}

interface Entry extends Subject {
  /** The errors that it has under the most lenient choices too. They decide nothing. */
  lasting: string[];
  outcomes: Map<Choice, Outcome>;
}

/** Summed over the first pages. */
interface Wrapped {
  pages: number;
  flaws: number;
  lines: number;
}

const PROBES = 8;

export class Search {
  readonly #entries: Entry[];
  /** The pages that failed most recently come first, so a bad choice usually fails on its first page. */
  readonly #suspects: Entry[];
  readonly #current: Choice;
  readonly #choices: Choice[];
  readonly #wraps = new Map<string, Wrapped>();
  readonly #errors = new Map<Choice, number>();

  constructor(subjects: Subject[], current: Choice, choices: Choice[]) {
    this.#entries = subjects.map((subject) => ({
      ...subject,
      lasting: [],
      outcomes: new Map(),
    }));
    this.#suspects = [...this.#entries];
    this.#current = current;
    this.#choices = choices;
    this.#findLasting(choices);
  }

  /** The first in rank of the choices with the fewest layout errors. */
  best(): Choice | undefined {
    // Nearly always some choice has no error, and asking only that lets each one stop at its first.
    let best = this.cleanest(() => true);
    let fewest = best ? 0 : Infinity;
    for (const choice of fewest > 0 ? this.sorted(this.#choices) : []) {
      const errors = this.#countErrors(choice, fewest);
      if (errors < fewest) [best, fewest] = [choice, errors];
    }
    return best;
  }

  /** The first in rank of the choices that pass a test and have no layout error. */
  cleanest(passes: (choice: Choice) => boolean): Choice | undefined {
    const passing = this.#choices.filter(passes);
    const firstOf = (choices: Choice[]): Choice | undefined =>
      this.sorted(choices).find((choice) => this.#countErrors(choice, 1) === 0);
    return firstOf(passing.filter((choice) => this.cutsNoMore(choice))) ?? firstOf(passing);
  }

  /** Whether it has no more truncated titles and cut words than the current settings. */
  cutsNoMore(choice: Choice): boolean {
    const { flaws } = this.#wrapped(this.#current);
    return this.#wrapped(choice, flaws).flaws <= flaws;
  }

  /** In the order of their rank, and then of the search's choices. */
  sorted(choices: Choice[]): Choice[] {
    const wanted = new Set(choices);
    return this.#choices
      .filter((choice) => wanted.has(choice))
      .map((choice) => {
        const { flaws, lines } = this.#wrapped(choice);
        // The author's indent gives way only to fewer flaws, never to a larger size.
        const indentChange = Math.abs(choice.padChars - this.#current.padChars);
        return { choice, rank: [flaws, Math.sign(indentChange), -choice.size, lines, indentChange] };
      })
      .sort((a, b) => compareRanks(a.rank, b.rank))
      .map(({ choice }) => choice);
  }

  /** What each page looks like, in the order of the subjects. */
  outcomes(choice: Choice): Outcome[] {
    return this.#entries.map((entry) => outcomeWith(entry, choice));
  }

  /** Stops counting at `limit`. */
  #countErrors(choice: Choice, limit: number): number {
    const known = this.#errors.get(choice);
    if (known !== undefined) return known;
    let errors = 0;
    for (const [i, entry] of this.#suspects.entries()) {
      const found = outcomeWith(entry, choice).errors.filter((error) => !entry.lasting.includes(error)).length;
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
        const errors = outcomeWith(entry, probe).errors;
        entry.lasting = i === 0 ? errors : entry.lasting.filter((error) => errors.includes(error));
        if (entry.lasting.length === 0) break;
      }
    }
  }

  /** Over all pages, unless the flaws pass `limit` first. A later call goes on from there. */
  #wrapped(choice: Choice, limit: number = Infinity): Wrapped {
    const sum = remember(this.#wraps, `${choice.maxChars} ${choice.padChars}`, () => ({
      pages: 0,
      flaws: 0,
      lines: 0,
    }));
    while (sum.pages < this.#entries.length && sum.flaws <= limit) {
      const { command, settings, pinned } = this.#entries[sum.pages++] as Entry;
      const { continuation, maxLines } = settings;
      const budget = {
        maxChars: pinned.maxChars ?? choice.maxChars,
        padChars: pinned.padChars ?? choice.padChars,
        continuation,
        maxLines,
      };
      if (budget.maxChars > 0 && !hasRoom(budget)) continue;
      const block = blockOf(command, budget);
      sum.flaws += Number(isTruncated(block)) + block.cutWords.length;
      sum.lines += block.lines.length;
    }
    return sum;
  }
}

function outcomeWith({ text, settings, materials, pinned, outcomes }: Entry, choice: Choice): Outcome {
  return remember(outcomes, choice, () => {
    const tried = changed(settings, { ...choice, ...pinned });
    // A page's own settings and the choice may leave no room for text between them.
    return outcomeOf(leavesRoom(tried) ? sceneOf(text, tried, materials) : undefined);
  });
}

/** Item by item; lower is better. */
function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 ? 0 : (a[at] as number) - (b[at] as number);
}

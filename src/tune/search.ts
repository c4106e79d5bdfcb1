// Searches size, maxChars and padChars over a site's titles.
//
// Cut titles, cut words and line counts depend on the wrap alone, which is cheap, so the choices are ranked by those.
// Layout errors need glyphs, which is slow. So the choices are laid out in the order of their rank, and each only until
// it has more errors than the best so far. Those that cut more than the current settings are a last resort.

import { remember } from "../base/memo.js";
import { blockOf, isTruncated } from "../card/lines.js";
import { hasRoom } from "../wrap/wrap.js";
import type { Choice } from "./choices.js";
import { fitsItself, isHarmed, type TunedPage } from "./outcome.js";

/** The sums over the first `pages` pages, under one budget. */
interface Wrapped {
  pages: number;
  flaws: number;
  lines: number;
}

const PROBES = 8;
const NO_CHANGES = {};

export class Search {
  /** The pages whose lines depend on the budget alone. The others can only rule a choice out. */
  readonly #ofOneSize: TunedPage[];
  /** The pages that failed most recently come first, so a bad choice usually fails on its first page. */
  readonly #suspects: TunedPage[];
  /** The errors that a page keeps even at the smallest size. No choice mends them, so they are not counted. */
  readonly #lasting: Map<TunedPage, string[]>;
  readonly #current: Choice;
  readonly #choices: Choice[];
  readonly #wraps = new Map<string, Wrapped>();

  constructor(pages: TunedPage[], current: Choice, choices: Choice[]) {
    this.#ofOneSize = pages.filter(({ settings }) => !fitsItself(settings));
    this.#suspects = [...pages];
    this.#current = current;
    this.#choices = choices;
    const probes = lenientOf(choices).map((probe) => this.changesFor(probe));
    const lasts = (page: TunedPage, error: string): boolean =>
      probes.every((probe) => page.under(probe).errors.includes(error));
    this.#lasting = new Map(pages.map((page) => [page, page.now.errors.filter((error) => lasts(page, error))]));
  }

  /** The first in rank of the choices with the fewest layout errors, of those that harm no page. */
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

  /** What would be saved. For the current settings that is nothing: a saved value also overrides a page's own look. */
  changesFor(choice: Choice): Partial<Choice> {
    return choice === this.#current ? NO_CHANGES : choice;
  }

  /** Stops counting at `limit`. A choice that harms a page has infinitely many. */
  #countErrors(choice: Choice, limit: number): number {
    let errors = 0;
    for (const [i, page] of this.#suspects.entries()) {
      const outcome = page.under(this.changesFor(choice));
      const mendable = outcome.errors.filter((error) => !this.#lasting.get(page)?.includes(error));
      const found = isHarmed(page, outcome) ? Infinity : mendable.length;
      if (found === 0) continue;
      this.#suspects.unshift(...this.#suspects.splice(i, 1));
      errors += found;
      if (errors >= limit) break;
    }
    return errors;
  }

  /** Over all pages, unless the flaws pass `limit` first. A later call goes on from there. */
  #wrapped(choice: Choice, limit: number = Infinity): Wrapped {
    const changes = this.changesFor(choice);
    const sum = remember(this.#wraps, `${changes.maxChars} ${changes.padChars}`, () => ({
      pages: 0,
      flaws: 0,
      lines: 0,
    }));
    while (sum.pages < this.#ofOneSize.length && sum.flaws <= limit) {
      const { command, settings, own } = this.#ofOneSize[sum.pages++] as TunedPage;
      const maxChars = Number(own.maxChars ?? changes.maxChars ?? settings.maxChars);
      const padChars = own.padChars ?? changes.padChars ?? settings.padChars;
      const { continuation, maxLines } = settings;
      const budget = { maxChars, padChars, continuation, maxLines };
      if (budget.maxChars > 0 && !hasRoom(budget)) continue;
      const block = blockOf(command, budget);
      sum.flaws += Number(isTruncated(block)) + block.cutWords.length;
      sum.lines += block.lines.length;
    }
    return sum;
  }
}

/** A few budgets at the smallest size, from the middle outwards: a middling one is the likeliest to have no error. */
function lenientOf(choices: Choice[]): Choice[] {
  const size = Math.min(...new Set(choices.map((choice) => choice.size)));
  const smallest = choices
    .filter((choice) => choice.size === size)
    .sort((a, b) => a.maxChars - b.maxChars || a.padChars - b.padChars);
  const probes = smallest.filter((_, i) => i % Math.ceil(smallest.length / PROBES) === 0);
  return [...probes.splice(probes.length >> 1), ...probes];
}

/** Item by item; lower is better. */
function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 ? 0 : (a[at] as number) - (b[at] as number);
}

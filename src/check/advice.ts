// Advice is tried before it is given: a value is named only if the page, laid out with it, is rid of the problem and
// has no error that it did not have.

import type { CardScene } from "../card/scene.js";
import { attempt, InputError } from "../errors.js";
import { parserOf, type SettingKey, type Settings } from "../settings/schema.js";
import { changed, leavesRoom } from "../settings/settings.js";
import { type Fault, faultsOf, identityOf } from "./faults.js";
import { metricsToCorrect } from "./metrics.js";

/** The same page under changed settings. */
export type Retry = (changes: Partial<Settings>) => CardScene;

/** Whether a page, given with its layout errors, is rid of some problem. */
export type Goal = (scene: CardScene, errors: string[]) => boolean;

interface Outcome {
  isMended: boolean;
  isHarmless: boolean;
}

/** Past the first value that mends a problem and brings another, this many more are tried. */
const SECOND_TRIES = 3;

export class Adviser {
  readonly faults: Fault[];
  readonly #scene: CardScene;
  readonly #retry: Retry;

  constructor(scene: CardScene, retry: Retry) {
    this.#scene = scene;
    this.#retry = retry;
    this.faults = faultsOf(scene);
  }

  /** "set x to 3", for the first of these values that holds. */
  oneOf(key: SettingKey, values: number[], goal: Goal): string | undefined {
    const value = values.find((one) => this.holds({ [key]: one }, goal));
    return value === undefined ? undefined : `set ${key} to ${value}`;
  }

  /** The same for the whole number nearest to `from` that holds, going no farther than `to`. */
  nearest(key: SettingKey, from: number, to: number, goal: Goal): string | undefined {
    const step = Math.sign(to - from);
    const isMended = (value: number): boolean => this.#outcome({ [key]: value }, goal).isMended;
    let [failing, mending] = [step > 0 ? Math.floor(from) : Math.ceil(from), Math.round(to)];
    if (step === 0 || !isMended(mending)) return undefined;
    while (Math.abs(mending - failing) > 1) {
      const middle = Math.trunc((failing + mending) / 2);
      if (isMended(middle)) mending = middle;
      else failing = middle;
    }
    const values = Array.from({ length: 1 + SECOND_TRIES }, (_, i) => mending + i * step);
    return this.oneOf(
      key,
      values.filter((value) => (to - value) * step >= 0),
      goal,
    );
  }

  holds(changes: Partial<Settings>, goal: Goal): boolean {
    const { isMended, isHarmless } = this.#outcome(changes, goal);
    return isMended && isHarmless;
  }

  #outcome(changes: Partial<Settings>, goal: Goal): Outcome {
    const isRefused = ([key, value]: [string, unknown]): boolean =>
      typeof parserOf(key as SettingKey)(value) === "object";
    const isValid = !Object.entries(changes).some(isRefused) && leavesRoom(changed(this.#scene.settings, changes));
    const scene = isValid ? attempt(() => this.#retry(changes)) : undefined;
    if (!scene || scene instanceof InputError) return { isMended: false, isHarmless: false };

    const before = errorsOf(this.#scene, this.faults);
    const errors = errorsOf(scene, faultsOf(scene));
    return { isMended: goal(scene, errors), isHarmless: errors.every((error) => before.includes(error)) };
  }
}

/** Showing more of a text can bring a letter that cannot be drawn into view, and a size can bring out a wrong metric. */
function errorsOf({ card, settings, materials }: CardScene, faults: Fault[]): string[] {
  const leftOut = card.wordings.filter(({ refused }) => refused.length > 0).map(({ source }) => `left out: ${source}`);
  return [...faults.map(identityOf), ...leftOut, ...Object.keys(metricsToCorrect(settings, materials.font))];
}

/** The first advice that one of these attempts gives. */
export function firstOf<T>(attempts: readonly T[], advise: (attempt: T) => string | undefined): string | undefined {
  for (const one of attempts) {
    const advice = advise(one);
    if (advice) return advice;
  }
  return undefined;
}

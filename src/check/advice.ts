// Advice is tried before it is given: a value is named only if the page, laid out with it, is rid of the problem and
// has no error that it did not have.

import { Bisection } from "../base/bisection.js";
import type { Part } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import { hasNewError, identityOf, type LayoutError, layoutErrorsOf } from "./layout-errors.js";

/** New values, by their keys. */
export type Changes = Record<string, unknown>;

/** How a page is laid out again. */
export interface Trials<S extends Scene> {
  /** Undefined for values that cannot be used. */
  sceneWith(changes: Changes): S | undefined;
  /** Other errors that advice must not bring about, each by a name that does not depend on the values. */
  otherErrors?(scene: S): string[];
  /** A value of a part's budget that would serve any text, if one is known. */
  safeBudget?(part: Part): number | undefined;
  /** Whether only small changes may be advised, since all pages would have to bear them for the sake of a few. */
  isMildOnly?: boolean;
}

/** Whether a page, given with its errors, is rid of some problem. */
export type Goal<S = Scene> = (scene: S, errors: string[]) => boolean;

/** If the nearest value that mends a problem brings another problem, this many values beyond it are tried too. */
const SECOND_TRIES = 3;

export class Adviser<S extends Scene = Scene> {
  readonly scene: S;
  readonly trials: Trials<S>;
  readonly errors: LayoutError[];
  /** The change that it advised last. */
  advised: Changes | undefined;

  constructor(scene: S, trials: Trials<S>) {
    this.scene = scene;
    this.trials = trials;
    this.errors = layoutErrorsOf(scene);
  }

  /** "set x to 3", for the first of these values that holds. */
  oneOf(key: string, values: number[], goal: Goal<S>): string | undefined {
    const value = values.find((one) => this.holds({ [key]: one }, goal));
    if (value === undefined) return undefined;
    this.advised = { [key]: value };
    return `set ${key} to ${value}`;
  }

  /** The same for the whole number nearest to `from` that holds, going no farther than `to`. */
  nearest(key: string, from: number, to: number, goal: Goal<S>): string | undefined {
    const step = Math.sign(to - from);
    const isMended = (value: number): boolean => this.#reaches({ [key]: value }, goal);
    const bisection = new Bisection(Math.round(to), step > 0 ? Math.floor(from) : Math.ceil(from));
    if (step === 0 || !isMended(bisection.holding)) return undefined;
    while (!bisection.isDone) bisection.tell(isMended(bisection.middle));
    const values = Array.from({ length: 1 + SECOND_TRIES }, (_, i) => bisection.holding + i * step);
    const inRange = values.filter((value) => (to - value) * step >= 0);
    return this.oneOf(key, inRange, goal);
  }

  /** Whether these changes reach the goal, and bring no new error. */
  holds(changes: Changes, goal: Goal<S>): boolean {
    const before = this.#namesOf(this.scene, this.errors);
    return this.#reaches(changes, (scene, errors) => goal(scene, errors) && !hasNewError(before, errors));
  }

  #reaches(changes: Changes, goal: Goal<S>): boolean {
    const scene = this.trials.sceneWith(changes);
    return scene !== undefined && goal(scene, this.#namesOf(scene, layoutErrorsOf(scene)));
  }

  #namesOf(scene: S, errors: LayoutError[]): string[] {
    return [...errors.map(identityOf), ...(this.trials.otherErrors?.(scene) ?? [])];
  }
}

/**
 * Halves a range of whole numbers, to find where a test starts to hold. The caller makes each test, and so may wait for
 * it. It takes for granted that all values on one side of that place hold, and none on the other.
 */
export class Bisection {
  /** The value nearest to the failing end that is known to hold. */
  holding: number;
  #failing: number;

  constructor(holding: number, failing: number) {
    this.holding = holding;
    this.#failing = failing;
  }

  get isDone(): boolean {
    return Math.abs(this.holding - this.#failing) <= 1;
  }

  /** The value to test next. */
  get middle(): number {
    return Math.trunc((this.holding + this.#failing) / 2);
  }

  tell(middleHolds: boolean): void {
    if (middleHolds) this.holding = this.middle;
    else this.#failing = this.middle;
  }
}

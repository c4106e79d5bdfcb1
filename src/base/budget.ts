/** Lets jobs run side by side while their costs fit in a total. They start in order; one that is over it runs alone. */
export class Budget {
  readonly #total: number;
  readonly #waiting: { cost: number; start(): void }[] = [];
  #spent = 0;

  constructor(total: number) {
    this.#total = total;
  }

  /** How many jobs have not started yet. */
  get waiting(): number {
    return this.#waiting.length;
  }

  async spend<T>(cost: number, job: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.#waiting.push({ cost, start });
      this.#startNext();
    });
    try {
      return await job();
    } finally {
      this.#spent -= cost;
      this.#startNext();
    }
  }

  #startNext(): void {
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      if (this.#spent > 0 && this.#spent + next.cost > this.#total) return;
      this.#waiting.shift();
      this.#spent += next.cost;
      next.start();
    }
  }
}

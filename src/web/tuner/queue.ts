// A card in the making holds megabytes of pixels, so only a few are made at once, however many are asked for.

interface Waiter {
  isUrgent: boolean;
  start(): void;
}

export class Queue {
  readonly #width: number;
  readonly #room: number;
  readonly #waiting: Waiter[] = [];
  #running = 0;

  /** Runs `width` jobs at once, and lets `room` more wait. */
  constructor(width: number, room: number) {
    this.#width = width;
    this.#room = room;
  }

  get isFull(): boolean {
    return this.#waiting.length >= this.#room;
  }

  /** An urgent job goes ahead of the others, and they leave one place free for it. */
  async run<T>(job: () => Promise<T>, isUrgent: boolean): Promise<T> {
    await new Promise<void>((start) => {
      this.#waiting.push({ isUrgent, start });
      this.#startNext();
    });
    try {
      return await job();
    } finally {
      this.#running--;
      this.#startNext();
    }
  }

  #startNext(): void {
    const next = this.#waiting.find(({ isUrgent }) => isUrgent) ?? this.#waiting[0];
    if (!next || this.#running >= this.#width - (next.isUrgent ? 0 : 1)) return;
    this.#waiting.splice(this.#waiting.indexOf(next), 1);
    this.#running++;
    next.start();
  }
}

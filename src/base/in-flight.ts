/** While one item is worked on here, Node's other threads decode and encode for the rest. */
const IN_FLIGHT = 4;

/** Maps the items, a few at a time. After a failure no more are begun. */
export async function eachInFlight<T, R>(items: readonly T[], work: (item: T, i: number) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  // The loops share one generator, and the first to fail closes it for the others.
  const queue = (function* () {
    yield* items.entries();
  })();
  async function loop(): Promise<void> {
    for (const [i, item] of queue) results[i] = await work(item, i);
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, loop));
  return results;
}

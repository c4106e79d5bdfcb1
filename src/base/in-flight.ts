/** While one item is worked on here, Node's other threads decode and encode for the rest. */
const IN_FLIGHT = 4;

/** Maps the items, a few at a time. After a failure no more are begun. */
export async function eachInFlight<T, R>(items: readonly T[], work: (item: T, i: number) => Promise<R>): Promise<R[]> {
  const { default: pMap } = await import("p-map");
  return pMap(items, work, { concurrency: IN_FLIGHT });
}

// What an edit on disk does to the values that are not saved yet. It runs in Node and in the browser.

import { type Moves, UNSET_KEY } from "./protocol.js";

export function carried<T>(values: Iterable<[string, T]>, moves: Moves): [string, T][] {
  const names = new Map(moves);
  return [...values].flatMap(([key, value]): [string, T][] => {
    const name = names.get(key);
    return name === null ? [] : [[name ?? key, value]];
  });
}

export function carriedQuery(query: URLSearchParams, moves: Moves): URLSearchParams {
  const unset = query
    .get(UNSET_KEY)
    ?.split(",")
    .filter((key) => !moves.some(([from]) => from === key));
  const result = new URLSearchParams(carried(query, moves));
  if (unset?.length) result.set(UNSET_KEY, unset.join());
  else result.delete(UNSET_KEY);
  return result;
}

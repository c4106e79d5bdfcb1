// Splits a request's query into what to show and the values to try.

import { parseValue, text } from "../../settings/values.js";
import { LATER_KEY, VERSION_KEY, VIEW_KEYS } from "./protocol.js";

export interface Query {
  /** Not checked yet: that is for the editor. */
  values: URLSearchParams;
  page: string | undefined;
  title: string | undefined;
  description: string | undefined;
  guides: boolean;
}

export function parseQuery(params: URLSearchParams): Query {
  const values = new URLSearchParams(params);
  for (const key of [...VIEW_KEYS, VERSION_KEY, LATER_KEY]) values.delete(key);
  const typed = (key: string): string | undefined =>
    params.has(key) ? parseValue(text, params.get(key), key) : undefined;
  return {
    values,
    page: typed("page"),
    title: typed("title"),
    description: typed("description"),
    guides: params.has("guides"),
  };
}

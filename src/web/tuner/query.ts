// Reads a request's query, with the same checks and limits as the flags.

import { InputError } from "../../errors.js";
import { isFileKey, type Settings } from "../../settings/schema.js";
import { parseSource } from "../../settings/settings.js";
import { parseValue, text } from "../../settings/values.js";
import { COVER_KEY, LATER_KEY, UNSET_KEY, VERSION_KEY, VIEW_KEYS } from "./protocol.js";

export interface Query {
  edits: Partial<Settings>;
  /** As the request spells them; only those that the config or a flag sets have an effect. */
  unset: string[];
  cover: string | undefined;
  page: string | undefined;
  title: string | undefined;
  description: string | undefined;
  guides: boolean;
}

const NOT_SETTINGS: readonly string[] = [...VIEW_KEYS, UNSET_KEY, COVER_KEY, VERSION_KEY, LATER_KEY];

export function parseQuery(params: URLSearchParams): Query {
  // `padPx=` is short for `unset=padPx`.
  const unsetsPadPx = params.get("padPx") === "";
  const pairs = [...params].filter(([key]) => !NOT_SETTINGS.includes(key) && !(key === "padPx" && unsetsPadPx));
  const edits = parseSource(Object.fromEntries(pairs)).values;
  const file = Object.keys(edits).find(isFileKey);
  if (file)
    throw new InputError(`a request cannot set ${file}; set it in the site's config, or with a flag of \`serve\``);
  if ("title" in edits) throw new InputError("write title in lower case");

  const typed = (key: string): string | undefined =>
    params.has(key) ? parseValue(text, params.get(key), key) : undefined;
  return {
    edits,
    unset: [...(typed(UNSET_KEY)?.split(",") ?? []), ...(unsetsPadPx ? ["padPx"] : [])],
    cover: typed(COVER_KEY) || undefined,
    page: typed("page"),
    title: typed("title"),
    description: typed("description"),
    guides: params.has("guides"),
  };
}

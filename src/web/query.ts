// Reads a request's query, with the same checks and limits as the flags.

import { InputError } from "../errors.js";
import { FILE_KEYS, type Settings } from "../settings/schema.js";
import { parseSource } from "../settings/settings.js";
import { parseValue, text } from "../settings/values.js";
import { VERSION_KEY, VIEW_KEYS } from "./protocol.js";

export interface Query {
  edits: Partial<Settings>;
  page: string | undefined;
  title: string | undefined;
  description: string | undefined;
  guides: boolean;
}

const NOT_SETTINGS: readonly string[] = [...VIEW_KEYS, VERSION_KEY];
const CHOOSE_FILES: readonly string[] = [...FILE_KEYS, "thumbnail.param"];

export function parseQuery(params: URLSearchParams): Query {
  const unsetsPadPx = params.get("padPx") === "";
  const pairs = [...params].filter(([key]) => !NOT_SETTINGS.includes(key) && !(key === "padPx" && unsetsPadPx));
  const edits = { ...parseSource(Object.fromEntries(pairs)).values, ...(unsetsPadPx && { padPx: undefined }) };
  const file = CHOOSE_FILES.find((key) => key in edits);
  if (file)
    throw new InputError(`a request cannot set ${file}; set it in the site's config, or with a flag of \`serve\``);
  if ("title" in edits) throw new InputError("write title in lower case");

  const typed = (key: string): string | undefined =>
    params.has(key) ? parseValue(text, params.get(key), key) : undefined;
  return {
    edits,
    page: typed("page"),
    title: typed("title"),
    description: typed("description"),
    guides: params.has("guides"),
  };
}

// The settings that a request asks for. They get the same checks and limits as the flags. Any program on this machine
// can send one, so it may read no file and no param that the site's own settings do not.

import { PLACEHOLDER } from "../../card/text/fill.js";
import { InputError } from "../../errors.js";
import type { Previewer } from "../../preview/previewer.js";
import { isFileKey, type Settings } from "../../settings/schema.js";
import { parseSource } from "../../settings/settings.js";
import { logosOf } from "./covers.js";
import { COVER_KEY, UNSET_KEY } from "./protocol.js";

/** @param start the site under its config and the flags. */
export function parseRequest(
  values: URLSearchParams,
  start: Previewer,
): { edits: Partial<Settings>; unset: string[]; cover: string } {
  const { [UNSET_KEY]: unset = "", [COVER_KEY]: cover = "", ...written } = Object.fromEntries(values);
  // `padPx=` is short for `unset=padPx`.
  const unsetsPadPx = written.padPx === "";
  const edits = parseSource({ ...written, ...(unsetsPadPx && { padPx: null }) }).values;
  if ("title" in edits) throw new InputError("write title in lower case");

  const { settings } = start.prepareSite();
  const isOffered = (key: string): boolean =>
    key === "logo" && ["", settings.logo, ...logosOf(start.site)].includes(edits.logo);
  const isDrawn = (param: string): boolean =>
    [settings, ...start.presets.names("look").map((name) => start.presets.find("look", name))]
      .flatMap(paramsIn)
      .includes(param);
  const param = paramsIn(edits).find((one) => !isDrawn(one));
  const file = Object.keys(edits).find((key) => isFileKey(key) && !isOffered(key));
  const refused = file ? `set ${file}` : param && `draw {${param}}`;
  if (refused)
    throw new InputError(`a request cannot ${refused}; set it in the site's config, or with a flag of \`serve\``);
  return { edits, unset: [...unset.split(","), ...(unsetsPadPx ? ["padPx"] : [])].filter(Boolean), cover };
}

function paramsIn(values: Partial<Settings> | undefined): string[] {
  return Object.values(values ?? {})
    .flatMap((value) => [...String(value).matchAll(PLACEHOLDER)])
    .flatMap(([, names = ""]) => names.toLowerCase().split("|"))
    .filter((name) => name.startsWith("params."));
}

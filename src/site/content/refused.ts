// Content that older Hugos build and the newest refuses.

import { posix } from "node:path";
import { asText, type Table, valueAt } from "../../data/table.js";
import { formatPlace } from "../../errors.js";
import type { Fields } from "./cascade.js";
import type { PageFile } from "./tree.js";

const MEDIA_TYPES = new Map([
  ["htm", "text/html"],
  ["html", "text/html"],
  ["org", "text/org"],
]);

export interface Refusal {
  /** The same for every page with this fault. */
  cause: string;
  warning(): string;
}

/** Hugo refuses these even in a draft. */
export function refusalOf({ name, language }: PageFile, { values, placeOf }: Fields): Refusal | undefined {
  if (values._build !== undefined) {
    const reason = 'Hugo 0.169 stops at "_build", which 0.145 deprecated; rename it "build"';
    return {
      cause: "_build",
      warning: () => `${formatPlace(placeOf(["_build"]))}: ${reason}, here and on any other page`,
    };
  }
  const type = MEDIA_TYPES.get((asText(values.markup) || posix.extname(name).slice(1)).toLowerCase());
  if (!type || hasOwnPolicy(language.config)) return undefined;
  const fix = `to allow it, set security.allowContent = ['^text/'] in the site's config`;
  const reason = `Hugo 0.169 stops at ${type} content such as this, which older Hugos build; ${fix}`;
  return { cause: type, warning: () => `${formatPlace(placeOf(["markup"]))}: ${reason}` };
}

function hasOwnPolicy(config: Table): boolean {
  return valueAt(config, "security", "allowcontent") !== undefined;
}

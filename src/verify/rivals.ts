// Names the templates that write a tag, for the message about a rival.

import { perObject } from "../base/memo.js";
import { formatPlace } from "../errors.js";
import { rivalWriters } from "../install/wiring.js";
import type { Site } from "../site/config/site.js";
import type { Writers } from "./tag-rules.js";

const writersOfSite = perObject(rivalWriters);

export function writersIn(site: Site): Writers {
  return (name) =>
    writersOfSite(site)
      .filter(({ tag }) => tag.toLowerCase() === name)
      .map(formatPlace);
}

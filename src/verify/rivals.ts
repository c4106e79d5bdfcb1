// Names the templates that write a tag, for the message about a rival.

import { perObject } from "../base/memo.js";
import { formatPlace } from "../errors.js";
import type { Site } from "../site/config/site.js";
import { rivalWriters } from "../site/templates/wiring.js";
import type { Writers } from "./tag-rules.js";

const writersOfSite = perObject(rivalWriters);

export function writersIn(site: Site): Writers {
  return (tags) => {
    const writers = writersOfSite(site).filter(({ tag }) => tags.includes(tag.toLowerCase()));
    // A template often writes a tag in each arm of a condition; its first line is enough to find them.
    return writers.filter((writer) => writer === writers.find(({ file }) => file === writer.file)).map(formatPlace);
  };
}

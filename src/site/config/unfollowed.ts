// Hugo can spread one file over languages, versions and roles, and render only some pages. og-preview follows plain
// language globs, and warns of the rest.

import { asList, asTexts, isTable, type Table, tableAt, type Value, valueAt } from "../../data/table.js";
import { formatPlace, type Place } from "../../errors.js";
import { type ConfigFile, placeOfConfigKey } from "./config.js";

export function unfollowed(what: string, place: Place | undefined): string {
  const warning = `og-preview cannot follow ${what}, so Hugo may build other pages than these; \`og-preview verify\` compares them`;
  return place ? `${formatPlace(place)}: ${warning}` : warning;
}

/** One warning at most. @param files every config file that has a say, the modules' too. */
export function unfollowedInConfig(config: Table, files: ConfigFile[]): string[] {
  const several = ["versions", "roles"].find((key) => Object.values(tableAt(config, key)).filter(isTable).length > 1);
  if (several) return [unfollowed(several, placeOfConfigKey(files, [several]))];
  if (asTexts(config.rendersegments).length > 0) {
    return [unfollowed("renderSegments", placeOfConfigKey(files, ["rendersegments"]))];
  }
  for (const file of files) {
    const imported = asList(valueAt(file.data, "module", "imports")).map((entry) => valueAt(entry, "mounts"));
    const mounts = [valueAt(file.data, "module", "mounts"), ...imported].flatMap(asList);
    const ofContent = mounts.filter((mount) => asTexts(valueAt(mount, "target"))[0]?.startsWith("content"));
    const pattern = ofContent.map(unfollowedPattern).find(Boolean);
    if (pattern) return [unfollowed(pattern, placeOfConfigKey([file], ["module"], ["languages"]))];
  }
  return [];
}

/** The first exclusion or range, such as "! en" or ">= fr", among the languages of a mount or a cascade's target. */
export function unfollowedPattern(entry: Value | undefined): string | undefined {
  const globs = asTexts(valueAt(entry, "sites", "matrix", "languages"));
  const pattern = globs.find((glob) => /^\s*(!|[<>]=?|[=!]=) /.test(glob));
  return pattern && `"${pattern}" in sites.matrix`;
}

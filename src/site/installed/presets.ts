import { join } from "node:path";
import { perObject } from "../../base/memo.js";
import { Presets } from "../../settings/presets.js";
import { below } from "../config/mounts.js";
import type { Site } from "../config/site.js";

/** The looks and schemes beside a site's copy of the partials, over the shipped ones. */
export const presetsOf: (site: Site) => Presets = perObject(({ mounts }: Site) => {
  const folders = mounts.flatMap(({ source, target }) =>
    ["layouts/_partials/og-card", "layouts/partials/og-card"].flatMap((folder) => {
      const rest = below(target, folder);
      return rest === undefined ? [] : join(source, rest);
    }),
  );
  return new Presets(folders);
});

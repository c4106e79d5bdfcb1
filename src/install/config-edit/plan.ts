// Saves settings in a site's config, or says why it cannot.

import { attempt, InputError } from "../../errors.js";
import type { Site } from "../../site/config/site.js";
import { applyChanges, type Touched } from "../changes.js";
import { type Snippet, snippetFor } from "../snippet.js";
import { refuseFilesOutside, type SaveOptions, type SettingChanges, settingEdits } from "./settings.js";
import { makeEdits } from "./steps.js";

/** Why nothing is changed, and what to paste by hand instead. */
export interface NotSaved {
  reason: string;
  snippet: Snippet;
}

/** `site` still has the old settings afterwards. */
export function saveSettings(
  site: Site,
  settings: SettingChanges,
  options: SaveOptions = {},
): { touched: Touched[] } | NotSaved {
  const touched = attempt(() => {
    refuseFilesOutside(site, settings);
    return applyChanges(site, makeEdits(site, settingEdits(site, settings, options)).changes);
  });
  return touched instanceof InputError ? { reason: touched.message, snippet: snippetFor(site, settings) } : { touched };
}

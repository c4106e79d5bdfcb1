// Saves settings in a site's config, or says why it cannot.

import { attempt, InputError } from "../../errors.js";
import type { Site } from "../../site/config/site.js";
import { applyChanges, checkChanges, type FileChange, type Touched } from "../changes.js";
import { type Snippet, snippetFor } from "../snippet.js";
import { refuseFilesOutside, type SaveOptions, type SettingChanges, settingEdits } from "./settings.js";
import { makeEdits } from "./steps.js";

/** Why nothing is changed, and what to paste by hand instead. */
export interface NotSaved {
  reason: string;
  snippet: Snippet;
}

/** The files to change; none if the config says all this already. It writes nothing. */
export function planConfigEdit(
  site: Site,
  settings: SettingChanges,
  options: SaveOptions = {},
): { changes: FileChange[] } | NotSaved {
  return orSnippet(site, settings, () => {
    const changes = fileChanges(site, settings, options);
    checkChanges(site, changes);
    return { changes };
  });
}

/** Plans the edit and makes it. `site` still has the old settings afterwards. */
export function saveSettings(
  site: Site,
  settings: SettingChanges,
  options: SaveOptions = {},
): { touched: Touched[] } | NotSaved {
  return orSnippet(site, settings, () => ({ touched: applyChanges(site, fileChanges(site, settings, options)) }));
}

function orSnippet<T>(site: Site, settings: SettingChanges, work: () => T): T | NotSaved {
  const result = attempt(work);
  return result instanceof InputError ? { reason: result.message, snippet: snippetFor(site, settings) } : result;
}

function fileChanges(site: Site, settings: SettingChanges, options: SaveOptions): FileChange[] {
  refuseFilesOutside(site, settings);
  return makeEdits(site, settingEdits(site, settings, options)).changes;
}

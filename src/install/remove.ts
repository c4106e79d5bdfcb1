// All that `init --remove` would do: the reverse of init.ts. It writes nothing.

import { formatPlace } from "../errors.js";
import { displayPath, isLink, statOf } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import { readCopy } from "../site/installed/copies.js";
import { ourCallsIn } from "../site/templates/wiring.js";
import type { FileChange } from "./changes.js";
import { dropImports, isInSite, refuseOutside, withComponent } from "./component.js";
import { Drafts, undoSteps } from "./config-edit/steps.js";
import { checksumsOf, readInstall } from "./files.js";
import { keptFiles, keptSettings, usedAssets } from "./kept.js";
import { type InstallRecord, recordChanges } from "./record.js";
import { planUnwiring } from "./wire/unwire.js";

export interface Removal {
  component: string | undefined;
  /** Our partials, fonts and record, to be deleted. */
  files: string[];
  /** To the templates, the config and the record. */
  edits: FileChange[];
  /** What stays, each as a line for the author. */
  kept: string[];
  record: InstallRecord;
}

export function planRemoval(site: Site): Removal {
  const install = readInstall(site);
  const { component, recordFile, record, files } = install;
  const unwiring = planUnwiring(withComponent(site, component), component);
  const removal: Removal = {
    component,
    files: [],
    edits: [...unwiring.changes],
    kept: unwiring.kept.map(({ path, reason }) => `${displayPath(path)}: ${reason}`),
    record,
  };
  const callers = unwiring.left.flatMap(ourCallsIn);
  if (callers.length > 0) {
    const calls = callers.map((call) => `${formatPlace(call)} calls ${call.partial}`).join(", ");
    removal.kept.push(`the partials, fonts and settings: ${calls}; take that out, and run this again`);
    return removal;
  }

  const unedited = [...files.keys()].filter((path) => files.get(path) === "unedited");
  const used = usedAssets(site, unedited, unwiring.left);
  removal.files = unedited.filter((path) => !used.has(path));
  for (const [path, why] of used) removal.kept.push(`${displayPath(path)}: ${why}`);

  // While an asset stays, so do the edits that added an `item`: the import or the mount through which Hugo finds it.
  const staying = record.config.filter(({ item }) => item && used.size > 0);
  const undone = record.config.filter((edit) => !staying.includes(edit));
  const drafts = new Drafts();
  undoSteps(site.root, undone, drafts);
  if (component && used.size === 0) dropImports(site, drafts);
  removal.edits.push(...drafts.changes);
  for (const { path } of drafts.changes) {
    refuseOutside(site, path, "so nothing was removed; take what `init` wrote out of it by hand, then run this again");
  }
  if (component && used.size > 0) removal.kept.push("the import of og-card, through which Hugo finds those");

  if (statOf(recordFile) && !isLink(recordFile) && isInSite(site, recordFile)) {
    const left = [...used.keys()].map((path) => ({ path, bytes: readCopy(path) }));
    const rest = { ...record, files: checksumsOf(site, left), config: staying };
    if (used.size === 0) removal.files.push(recordFile);
    else removal.edits.push(...recordChanges(recordFile, rest));
  }

  const ours = [recordFile, ...unedited, ...unwiring.changes.map(({ path }) => path)];
  removal.kept.push(...keptFiles(site, install, ours), ...keptSettings(site, drafts));
  return removal;
}

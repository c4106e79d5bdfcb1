// All that `init --remove` would do: the reverse of init.ts. It writes nothing.

import { join, resolve } from "node:path";
import { valueAt } from "../data/table.js";
import { formatPlace } from "../errors.js";
import { displayPath, filesBelow, isLink, pathFrom, statOf } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import { readCopy } from "../site/installed/copies.js";
import { ourCallsIn } from "../site/templates/wiring.js";
import type { FileChange } from "./changes.js";
import { dropImports, isInSite, refuseOutside, withComponent } from "./component.js";
import { CARD } from "./config-edit/settings.js";
import { Drafts, undoSteps } from "./config-edit/steps.js";
import { checksumsOf, readInstall } from "./files.js";
import { keptFiles, keptSettings, usedAssets } from "./kept.js";
import { FONT_MOUNT, FONTS, mountsFile } from "./partials.js";
import { type InstallRecord, type RecordedEdit, recordChanges } from "./record.js";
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

/** What the releases that kept no record gave a site with no settings. */
const EARLIER_SETTINGS = { look: "window", ownImage: "images", cacheBust: true };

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
  const edits = [...(component ? [] : earlierEdits(site, record.config, removal.files)), ...record.config];
  const staying = record.config.filter(({ item }) => item && used.size > 0);
  const undone = edits.filter((edit) => !staying.includes(edit));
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

/** The edits of a release that kept no record, known by their values. */
function earlierEdits(site: Site, recorded: RecordedEdit[], going: string[]): RecordedEdit[] {
  if (going.length === 0) return [];
  const steps: RecordedEdit[] = [];
  for (const { document, at, data } of site.configFiles) {
    const file = pathFrom(site.root, resolve(document.file));
    const has = (key: keyof typeof EARLIER_SETTINGS): boolean =>
      valueAt(data, "params", "ogcard", key.toLowerCase()) === EARLIER_SETTINGS[key];
    if (!has("ownImage") || !has("cacheBust") || recorded.some(({ path }) => path.at(-1) === "cacheBust")) continue;
    for (const [key, value] of Object.entries(EARLIER_SETTINGS)) {
      steps.push({ file, path: [...CARD, key].slice(at.length), value });
    }
  }
  const mounts = mountsFile(site);
  const fonts = filesBelow(join(site.root, FONTS));
  if (mounts && fonts.length > 0 && fonts.every((path) => going.includes(path))) {
    const file = pathFrom(site.root, resolve(mounts.document.file));
    steps.push({ file, path: ["module", "mounts"].slice(mounts.at.length), item: FONT_MOUNT });
  }
  return steps;
}

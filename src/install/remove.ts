// All that `init --remove` would do: the reverse of init.ts. It writes nothing.

import { dirname, join, resolve } from "node:path";
import { parseDocument } from "../data/document.js";
import { nested, valueAt } from "../data/table.js";
import { formatPlace, InputError } from "../errors.js";
import { displayPath, filesBelow, isLink, isWithin, pathFrom, statOf } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import type { FileChange } from "./changes.js";
import { dropImports, everyConfigFile, isInSite } from "./component.js";
import { leavesOf } from "./config-edit/edit.js";
import { CARD } from "./config-edit/settings.js";
import { Drafts, type RecordedEdit, undoSteps } from "./config-edit/steps.js";
import { readInstall, recordPath } from "./files.js";
import { FONT_MOUNT, FONTS, mountsFile } from "./partials.js";
import { stayingFolders } from "./record.js";
import type { WiringChange } from "./wire/plan.js";
import { planUnwiring } from "./wire/unwire.js";

export interface Removal {
  component: string | undefined;
  /** Our partials, fonts and record, to be deleted. */
  files: string[];
  wiring: WiringChange[];
  config: FileChange[];
  /** What stays, each as a line for the author. */
  kept: string[];
  /** Folders that stay even if they are left empty. */
  folders: string[];
}

/** What the releases that kept no record gave a site with no settings. */
const EARLIER_SETTINGS = { look: "window", ownImage: "images", cacheBust: true };

export function planRemoval(site: Site): Removal {
  const { component, recordFile, record, files } = readInstall(site);
  const unwiring = planUnwiring(site, component);
  const removal: Removal = {
    component,
    files: [],
    wiring: unwiring.changes,
    config: [],
    kept: unwiring.kept.map(({ path, reason }) => `${displayPath(path)}: ${reason}`),
    folders: stayingFolders(site.root, record),
  };
  if (unwiring.callers.length > 0) {
    const calls = unwiring.callers.map((call) => `${formatPlace(call)} calls ${call.partial}`).join(", ");
    removal.kept.push(`the partials, fonts and settings: ${calls}; take that out, and run this again`);
    return removal;
  }

  removal.files = [...files.keys()].filter((path) => files.get(path) === "unedited");
  if (statOf(recordFile) && !isLink(recordFile) && isInSite(site, recordFile)) removal.files.push(recordFile);

  const drafts = new Drafts();
  undoSteps(
    site.root,
    [...(component ? [] : earlierSteps(site, record.config, removal.files)), ...record.config],
    drafts,
  );
  if (component) dropImports(site, drafts);
  removal.config = drafts.changes;
  for (const { path } of removal.config) refuseLinkOut(site, path);

  const going = new Set([...removal.files, ...removal.wiring.map(({ path }) => path)]);
  const beside = [dirname(recordFile), dirname(recordPath(site, undefined))].flatMap((folder) => filesBelow(folder));
  for (const path of new Set([...files.keys(), ...beside])) {
    if (going.has(path)) continue;
    const why = isInSite(site, path) ? "you wrote or edited it" : "a link leads it out of the site";
    removal.kept.push(`${displayPath(path)}: ${why}`);
  }
  removal.kept.push(...keptSettings(site, drafts));
  return removal;
}

/** The edits of a release that kept no record, known by their values. */
function earlierSteps(site: Site, recorded: RecordedEdit[], going: string[]): RecordedEdit[] {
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

function refuseLinkOut(site: Site, path: string): void {
  if (isInSite(site, path)) return;
  const how = isWithin(site.root, path) ? "a link leads this file out of the site" : "this file is outside the site";
  const reason = `${how}, so nothing was removed; take what \`init\` wrote out of it by hand, then run this again`;
  throw new InputError(reason, { file: displayPath(path) });
}

function keptSettings(site: Site, drafts: Drafts): string[] {
  return everyConfigFile(site).flatMap(({ document, at }) => {
    const { data } = parseDocument(drafts.read(resolve(document.file)));
    const keys = [...leavesOf(nested(at, data)).keys()].flatMap(
      (key) => /(?:^|\.)params\.ogcard\.(.*)/.exec(key)?.[1] ?? [],
    );
    return keys.length > 0 ? [`${document.file}: your ogCard settings (${[...new Set(keys)].join(", ")})`] : [];
  });
}

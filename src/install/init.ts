// All that `init` would do to a site: copies, wiring and settings. It writes nothing.

import { resolve } from "node:path";
import { valueAt } from "../data/table.js";
import { attempt, InputError } from "../errors.js";
import { isWithin } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import { type Copy, findPartial, shipped } from "../site/installed/copies.js";
import { unwiredFile } from "../site/templates/wiring.js";
import type { FileChange } from "./changes.js";
import { componentFolder, hasRoomForComponent, importEdits, isInSite, refuseTakenFolder } from "./component.js";
import { type NotSaved, planConfigEdit } from "./config-edit/plan.js";
import { type SettingChanges, settingEdits } from "./config-edit/settings.js";
import { type ConfigEdit, makeEdits, whyUnsafe } from "./config-edit/steps.js";
import { checksumsOf, type FilePlan, planFiles, readInstall, recordPath } from "./files.js";
import { fontMountEdits, fontsFolder, withFontMount } from "./partials.js";
import { emptyFoldersAbove, type InstallRecord, recordChanges } from "./record.js";
import { advised, type ByHand } from "./wire/by-hand.js";
import { planWiring, type WiringChange } from "./wire/plan.js";

export interface InitOptions {
  force?: boolean | undefined;
  /** The config may be changed, so copies may go where Hugo will find them only afterwards. */
  write?: boolean | undefined;
  /** From the flags. */
  settings: SettingChanges;
}

export interface InitPlan extends FilePlan {
  /** Its folder; undefined if our files are among the author's own. */
  component: string | undefined;
  /** The folder for more fonts. @throws InputError if Hugo would read none. */
  fontsFolder(): string;
  record: InstallRecord;
  wiring: { changes: WiringChange[] } | ByHand;
  settings: SettingChanges;
  edits: ConfigEdit[];
  /** If the settings cannot be saved. */
  refusal: NotSaved | undefined;
}

/**
 * For a site that has neither cards nor settings yet, as they are written: a list of one is a string. They are not
 * the defaults, so that sites which have cards keep them.
 */
const FIRST_SETTINGS = { look: "terminal", ownImage: "images", cacheBust: true } as unknown as SettingChanges;

export function planInit(site: Site, options: InitOptions): InitPlan {
  const first = hasSettings(site) || hasCards(site) ? {} : FIRST_SETTINGS;
  const settings = { ...first, ...options.settings };
  const saving = planConfigEdit(site, settings);
  const refusal = "reason" in saving ? saving : undefined;

  const install = readInstall(site);
  const component = install.component ?? (options.write ? newComponent(site) : undefined);
  const mounting = options.write && !component ? fontMountEdits(site) : [];
  const mount = whyUnsafe(site, mounting) ? [] : mounting;
  const mounted = mount.length > 0 ? withFontMount(site) : site;
  const files = planFiles(mounted, install, component, options.force === true);

  const planned = attempt(() => planWiring(site, component));
  const wiring = planned instanceof InputError ? advised(planned.message) : planned;
  const edits = [...(component ? importEdits(site) : mount), ...(refusal ? [] : settingEdits(site, settings))];
  return {
    ...files,
    component,
    fontsFolder: () => fontsFolder(mounted, component),
    record: install.record,
    wiring,
    settings,
    edits,
    refusal,
  };
}

/** What is done besides copying. */
export interface Extras {
  templates: FileChange[];
  fetched: Pick<Copy, "path" | "bytes">[];
  edits: ConfigEdit[];
}

/** Every change, and last the record of them. @throws InputError if an edit is not safe. */
export function changesOf(site: Site, plan: InitPlan, { templates, fetched, edits }: Extras): FileChange[] {
  const config = makeEdits(site, edits);
  const changes = [
    ...plan.retired.map((path) => ({ path, content: null })),
    ...[...plan.copies, ...fetched].map(({ path, bytes }) => ({ path, content: bytes })),
    ...templates,
    ...config.changes,
  ];
  const written = changes.filter(({ content }) => content !== null).map(({ path }) => path);
  const record = {
    files: plan.checksums,
    fetched: { ...plan.record.fetched, ...checksumsOf(site, fetched) },
    emptyFolders: [...new Set([...plan.record.emptyFolders, ...emptyFoldersAbove(site.root, written)])],
    config: [
      ...plan.record.config,
      ...config.steps.filter(({ file }) => isWithin(site.root, resolve(site.root, file))),
    ],
  };
  return [...changes, ...recordChanges(recordPath(site, plan.component), record)];
}

function hasSettings({ languages }: Site): boolean {
  return languages.some(({ config }) => valueAt(config, "params", "ogcard") !== undefined);
}

function hasCards(site: Site): boolean {
  return findPartial(site.mounts, "og-card/meta.html") !== undefined && unwiredFile(site) === undefined;
}

/** Undefined for a site that has our partials elsewhere, or could not import a component. */
function newComponent(site: Site): string | undefined {
  const canImport = (): boolean => {
    const edits = importEdits(site);
    // A config that a link shares with other sites must not import what only this one has.
    return edits.every(({ file }) => isInSite(site, file)) && !whyUnsafe(site, edits);
  };
  const hasPartials = shipped("layouts/partials").some(
    (name) => name.endsWith(".html") && findPartial(site.mounts, name),
  );
  if (hasPartials || attempt(() => hasRoomForComponent(site) && canImport()) !== true) return undefined;
  const folder = componentFolder(site);
  refuseTakenFolder(folder);
  return folder;
}

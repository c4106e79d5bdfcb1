// All that `init` would do to a site: copies, wiring and settings. It writes nothing.

import { join, resolve } from "node:path";
import { valueAt } from "../data/table.js";
import { attempt, InputError } from "../errors.js";
import { displayPath, isWithin, pathFrom, statOf } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import { type Copy, findPartial, readCopy } from "../site/installed/copies.js";
import { unwiredFile } from "../site/templates/wiring.js";
import type { FileChange } from "./changes.js";
import { checksumOfFile } from "./checksum.js";
import {
  componentFolder,
  hasRoomForComponent,
  importEdits,
  installedComponent,
  isInSite,
  refuseTakenFolder,
} from "./component.js";
import { type NotSaved, planConfigEdit } from "./config-edit/plan.js";
import { settingEdits } from "./config-edit/settings.js";
import { type ConfigEdit, makeEdits, whyUnsafe } from "./config-edit/steps.js";
import { FONTS, fontMountEdits, withFontMount } from "./font-mount.js";
import {
  componentCopies,
  fontsFolder,
  foundInSite,
  hasFonts,
  hasPartials,
  recordPath,
  requireFontsFolder,
  siteCopies,
} from "./partials.js";
import { emptyFoldersAbove, type InstallRecord, readRecord, recordChanges } from "./record.js";
import type { SettingChanges } from "./snippet.js";
import { advised, type ByHand } from "./wire/by-hand.js";
import { planWiring, type WiringChange } from "./wire/plan.js";

export interface InitOptions {
  force?: boolean | undefined;
  /** The config may be changed, so copies may go where Hugo will find them only afterwards. */
  write?: boolean | undefined;
  /** From the flags. */
  settings: SettingChanges;
}

interface Files {
  /** Those that are missing, or to be replaced. */
  copies: Copy[];
  /** An older release's, to be deleted. */
  retired: string[];
  /** The folder for more fonts. @throws InputError if Hugo would read none. */
  fontsFolder(): string;
  /** For the record. */
  checksums: InstallRecord["files"];
}

export interface InitPlan extends Files {
  /** Its folder; undefined if our files are among the author's own. */
  component: string | undefined;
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

  const component = installedComponent(site) ?? (options.write ? newComponent(site) : undefined);
  const record = readRecord(site.root, recordPath(site, component));
  const reaching = component ? importEdits(site) : options.write ? neededMount(site) : [];
  const files = component
    ? componentFiles(site, component, record, options)
    : siteFiles(reaching.length > 0 ? withFontMount(site) : site, options);

  const planned = attempt(() => planWiring(site, component));
  const wiring = planned instanceof InputError ? advised(planned.message) : planned;
  const edits = [...reaching, ...(refusal ? [] : settingEdits(site, settings))];
  return { ...files, component, record, wiring, settings, edits, refusal };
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

function checksumsOf({ root }: Site, files: Extras["fetched"]): Record<string, string> {
  return Object.fromEntries(files.map(({ path, bytes }) => [pathFrom(root, path), checksumOfFile(bytes)]));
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
  if (hasPartials(site) || attempt(() => hasRoomForComponent(site) && canImport()) !== true) return undefined;
  const folder = componentFolder(site);
  refuseTakenFolder(folder);
  return folder;
}

function neededMount(site: Site): ConfigEdit[] {
  const edits = fontsFolder(site) || hasFonts(site) ? [] : fontMountEdits(site);
  return whyUnsafe(site, edits) ? [] : edits;
}

/** The record tells which files are as an earlier `init` left them, and those need no --force. */
function componentFiles(site: Site, component: string, record: InstallRecord, { force }: InitOptions): Files {
  const nameOf = (path: string): string => pathFrom(site.root, path);
  const isUnedited = (path: string): boolean => record.files[nameOf(path)] === checksumOfFile(readCopy(path));
  const all = componentCopies(component);
  const checksums = checksumsOf(site, all);
  const dropped = Object.keys(record.files)
    .filter((name) => !(name in checksums) && name.startsWith(`${nameOf(component)}/`))
    .map((name) => join(site.root, name))
    .filter((path) => statOf(path) && isInSite(site, path));

  const copies = all.filter(({ state }) => state !== "same");
  const edited = [...differing(copies), ...dropped].filter((path) => !isUnedited(path));
  if (!force) refuseToReplace(edited, "edited", "move your edits to the same place in the site's own layouts/");
  // An older partial in the site's layouts/ would hide the component's.
  return {
    copies,
    retired: [...dropped, ...olderPartials(site)],
    checksums,
    fontsFolder: () => join(component, FONTS),
  };
}

function siteFiles(site: Site, { force }: InitOptions): Files {
  const copies = siteCopies(site).filter(({ state }) => state !== "same");
  if (!force) refuseToReplace(differing(copies), "not the same as this version's", "save any edits of yours");
  const retired = olderPartials(site).filter((path) => !copies.some((copy) => copy.path === path));
  return { copies, retired, checksums: {}, fontsFolder: () => requireFontsFolder(site) };
}

function olderPartials(site: Site): string[] {
  const older = foundInSite(site).filter(({ name, state }) => state === "older" && name.startsWith("layouts/"));
  return older.map(({ path }) => path).filter((path) => isInSite(site, path));
}

function differing(copies: Copy[]): string[] {
  return copies.filter(({ state }) => state === "differs").map(({ path }) => path);
}

/** The partials work as a set, so it is all of them or none. */
function refuseToReplace(paths: string[], why: string, first: string): void {
  const files = paths.map(displayPath);
  if (files.length === 0) return;
  const names = files.length > 4 ? `${files.slice(0, 3).join(", ")} and ${files.length - 3} more` : files.join(", ");
  throw new InputError(`${names}: ${why}, so nothing was copied; ${first}, then run \`og-preview init --force\``);
}

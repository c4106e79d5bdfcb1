// All that `init` would do to a site: copies, wiring and settings. It writes nothing.

import { attempt, InputError } from "../errors.js";
import { displayPath, pathFrom } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import { componentFolder, type NewFile, shipped } from "../site/installed/copies.js";
import { findPartial } from "../site/templates/layouts.js";
import { ourCalls } from "../site/templates/wiring.js";
import { checkChanges, type FileChange } from "./changes.js";
import { hasRoomForComponent, importEdits, isTaken, refuseOutside, withComponent } from "./component.js";
import type { NotSaved } from "./config-edit/plan.js";
import { type SettingChanges, settingEdits } from "./config-edit/settings.js";
import { type ConfigEdit, makeEdits } from "./config-edit/steps.js";
import { checksumsOf, type FilePlan, type Install, planFiles, readInstall, recordPath } from "./files.js";
import { type FirstSettings, settingsBesideRecipe } from "./first-settings.js";
import { fontMountEdits, fontsFolder, withFontMount } from "./partials.js";
import { emptyFoldersAbove, type InstallRecord, recordChanges } from "./record.js";
import type { ShareImages } from "./share-images.js";
import { snippetFor } from "./snippet.js";
import { planWiring, type Wiring } from "./wire/plan.js";

export interface InitOptions {
  force?: boolean | undefined;
  /** Whether the config may be changed. Our files may then go where Hugo needs an import or a mount to find them. */
  write?: boolean | undefined;
  /** From the flags. */
  settings: SettingChanges;
  /** For a site that has neither cards nor settings yet. */
  first?: FirstSettings | undefined;
  /** For a site that has no cards yet. */
  shareImages?: ShareImages | undefined;
}

export interface InitPlan extends FilePlan {
  /** Its folder; undefined if our files are among the author's own. */
  component: string | undefined;
  /** The folder for more fonts. @throws InputError if Hugo would read none. */
  fontsFolder(): string;
  record: InstallRecord;
  wiring: Wiring;
  /** The files that only this site has: its logo as a PNG, and downloaded fonts. */
  fetched: NewFile[];
  first: FirstSettings | undefined;
  settings: SettingChanges;
  edits: ConfigEdit[];
  /** If the settings cannot be saved. */
  notSaved: NotSaved | undefined;
}

export function planInit(site: Site, options: InitOptions): InitPlan {
  const { first, shareImages } = options;
  const settings = { ...first?.settings, ...shareImages?.settings, ...settingsBesideRecipe(site), ...options.settings };
  const saving = (): ConfigEdit[] => [...settingEdits(site, settings), ...(shareImages?.edits ?? [])];
  const unsafe = whyUnsafe(site, saving);
  const notSaved = unsafe && { reason: unsafe.message, snippet: snippetFor(site, settings) };

  const install = readInstall(site);
  const component = install.component ?? (options.write ? newComponent(site, install) : undefined);
  const mounting = options.write && !component ? fontMountEdits(site) : [];
  const mount = whyUnsafe(site, () => mounting) ? [] : mounting;
  const mounted = mount.length > 0 ? withFontMount(site) : site;
  const files = planFiles(mounted, install, component, options.force === true);

  return {
    ...files,
    component,
    fontsFolder: () => fontsFolder(mounted, component),
    record: install.record,
    wiring: planWiring(withComponent(site, install.component), component),
    fetched: first?.files ?? [],
    first,
    settings,
    edits: [...(component ? importEdits(site) : mount), ...(notSaved ? [] : saving())],
    notSaved,
  };
}

/** Every change, and last the record of them. @throws InputError if an edit is not safe. */
export function changesOf(site: Site, plan: InitPlan): FileChange[] {
  const config = editsInSite(site, plan.edits);
  const changes = [
    ...plan.retired.map((path) => ({ path, content: null })),
    ...[...plan.copies, ...plan.fetched].map(({ path, bytes }) => ({ path, content: bytes })),
    ...plan.wiring.changes,
    ...config.changes,
  ];
  const written = changes.filter(({ content }) => content !== null).map(({ path }) => path);
  const record = {
    files: plan.checksums,
    fetched: { ...plan.record.fetched, ...checksumsOf(site, plan.fetched) },
    emptyFolders: [...new Set([...plan.record.emptyFolders, ...emptyFoldersAbove(site.root, written)])],
    config: [...plan.record.config, ...config.steps],
  };
  return [...changes, ...recordChanges(recordPath(site, plan.component), record)];
}

/** Undefined for a site whose partials have to stay where they are, or that could not import a component. */
function newComponent(site: Site, install: Install): string | undefined {
  const canImport = (): boolean => hasRoomForComponent(site) && !whyUnsafe(site, () => importEdits(site));
  if (!mayMove(site, install) || attempt(canImport) !== true) return undefined;
  const folder = componentFolder(site);
  if (!isTaken(folder)) return folder;
  const reason =
    "`init` did not make this, and needs the name for its own files; move it, or delete it if it is unused";
  throw new InputError(reason, { file: displayPath(folder) });
}

/** Whether the partials that Hugo finds, if any, are only what a plain `init` has copied: unedited, and not in use. */
function mayMove(site: Site, { files, record }: Install): boolean {
  const found = shipped("layouts/partials").flatMap(
    (name) => (name.endsWith(".html") && findPartial(site.mounts, name)) || [],
  );
  const recorded = [...files.keys()].filter((path) => pathFrom(site.root, path) in record.files);
  if (found.length === 0) return true;
  return [...found, ...recorded].every((path) => files.get(path) === "unedited") && ourCalls(site).length === 0;
}

function whyUnsafe(site: Site, edits: () => ConfigEdit[]): InputError | undefined {
  const result = attempt(() => checkChanges(site, editsInSite(site, edits()).changes));
  return result instanceof InputError ? result : undefined;
}

/** A config that a link shares with other sites is not ours to change, and `--remove` would not follow the link. */
function editsInSite(site: Site, edits: ConfigEdit[]): ReturnType<typeof makeEdits> {
  const made = makeEdits(site, edits);
  for (const { path } of made.changes) refuseOutside(site, path, "so `init` leaves it as it is");
  return made;
}

// All that `init` would do to a site: copies, wiring and settings. It writes nothing.

import { valueAt } from "../data/table.js";
import { attempt, InputError } from "../errors.js";
import { displayPath } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import type { Copy } from "../site/installed/copies.js";
import type { FileChange } from "./changes.js";
import { planConfigEdit, type Refusal } from "./config-edit/plan.js";
import { fontMountChange, withFontMount } from "./font-mount.js";
import { fontsFolder, hasFonts, plannedCopies } from "./partials.js";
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

export interface InitPlan {
  copies: Copy[];
  wiring: { changes: WiringChange[] } | ByHand;
  settings: SettingChanges;
  config: { changes: FileChange[] } | Refusal;
  /** To be made after `config`. */
  fontMount: FileChange | undefined;
}

/**
 * For a site that has no settings yet, as they are written: a list of one is a string. They are not the defaults,
 * so that sites which have cards keep them.
 */
const FIRST_SETTINGS = { look: "window", ownImage: "images", cacheBust: true } as unknown as SettingChanges;

export function planInit(site: Site, options: InitOptions): InitPlan {
  const settings = { ...(hasSettings(site) ? {} : FIRST_SETTINGS), ...options.settings };
  const config = Object.keys(settings).length > 0 ? planConfigEdit(site, settings) : { changes: [] };

  const needsMount = options.write && !fontsFolder(site) && !hasFonts(site);
  const fontMount = needsMount ? fontMountChange(site, "changes" in config ? config.changes : []) : undefined;
  const copies = plannedCopies(fontMount ? withFontMount(site) : site).filter(({ state }) => state !== "same");
  if (!options.force) refuseToReplace(copies);
  const planned = attempt(() => planWiring(site));
  const wiring = planned instanceof InputError ? advised(planned.message) : planned;
  return { copies, wiring, settings, config, fontMount };
}

function hasSettings({ languages }: Site): boolean {
  return languages.some(({ config }) => valueAt(config, "params", "ogcard") !== undefined);
}

/** The partials work as a set, so it is all of them or none. */
function refuseToReplace(copies: Copy[]): void {
  const files = copies.filter(({ state }) => state === "differs").map(({ path }) => displayPath(path));
  if (files.length === 0) return;
  const names = files.length > 4 ? `${files.slice(0, 3).join(", ")} and ${files.length - 3} more` : files.join(", ");
  const what = `${names}: not the same as this version's, so nothing was copied`;
  throw new InputError(`${what}; save any edits of yours, then run \`og-preview init --force\``);
}

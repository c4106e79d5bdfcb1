// What the controls for the site's settings show.

import { gridOf } from "../../card/grid.js";
import type { CardScene } from "../../card/scene.js";
import { type SettingChanges, snippetFor } from "../../install/snippet.js";
import type { Previewer } from "../../preview/previewer.js";
import type { Preview } from "../../preview/producer.js";
import { layerTables } from "../../settings/layers.js";
import type { PresetKind } from "../../settings/presets.js";
import type { SettingKey, Settings } from "../../settings/schema.js";
import type { Site } from "../../site/config/site.js";
import type { RunFlags } from "../shared/run-flags.js";
import { commandLine, writtenTitle } from "./command-line.js";
import { coversOf, logosOf } from "./covers.js";
import { COLORED_KEYS, type SettingsControls } from "./protocol.js";

/** The settings that a request asks for, beside those that are saved. */
export interface Draft {
  site: Site;
  runFlags: RunFlags;
  /** The site under its config and the flags. */
  start: Previewer;
  previewer: Previewer;
  /** What to write to the config, the flags' values included. */
  changes: SettingChanges;
  /** What stands where the site says nothing. */
  inherited: Settings;
  /** The keys that the config, a flag or the request sets. */
  kept: SettingKey[];
  mixed: SettingKey[];
  /** The `thumbnail.param` that stands if the request chooses no cover. */
  coverKeys: string[];
}

export function settingsControls(draft: Draft, { page, scene }: Preview<CardScene>, guides: boolean): SettingsControls {
  const { start, previewer } = draft;
  const { settings, materials } = previewer.prepareSite();
  const own = previewer.ownValues(page);
  return {
    title: scene ? writtenTitle(page.text, scene) : page.text.title,
    settings,
    derived: {
      maxChars: scene?.title.wrap.maxChars ?? 0,
      padPx: gridOf(settings, materials.font).padPx,
      minSize: settings.size,
    },
    inheritedMinSize: draft.inherited.minSize,
    presets: { look: choiceOf("look", draft), scheme: choiceOf("scheme", draft) },
    covers: coversOf(page, draft.coverKeys, scene?.settings ?? settings),
    logos: [...new Set([start.prepareSite().settings.logo || [], logosOf(start.site)].flat())],
    mixed: draft.mixed,
    lookNote: scene ? lookNote({ ...settings, ...own }, scene) : "",
    overridden: Object.keys(own).filter((key) => key !== "title"),
    snippet: snippetFor(draft.site, draft.changes),
    command: scene ? commandLine(start, draft.runFlags, page, scene, guides) : "",
  };
}

function lookNote({ look, wideLook, logo }: Settings, { settings, materials }: CardScene): string {
  const hasPlaceForLogo = layerTables(settings).some(([, { image }]) => image === "{logo}");
  const whyNotWide = materials.thumbnail ? "this page's is not" : `${look} finds none on this page: see Cover`;
  const notes = [
    settings.look !== look && `This page's cover is wide, so it takes ${settings.look}.`,
    wideLook && wideLook !== look && settings.look === look && `wideLook is for wide covers, and ${whyNotWide}.`,
    logo && !hasPlaceForLogo && `${settings.look} has no place for a logo.`,
  ];
  return notes.filter(Boolean).join(" ");
}

/** Values that were tuned for one look or scheme are seldom wanted in another, and would win over it. */
function choiceOf(kind: PresetKind, { start, previewer, kept }: Draft): SettingsControls["presets"][PresetKind] {
  const before = start.prepareSite().settings;
  const { settings } = previewer.prepareSite();
  const chosen = settings[kind];
  const { presets } = previewer;
  const isOwnColor = (key: string): boolean =>
    kind === "scheme" && COLORED_KEYS.some((one) => one === key && !(`colors.${settings[one]}` in settings));
  const theirs = { ...presets.find(kind, before[kind]), ...presets.find(kind, chosen) };
  const masked = chosen === before[kind] ? [] : kept.filter((key) => key in theirs || isOwnColor(key));
  return { names: presets.names(kind), masked };
}

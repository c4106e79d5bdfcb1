// All that the tuner shows beside the large card.

import { gridOf } from "../../card/grid.js";
import { snippetFor } from "../../install/snippet.js";
import { FORMATS } from "../../paint/encode.js";
import type { Preview } from "../../preview/producer.js";
import { SharedProblems } from "../../preview/report.js";
import type { PresetKind } from "../../settings/presets.js";
import type { Page } from "../../site/content/page.js";
import type { Tile } from "../shared/groups.js";
import { commandLine, writtenTitle } from "./command-line.js";
import { coversOf } from "./covers.js";
import type { Edited } from "./editor.js";
import { type CardAnswer, COLORED_KEYS } from "./protocol.js";
import type { Query } from "./query.js";
import type { Snapshot } from "./snapshot.js";

export function idOf({ language, source, kind, path }: Page): string {
  return `${language.code}:${source ?? (kind === "home" ? "" : path)}`;
}

export function tileOf({ page, scene, problems, skipped }: Preview): Tile {
  const [lineCount, size] = [scene?.title?.wrap?.lines.length ?? 0, scene?.title?.size];
  const { source, kind, path, language, text } = page;
  return { source, kind, path, lang: language.code, title: text.title, lineCount, size, skipped, problems };
}

export function cardAnswer(saved: Snapshot, edited: Edited, page: Page, query: Query): CardAnswer {
  const { previewer, changes, inherited, coverKeys } = edited;
  const shared = new SharedProblems(previewer);
  const preview = shared.add(previewer.preview(page));
  const { scene } = preview;
  const { settings, materials } = previewer.prepareSite();
  const { title, description, siteTitle } = page.text;
  const host = page.language.host || "example.org";
  return {
    page: page.name === "" ? "" : idOf(page),
    tile: { ...tileOf(preview), title: scene ? writtenTitle(page.text, scene) : title },
    description,
    post: { site: siteTitle || host, host, title: (query.title ?? title) || siteTitle },
    settings,
    derived: {
      maxChars: scene?.title.wrap.maxChars ?? 0,
      padPx: gridOf(settings, materials.font).padPx,
      minSize: settings.size,
    },
    inheritedMinSize: inherited.minSize,
    presets: { look: choiceOf("look", saved, edited), scheme: choiceOf("scheme", saved, edited) },
    covers: coversOf(page, coverKeys, scene?.settings ?? settings),
    overridden: Object.keys(previewer.ownValues(page)).filter((key) => key !== "title"),
    shared: shared.all,
    fileName: scene && `og${FORMATS[scene.format].extension}`,
    snippet: snippetFor(saved.previewer.site, changes),
    command: scene ? commandLine(saved.previewer, saved.config, { page, scene, guides: query.guides }) : "",
  };
}

/** Values that were tuned for one look or scheme are seldom wanted in another, and would win over it. */
function choiceOf(kind: PresetKind, saved: Snapshot, { previewer, kept }: Edited): CardAnswer["presets"][PresetKind] {
  const before = saved.previewer.prepareSite().settings;
  const { settings } = previewer.prepareSite();
  const chosen = settings[kind];
  const { presets } = previewer;
  const isOwnColor = (key: string): boolean =>
    kind === "scheme" && COLORED_KEYS.some((one) => one === key && !(`colors.${settings[one]}` in settings));
  const theirs = { ...presets.find(kind, before[kind]), ...presets.find(kind, chosen) };
  const masked = chosen === before[kind] ? [] : kept.filter((key) => key in theirs || isOwnColor(key));
  return { names: presets.names(kind), masked };
}

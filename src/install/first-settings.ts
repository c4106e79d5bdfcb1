// The settings that `init` gives a site with neither cards nor settings: a look, and the site's own logo and colour.
// They are not the defaults, so that sites which have cards keep them.

import { join } from "node:path";
import { remember } from "../base/memo.js";
import { contrastOf, isDark } from "../check/contrast.js";
import { valueAt } from "../data/table.js";
import { displayPath, statOf } from "../files/read.js";
import { type Color, parseColor } from "../paint/raster.js";
import { mergeSettings, parseSource } from "../settings/settings.js";
import type { Site } from "../site/config/site.js";
import type { NewFile } from "../site/installed/copies.js";
import { presetsOf } from "../site/installed/presets.js";
import { findPartial } from "../site/templates/layouts.js";
import { findRecipe } from "../site/templates/recipe.js";
import { callsCard, unwiredFile } from "../site/templates/wiring.js";
import type { SettingChanges } from "./config-edit/settings.js";
import { bytesOf, findLogo, ownFilesLike } from "./logo.js";
import { ownFolder } from "./partials.js";

export interface FirstSettings {
  /** As they are written: a list of one is a string. */
  settings: SettingChanges;
  /** The logo, if it had to be turned into a PNG. */
  files: NewFile[];
  /** What was found, for the author. */
  found: string[];
}

const LOGO_FILE = "og-card-logo.png";

/** What WCAG asks of text of any size. Looks use the accent both for text and behind it. */
const LEAST_CONTRAST = 4.5;
/** The gap between a colour's strongest and weakest channel, below which it passes for grey, beige or skin. */
const LEAST_CHROMA = 80;

/** Undefined for a site that has cards or settings already. @param flags the look and the scheme, if they are given */
export async function firstSettings(site: Site, flags: SettingChanges): Promise<FirstSettings | undefined> {
  const hasSettings = site.languages.some(({ config }) => valueAt(config, "params", "ogcard") !== undefined);
  if (hasSettings || (findPartial(site.mounts, "og-card/meta.html") && !unwiredFile(site))) return undefined;

  const { look = "terminal" } = flags;
  const scheme = mergeSettings([parseSource({ look, scheme: flags.scheme })], presetsOf(site));
  const [background, surface] = [parseColor(scheme["colors.background"]), parseColor(scheme["colors.surface"])];
  const settings = { look, ownImage: "images", cacheBust: true };
  const first: FirstSettings = { settings: settings as unknown as SettingChanges, files: [], found: [] };

  const logo = await findLogo(site, surface);
  const assets = ownFolder(site, "assets", [LOGO_FILE]) ?? ownFolder(site, "static", [LOGO_FILE]);
  if (logo && !logo.png) {
    first.settings.logo = logo.name;
    first.found.push(`The logo is ${displayPath(logo.path)}.`);
  } else if (logo?.png && assets) {
    const path = join(assets, LOGO_FILE);
    first.settings.logo = LOGO_FILE;
    if (!statOf(path)) first.files.push({ path, bytes: logo.png });
    const how = logo.isOnTile ? "on a tile so that it shows," : "as a PNG";
    first.found.push(`The logo is ${displayPath(logo.path)}, ${how} in ${displayPath(path)}.`);
  } else {
    first.found.push("No logo or icon of the site's own would show well on a card; the setting logo can name one.");
  }

  const sources = [...(logo ? [logo] : []), ...manifestsOf(site)];
  for (const { path, colors } of sources) {
    const color = mainColor(colors);
    if (!color) continue;
    const [written, accent] = [color, readableOn([background, surface], color)].map(hexOf) as [string, string];
    first.settings["colors.accent"] = accent;
    const adjusted = accent === written ? "" : `, adjusted from ${written} for contrast`;
    first.found.push(`The accent ${accent} is from ${displayPath(path)}${adjusted}.`);
    break;
  }
  return first;
}

/**
 * On a site that draws cards with a template of its own, gives our card another name. Wiring drops that recipe's tags, but
 * the recipe still runs, and most copy their picture to og.png beside the page, which is where our card goes.
 */
export function settingsBesideRecipe(site: Site): SettingChanges {
  const code = [...(findRecipe(site)?.needed.keys() ?? [])].map((statement) => statement.code).join("\n");
  const isSet = site.sources.some(({ values }) => values.fileName);
  // The name may come from the config. Cards that are published already change their URL only for a sure clash.
  const mayClash = callsCard(site) ? /["`/.]og\.(png|jpg|%)/.test(code) : !/\bog-card\./.test(code);
  return code.includes("resources.Copy") && mayClash && !isSet ? { fileName: "og-card" } : {};
}

function manifestsOf(site: Site): { path: string; colors: Color[] }[] {
  return ownFilesLike(site, /(\.webmanifest|(^|\/)manifest\.json)$/).flatMap(({ path }) => {
    const hex = /"theme_color"\s*:\s*"(#(?:[\da-f]{3}){1,2})"/i.exec(String(bytesOf(path)))?.[1];
    return hex ? [{ path, colors: [parseColor(hex)] }] : [];
  });
}

/** The mean of the largest group of vivid pixels that are alike; undefined if that is under a twentieth of them all. */
function mainColor(colors: Color[]): Color | undefined {
  const groups = new Map<string, Color[]>();
  for (const color of colors) {
    const channels = color.slice(0, 3);
    if (Math.max(...channels) - Math.min(...channels) < LEAST_CHROMA) continue;
    const key = channels.map((value) => value >> 6).join();
    remember(groups, key, () => []).push(color);
  }
  const [largest = []] = [...groups.values()].sort((a, b) => b.length - a.length);
  if (largest.length <= colors.length / 20) return undefined;
  return byChannel((i) => largest.reduce((sum, color) => sum + color[i], 0) / largest.length);
}

/** Brighter on a dark scheme and darker on a light one, in small steps that keep the hue as long as they can. */
function readableOn(grounds: [Color, Color], color: Color): Color {
  let adjusted = color;
  for (let step = 1; step <= 200 && grounds.some((ground) => contrastOf(adjusted, ground) < LEAST_CONTRAST); step++) {
    adjusted = byChannel((i) => (isDark(grounds[0]) ? color[i] * 1.02 ** step + step : color[i] * 0.98 ** step));
  }
  return adjusted;
}

function byChannel(measure: (channel: 0 | 1 | 2) => number): Color {
  const channel = (i: 0 | 1 | 2): number => Math.min(255, Math.round(measure(i)));
  return [channel(0), channel(1), channel(2), 255];
}

function hexOf(color: Color): string {
  return `#${Buffer.from(color.slice(0, 3)).toString("hex")}`;
}

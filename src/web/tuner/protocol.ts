// What the tuner's page and its server say to each other. Every request has the query that the page's own URL
// holds: settings under their own names or knobs under their ids, and the keys below.

import type { Problem } from "../../check/problem.js";
import type { Touched } from "../../install/changes.js";
import type { Snippet } from "../../install/snippet.js";
import type { SettingKey, Settings } from "../../settings/schema.js";
import type { SettingValue } from "../../settings/values.js";
import type { Tile } from "../shared/tiles.js";

/** These change the large card alone, and are never saved. */
export const VIEW_KEYS = ["page", "title", "description", "guides"] as const;

/** Settings to take out of the site's config, with commas between them. */
export const UNSET_KEY = "unset";

/** The front matter key to take covers from first, or NO_COVER. It stands for `thumbnail.param`. */
export const COVER_KEY = "cover";
export const NO_COVER = "none";
/** Before a key: that picture is shared as it is, through `ownImage`. */
export const BARE_COVER = "bare:";

/** "true" or "false": whether a recipe's title gets the wrap. */
export const WRAP_KEY = "wrap";

/** The reading of the site that the query's keys belong to. It also makes a picture's URL new after a file has changed. */
export const VERSION_KEY = "v";

/** Marks a picture that gives way to the large card. */
export const LATER_KEY = "later";

export const TOKEN_HEADER = "x-save-token";

/** The colour settings that have a control. */
export const COLORED_KEYS = ["background", "color", "promptColor", "header.color", "output.color"] as const;

/** The looks of one site may differ in these. Their controls then show no value, and any choice is one for all. */
export const CHOICE_KEYS: SettingKey[] = ["scheme", "thumbnail.crop"];

export const PRESET_KINDS = ["look", "scheme"] as const;

/** The keys that now have another name, or null where the edit ends the unsaved value: the later action wins. */
export type Moves = [from: string, to: string | null][];

/**
 * GET /api/site, which the page asks again and again. It holds no connection open, since a browser allows one server
 * only six, over all its tabs.
 */
export interface SiteAnswer {
  /** Changes whenever the site does. */
  version: string;
  /** One for each reading since the query's version. */
  moves: Moves[];
  /** Only with `--write`. */
  saveToken?: string | undefined;
}

/** GET /api/card */
export type CardAnswer = Controls & {
  /** The page shown, which is not the one asked for if that is gone; "" for a typed title. */
  page: string;
  tile: Tile;
  /** The keys that may leave the query, since they change nothing. */
  unchanged: string[];
  description: string;
  /** What a feed writes around the card. */
  post: { site: string; host: string; title: string };
  /** The problems that are the site's, and on no card. */
  ofSite: Problem[];
  /** Undefined if there is no card. */
  fileName: string | undefined;
};

export type Controls = SettingsControls | RecipeControls;

export interface RecipeControls extends Pick<SettingsControls, "title" | "snippet" | "command"> {
  /** The values in force, by the knobs' ids, and that of WRAP_KEY if the template has no wrap yet. */
  settings: Record<string, number | string | boolean>;
  knobs: KnobGroup[];
  /** For a knob that places a wrapped title, those of the later lines, which it takes along. */
  followers: Record<string, string[]>;
}

/** The knobs that move the same texts or overlays. */
export interface KnobGroup {
  name: string;
  /** What those texts say on this card. */
  text: string;
  /** `range` is the slider's, with its step; a colour has none. A number that is no option has the `code` around it. */
  knobs: { id: string; place: string; range: number[] | undefined; code: string | undefined }[];
}

export interface SettingsControls {
  /** For the Title box. */
  title: string;
  /** The site-wide values, for the controls. */
  settings: Settings;
  /** What the settings that are unset or "auto" come to on this card. */
  derived: { maxChars: number; padPx: number; minSize: number };
  /** The `minSize` that stands if the site's config has none. */
  inheritedMinSize: number | undefined;
  /** The names to choose from, and the site's own settings that override values of a newly chosen one. */
  presets: Record<(typeof PRESET_KINDS)[number], { names: string[]; masked: string[] }>;
  /** This page's pictures by their front matter keys, and the key of the one in use. One with no key has "". */
  covers: { choices: { key: string; name: string }[]; chosen: string };
  /** The pictures that `logo` may name. */
  logos: string[];
  /** Those of CHOICE_KEYS in which the looks differ. */
  mixed: string[];
  /** What `wideLook` and `logo` come to on this page. */
  lookNote: string;
  /** The settings that this page's language, cascade or front matter sets for itself. */
  overridden: string[];
  snippet: Snippet;
  command: string;
}

/** GET /api/pages */
export interface PagesAnswer {
  tiles: (Tile & { id: string; isDrawable: boolean })[];
  ofSite: Problem[];
}

/** GET /api/tune */
export interface TuneAnswer {
  changes: Record<string, SettingValue | undefined>;
  /** What it did not change, and why, in sentences. */
  leftAlone: string[];
}

/** POST /api/save */
export type SaveAnswer = { touched: Touched[] } | { reason: string; snippet: Snippet };

/** Any of them, with a status of 400 or more. */
export interface ErrorAnswer {
  error: string;
}

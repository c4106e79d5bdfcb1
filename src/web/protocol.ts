// What the tuner's page and its server say to each other. Every request is a GET, and the page's own URL holds
// the same query: settings under their own names, and the keys below.

import type { Problem } from "../check/problem.js";
import type { Settings } from "../settings/schema.js";
import type { Tile } from "./groups.js";

export const VIEW_KEYS = ["page", "title", "description", "guides"] as const;

/** Only makes a picture's URL new after a file has changed. */
export const VERSION_KEY = "v";

/** GET /api/card */
export interface CardAnswer {
  /** The page shown, which is not the one asked for if that is gone; "" for a typed title. */
  page: string;
  tile: Tile;
  description: string;
  /** The site-wide values, for the controls. */
  settings: Settings & { padPx: number };
  /** Whether the config or a flag sets `padPx`. An empty `padPx` in the query unsets it. */
  isPadPxInConfig: boolean;
  /** The settings that this page's language, cascade or front matter sets for itself. */
  overridden: string[];
  /** Faults of the settings. */
  shared: Problem[];
  isDrawable: boolean;
  snippet: { file: string; replaces: boolean; text: string };
  command: string;
}

/** GET /api/pages */
export interface PagesAnswer {
  /** Those with the most lines first. */
  tiles: (Tile & { id: string; isDrawable: boolean })[];
}

/** GET /api/tune */
export interface TuneAnswer {
  changes: Partial<Settings>;
  isCurrentBest: boolean;
}

/** Any of them, with a status of 400 or more. */
export interface ErrorAnswer {
  error: string;
}

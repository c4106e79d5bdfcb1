// Gathers the dotted keys of `layers` into one table for each layer.

import { remember } from "../base/memo.js";
import type { LayerSettings, Settings } from "./schema.js";

const LAYER_KINDS = ["fill", "image", "text"] as const;

/** By name, in the order of the alphabet. */
export function layerTables(settings: Partial<Settings>): [name: string, table: LayerSettings][] {
  const tables = new Map<string, Record<string, unknown>>();
  for (const key in settings) {
    if (!key.startsWith("layers.")) continue;
    const [, name = "", own = ""] = key.split(".");
    remember(tables, name, (): Record<string, unknown> => ({}))[own] = settings[key as `layers.${string}`];
  }
  return [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** What is wrong with a merged layer, if anything. One whose kinds are all `""` is emptied, which is no fault. */
export function layerFault(name: string, table: LayerSettings): string | undefined {
  const kinds = LAYER_KINDS.filter((kind) => table[kind]);
  if (kinds.length > 1) {
    return `the layer ${name} has both ${kinds[0]} and ${kinds[1]}; give each a layer of its own, or set one to ""`;
  }
  if (LAYER_KINDS.some((kind) => table[kind] !== undefined)) return undefined;
  return `the layer ${name} has none of fill, image and text; give it one`;
}

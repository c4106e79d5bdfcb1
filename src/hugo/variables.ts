// Config keys as HUGO_* variables, which reach Hugo's build, `hugo list` and the preview alike, and win over all else.

import { asList, asTexts, type Table, tableAt } from "../data/table.js";
import type { Page } from "../site/content/page.js";

/** A key has dots between its parts: "build.noJSConfigInAssets". A table's value is JSON. */
export type ConfigKeys = Record<string, string>;

/** Windows allows a variable twice as many characters. */
const LONGEST_VALUE = 16_000;

export function setVariables(env: NodeJS.ProcessEnv, keys: ConfigKeys): void {
  for (const [key, value] of Object.entries(keys)) {
    for (const name of spellingsOf(key, env)) delete env[name];
    env[`HUGO_${key.toUpperCase().replaceAll(".", "_")}`] = value;
  }
}

/** Sets the keys of Hugo's flags for this whole process. As in Hugo, a variable that is already set wins. */
export function followFlags(keys: Record<string, string | boolean | undefined>, config: Table): void {
  for (const [key, value] of Object.entries(keys)) {
    if (value === undefined || spellingsOf(key, process.env).length > 0) continue;
    setVariables(process.env, key === "theme" ? themeKeys(`${value}`.split(","), config) : { [key]: `${value}` });
  }
}

/** A variable can name only one theme. So the others are given as module imports, which is how Hugo treats themes. */
function themeKeys(themes: string[], config: Table): ConfigKeys {
  const theme = themes.at(-1) ?? "";
  if (themes.length < 2) return { theme };
  const module = tableAt(config, "module");
  const imports = [...asList(module.imports), ...themes.slice(0, -1).map((path) => ({ path }))];
  return { theme, module: JSON.stringify({ ...module, imports }) };
}

/**
 * The keys with which Hugo renders only these pages.
 * The home page is rendered too: if a theme caches its head, every page gets that page's card.
 * Undefined if the site renders segments of its own, or the pages are too many to name.
 */
export function segmentOf(pages: Page[]): ConfigKeys | undefined {
  if (pages.some(({ language }) => asTexts(language.config.rendersegments).length > 0)) return undefined;
  // Each is a glob, in which `?` stands for any one character, so also for one that has a meaning there.
  const paths = new Set(pages.map(({ path }) => path.replace(/[*[\]{}\\]/g, "?")));
  const includes = [...[...paths].map((path) => ({ path })), { kind: "home", output: "html" }];
  const segments = JSON.stringify({ verify: { includes } });
  return segments.length > LONGEST_VALUE ? undefined : { segments, renderSegments: "verify" };
}

/** HUGO_PUBLISHDIR, HUGO_publishDir and HUGOxPUBLISHDIR all set one key. */
function spellingsOf(key: string, env: NodeJS.ProcessEnv): string[] {
  return Object.keys(env).filter((name) => {
    const [, separator, parts] = /^HUGO(.)(.+)/.exec(name) ?? [];
    return separator && parts?.replaceAll(separator, ".").toLowerCase() === key.toLowerCase();
  });
}

// Config keys as HUGO_* variables, which reach Hugo's build, `hugo list` and the preview alike, and win over all else.

import { asList, type Table, tableAt } from "../data/table.js";

/** For the keys that flags set. As in Hugo, a variable that is already set wins. */
export function followFlags(keys: Record<string, string | boolean | undefined>, config: Table): void {
  for (const [key, value] of Object.entries(keys)) {
    if (value === undefined || spellingsOf(key).length > 0) continue;
    if (key === "theme") setThemes(`${value}`.split(","), config);
    else overrideVariable(key, `${value}`);
  }
}

/** A variable holds one theme. Any before it become imports, which is what Hugo makes of themes. */
function setThemes(themes: string[], config: Table): void {
  overrideVariable("theme", themes.at(-1) ?? "");
  if (themes.length < 2) return;
  const module = tableAt(config, "module");
  const imports = [...asList(module.imports), ...themes.slice(0, -1).map((path) => ({ path }))];
  overrideVariable("module", JSON.stringify({ ...module, imports }));
}

/** @param key with dots between its parts. */
export function overrideVariable(key: string, value: string): void {
  for (const name of spellingsOf(key)) delete process.env[name];
  process.env[`HUGO_${key.toUpperCase().replaceAll(".", "_")}`] = value;
}

/** HUGO_PUBLISHDIR, HUGO_publishDir and HUGOxPUBLISHDIR all set one key. */
function spellingsOf(key: string): string[] {
  return Object.keys(process.env).filter((name) => {
    const [, separator, parts] = /^HUGO(.)(.+)/.exec(name) ?? [];
    return separator && parts?.replaceAll(separator, ".").toLowerCase() === key.toLowerCase();
  });
}

// Config keys as HUGO_* variables, which reach Hugo's build, `hugo list` and the preview alike, and win over all else.

import { asList, type Table, tableAt } from "../data/table.js";

/** A key has dots between its parts: "build.noJSConfigInAssets". A table's value is JSON. */
export type ConfigKeys = Record<string, string>;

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

/** A variable holds one theme. Any before it become imports, which is what Hugo makes of themes. */
function themeKeys(themes: string[], config: Table): ConfigKeys {
  const theme = themes.at(-1) ?? "";
  if (themes.length < 2) return { theme };
  const module = tableAt(config, "module");
  const imports = [...asList(module.imports), ...themes.slice(0, -1).map((path) => ({ path }))];
  return { theme, module: JSON.stringify({ ...module, imports }) };
}

/** HUGO_PUBLISHDIR, HUGO_publishDir and HUGOxPUBLISHDIR all set one key. */
function spellingsOf(key: string, env: NodeJS.ProcessEnv): string[] {
  return Object.keys(env).filter((name) => {
    const [, separator, parts] = /^HUGO(.)(.+)/.exec(name) ?? [];
    return separator && parts?.replaceAll(separator, ".").toLowerCase() === key.toLowerCase();
  });
}

// A site's themes and other imported modules, as far as they are on this disk.

import { join, resolve } from "node:path";
import { asBoolean, asList, asText, asTexts, type Table, type Value, valueAt } from "../../data/table.js";
import { statOf } from "../../files/read.js";
import { type ConfigFile, mergeConfig, readConfigFiles } from "./config.js";
import { type Mount, parseMounts, plainMount } from "./mounts.js";

export interface Modules {
  folders: string[];
  /** The strongest first. */
  mounts: Mount[];
  /** The weakest first. */
  configFiles: ConfigFile[];
  /** The modules that Hugo would have to download. */
  missing: string[];
}

export function readModules(root: string, siteConfig: Table, environment: string): Modules {
  const themes = resolve(root, asText(siteConfig.themesdir) || "themes");
  const replacements = new Map(
    asTexts(valueAt(siteConfig, "module", "replacements"))
      .flatMap((list) => list.split(","))
      .map((pair) => pair.split("->").map((side) => side.trim()) as [string, string]),
  );
  const modules: Modules = { folders: [], mounts: [], configFiles: [], missing: [] };
  const seen = new Set<string>();

  function importAll(config: Table): void {
    const imports: Value[] = [
      ...asList(valueAt(config, "module", "imports")),
      ...asTexts(config.theme).map((path) => ({ path })),
    ];
    for (const entry of imports) {
      const path = asText(valueAt(entry, "path"));
      const has = (flag: string): boolean => asBoolean(valueAt(entry, flag));
      if (has("disable") || seen.has(path)) continue;
      seen.add(path);

      const places = [join(root, "_vendor", path), resolve(themes, replacements.get(path) ?? path)];
      const folder = places.find((place) => statOf(place)?.isDirectory());
      if (!folder) {
        modules.missing.push(path);
        continue;
      }
      const files = has("ignoreconfig") ? [] : readConfigFiles(folder, environment);
      const own = mergeConfig(files);
      const mounts = parseMounts(valueAt(entry, "mounts") ?? valueAt(own, "module", "mounts"), folder);
      const usual = ["content", "assets", "layouts", "static"].map((name) => plainMount(join(folder, name), name));
      if (!has("nomounts")) modules.mounts.push(...(mounts.length > 0 ? mounts : usual));
      modules.folders.push(folder);
      modules.configFiles.unshift(...files);
      if (!has("ignoreimports")) importAll(own);
    }
  }

  importAll(siteConfig);
  return modules;
}

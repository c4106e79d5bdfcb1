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

/** @param remote the folders of modules that are elsewhere, by their paths */
export function readModules(
  root: string,
  siteConfig: Table,
  environment: string,
  remote: Map<string, string> = new Map(),
): Modules {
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
      const [name = path, ...others] = vendoredNames(path, asText(valueAt(entry, "version")));
      if (has("disable") || seen.has(name)) continue;
      seen.add(name);

      // A theme may have vendored its own imports.
      const vendors = [root, ...modules.folders].map((owner) => join(owner, "_vendor"));
      const vendored = vendors.flatMap((vendor) => [name, ...others].map((one) => join(vendor, one)));
      const places = [...vendored, resolve(themes, replacements.get(path) ?? path), remote.get(path)];
      const folder = places.find((place) => place && statOf(place)?.isDirectory());
      if (!folder) {
        modules.missing.push(path);
        continue;
      }
      const files = has("ignoreconfig") ? [] : readConfigFiles(folder, environment);
      const own = mergeConfig(files);
      const mounts = parseMounts(valueAt(entry, "mounts") ?? valueAt(own, "module", "mounts"), folder);
      const usual = ["content", "assets", "layouts", "static", "data", "i18n"].map((name) =>
        plainMount(join(folder, name), name),
      );
      if (!has("nomounts")) modules.mounts.push(...(mounts.length > 0 ? mounts : usual));
      modules.folders.push(folder);
      modules.configFiles.unshift(...files);
      if (!has("ignoreimports")) importAll(own);
    }
  }

  importAll(siteConfig);
  return modules;
}

/** The newest Hugo puts the version that was asked for in the folder's name, escaped as in a URL's query. */
function vendoredNames(path: string, version: string): string[] {
  return version ? [`${path}@${encodeURIComponent(version).replaceAll("%20", "+")}`, path] : [path];
}

// Whether a page's layout prints its body, and which keys of front matter decide that. A head cannot ask what the rest
// of its page will hold, so this reads the templates. Twin of layouts/partials/og-card/page/layout.html and template.html.

import { join } from "node:path";
import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { readBytes } from "../../files/read.js";
import { LIMITS } from "../../limits.js";
import { findFile, plainMount } from "../config/mounts.js";
import type { Site } from "../config/site.js";
import type { Kind } from "./identity.js";
import { type Key, printsOf, type Reading, TEMPLATE } from "./prints.js";

export interface Layout {
  /** Undefined if that is not known. */
  prints: "always" | "underKey" | "never" | undefined;
  keys: Key[];
}

/** @param type Hugo's `.Type`. @param layout front matter's, or "". */
export function layoutOf(site: Site, kind: Kind, type: string, layout: string): Layout {
  const names = [
    ...(layout ? [`${type}/${layout}`, layout] : []),
    ...patterns.layouts[kind].map((name) => `${type}/${name}`),
    ...(kind === "section" ? [`section/${type}`] : []),
    ...patterns.layouts[kind],
  ];
  const read = (name: string, folders: string[] = ["", "_default/"]): string => templateText(site, name, folders);
  const text = names.reduce((found, name) => found || read(name), "");

  const reading: Reading = { type, read, calls: new Map() };
  const own = printsOf(text, reading);
  reading.calls.set("block main", own);
  const base = text.includes("define ") ? printsOf(read("baseof", ["", "_default/", `${type}/`]), reading) : undefined;
  let prints: Layout["prints"] = (base ?? own)?.when;

  // If the usual layout seems to print no body either, the site does it in a way that cannot be followed.
  if (text && !prints && !TEMPLATE.unknownCall.test(text)) {
    const usual = patterns.layouts.page.map((name) => read(name)).join("");
    if (printsOf(usual, reading)) prints = "never";
  }
  const known = patterns.lockingKeys.map((key): Key => ({ effect: "locks", path: [key] }));
  return { prints, keys: [...known, ...(base?.keys ?? []), ...(own?.keys ?? [])] };
}

/** The site's or else a theme's. Hugo has renamed its folders, and either may hold the one in use, so all are read. */
function templateText(site: Site, name: string, folders: string[]): string {
  const mounts = site.folders.map((folder) => plainMount(join(folder, "layouts"), "layouts"));
  return folders
    .map((folder) => `layouts/${folder}${name}`)
    .flatMap((path) => (/^[\p{L}\p{N} /_-]{1,60}$/u.test(path) && findFile(mounts, `${path}.html`)) || [])
    .map((file) => readBytes(file, "template", LIMITS.configBytes).toString())
    .join("");
}

// Mounting anything into assets/ hides that folder from Hugo, and our fonts with it. This mounts the fonts again.

import { join, resolve } from "node:path";
import { type Format, parseDocument } from "../data/document.js";
import { asList, type Table, type Value, valueAt } from "../data/table.js";
import { attempt, InputError } from "../errors.js";
import { readBytes } from "../files/read.js";
import { LIMITS } from "../limits.js";
import type { ConfigFile } from "../site/config/config.js";
import { plainMount } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import type { FileChange } from "./changes.js";
import { differences, leavesOf } from "./config-edit/edit.js";

export const FONTS = "assets/fonts";

/** Where the first mount starts, and one more to go before it in the same style. */
const FIRST_MOUNT: Partial<Record<Format, [RegExp, string]>> = {
  toml: [/^([ \t]*)(\[\[(?:module\.)?mounts\]\])(\r?\n)([ \t]*)/im, `$&source = "${FONTS}"$3$4target = "${FONTS}"$3$&`],
  yaml: [/^( *mounts:(\r?\n))( *- +)/im, `$1$3{ source: ${FONTS}, target: ${FONTS} }$2$3`],
  json: [/("mounts"\s*:\s*\[)(\s*)/i, `$&{ "source": "${FONTS}", "target": "${FONTS}" },$2`],
};

/** The config file whose mounts count. */
export function mountsFile(site: Site): ConfigFile | undefined {
  return site.configFiles.findLast(({ data }) => valueAt(data, "module", "mounts") !== undefined);
}

/** The site as it will be once the mount is added. */
export function withFontMount(site: Site): Site {
  const mount = plainMount(join(site.root, FONTS), FONTS);
  return { ...site, mounts: [mount, ...site.mounts], ownMounts: [mount, ...site.ownMounts] };
}

/**
 * Undefined if the list is written in a way that leaves no safe place.
 * @param earlier changes that will be made first, perhaps to the same file
 */
export function fontMountChange(site: Site, earlier: FileChange[]): FileChange | undefined {
  const file = mountsFile(site);
  const edit = file && FIRST_MOUNT[file.document.format];
  if (!edit) return undefined;
  const path = resolve(file.document.file);
  const bytes = earlier.findLast((change) => change.path === path)?.content;
  const before = Buffer.from(bytes ?? readBytes(path, "config file", LIMITS.configBytes)).toString();
  const after = before.replace(...edit);

  const read = (text: string): Table => parseDocument({ ...file.document, text: text.replace(/^\ufeff/, "") }).data;
  const keys = ["module", "mounts"].slice(file.at.length);
  const data = read(before);
  const mounts: Value[] = [{ source: FONTS, target: FONTS }, ...asList(valueAt(data, ...keys))];
  const wanted = leavesOf(data).set(keys.join("."), JSON.stringify(mounts));
  const result = attempt(() => leavesOf(read(after)));
  return result instanceof InputError || differences(result, wanted).length > 0 ? undefined : { path, content: after };
}

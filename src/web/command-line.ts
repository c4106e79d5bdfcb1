// The command that draws what the tuner shows.

import { titleOf } from "../card/command.js";
import { gridOf } from "../card/grid.js";
import { displayPath } from "../files/read.js";
import type { Previewer } from "../preview/previewer.js";
import { CARD_FLAGS } from "../settings/flags.js";
import { FILE_KEYS, SETTING_KEYS } from "../settings/schema.js";
import { findSiteRoot } from "../site/config/find.js";
import type { Page } from "../site/content/page.js";

/** For a POSIX shell, run in the folder where `serve` was started. */
export function commandLine(previewer: Previewer, page: Page, guides: boolean): string {
  const { site } = previewer;
  const { settings, materials } = previewer.prepare(page);
  const shown = { ...settings, ...(page.text.isHome && { "output.text": "" }) };
  // What the command finds by itself: the site's and the language's settings.
  const found = previewer.unedited().prepareSite(page.language).settings;

  const words = ["og-preview", "render"];
  const add = (flag: string, value: string | number | false | undefined): void => {
    if (value !== undefined && value !== false) words.push(flag, shellWord(String(value)));
  };
  const hasSiteHere = site.isPlain || findSiteRoot(process.cwd()) === site.root;
  add("--site", !hasSiteHere && displayPath(site.root));
  add("-e", site.environment !== "production" && site.environment);
  add("--lang", page.language !== site.languages[0] && page.language.code);
  add("--description", page.text.description || undefined);
  add("--section", page.text.section || undefined);
  add("--thumbnail", materials.thumbnail?.file);

  for (const key of SETTING_KEYS.filter(
    (one) => shown[one] !== found[one] && (one !== "title" || found.title !== undefined),
  )) {
    const fileKey = FILE_KEYS.find((one) => one === key);
    // No flag unsets the config's padPx, so the value that follows from padChars is spelled out.
    const value = fileKey
      ? (materials[fileKey]?.file ?? "")
      : key === "padPx"
        ? gridOf(settings, materials.font).padPx
        : shown[key];
    const flag = CARD_FLAGS.find((one) => one.key === key)?.flag;
    add(flag ?? "--set", flag ? String(value) : `${key}=${value}`);
  }
  if (guides) words.push("--guides");

  const title = titleOf(page.text, settings);
  return [...words, ...(title.startsWith("-") ? ["--"] : []), shellWord(title === "-" ? "- " : title)].join(" ");
}

function shellWord(word: string): string {
  return /^[\w./:@+-][\w./:@+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

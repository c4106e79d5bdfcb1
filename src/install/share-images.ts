// Wiring takes a theme's image tags out. These are the settings with which each page goes on sharing a picture of its
// own that those tags had, unless its card shows that picture.

import { basename } from "node:path";
import { perObject } from "../base/memo.js";
import { asList, lowerCase, type Table, tableAt, valueAt } from "../data/table.js";
import { filesBelow, pathFrom } from "../files/read.js";
import { LIMITS } from "../limits.js";
import { ABSOLUTE_URL, keptThemeImage, ownImageOf, SVG } from "../preview/own-image.js";
import type { Previewer } from "../preview/previewer.js";
import { globs } from "../settings/globs.js";
import type { Settings } from "../settings/schema.js";
import type { Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import { type ImageSources, imageSources } from "../site/templates/image-sources.js";
import { isOwn, readTemplates } from "../site/templates/layouts.js";
import { leavesOf } from "./config-edit/edit.js";
import { CARD, editsIn, type SettingChanges } from "./config-edit/settings.js";
import type { ConfigEdit } from "./config-edit/steps.js";

export interface ShareImages {
  settings: SettingChanges;
  /** Where the languages' home pages have different pictures. */
  edits: ConfigEdit[];
}

const PICTURE_FILE = /\.(png|jpe?g|webp|gif|avif)($|[?#])/i;
/** Picture hosts have addresses with no extension, which only their key tells from a link. */
const PICTURE_KEY = /image|img|cover|thumb|banner|photo|picture|feature|hero/;

/** @param previewer has the settings that the site is to get. @throws InputError if a template cannot be read. */
export function keepShareImages(previewer: Previewer): ShareImages {
  const { site } = previewer;
  const { settings } = previewer.prepareSite();
  const sources = imageSources(readTemplates(site));
  const { pages } = previewer.readPages({ buildDrafts: true, buildFuture: true }, [], () => {});

  const keys = [...new Set(pages.flatMap(({ params }) => pictureKeys(params, sources.pageNames, sources.names)))];
  const bundleGlobs = [...new Set(sources.texts)].filter(
    (text) => Array.isArray(globs(text)) && pages.some((page) => page.thumbnail([], [text]).path),
  );
  const changes = settingsForPages(site, pages, settings, { keys, bundleGlobs, draws: sources.draws });

  const homes = pages.filter(({ kind }) => kind === "home" && !settings["home.image"]);
  const pictures = homes.map((home) => {
    const own = home.thumbnail(keys, bundleGlobs);
    return own.name || own.path ? undefined : sitePicture(site, home, sources);
  });
  if (pictures[0] && new Set(pictures).size === 1)
    return { settings: { ...changes, "home.image": pictures[0] }, edits: [] };
  const edits = homes.flatMap(({ language }, i) =>
    pictures[i] ? editsIn(site, ["languages", language.code, ...CARD], "home.image", pictures[i]) : [],
  );
  return { settings: changes, edits };
}

/** A key that is new to us goes into `ownImage`. Whatever would still be lost is left to the theme, by `themeImage`. */
function settingsForPages(
  site: Site,
  pages: Page[],
  settings: Settings,
  { keys, bundleGlobs, draws }: { keys: string[]; bundleGlobs: string[]; draws: boolean },
): SettingChanges {
  const isShared = (page: Page, key: string, ownImage: string[]): boolean => {
    const own = ownImageOf(page, { ...settings, ownImage, themeImage: [] });
    return own?.key === key && !own.whyUnused;
  };
  const known = [...settings.ownImage, ...settings["thumbnail.param"]].map(lowerCase);
  // A template that draws may draw on the picture, so it is not known to be shared as it is.
  const newKeys = keys.filter(
    (key) => !draws && !known.includes(lowerCase(key)) && pages.some((page) => isShared(page, key, [key])),
  );
  const ownImage = [...newKeys, ...settings.ownImage].slice(-LIMITS.listItems);

  const isLost = (item: string): boolean => {
    const naming = pages.filter((page) => page.thumbnail([item]).name);
    const kept = pages.filter((page) => keptThemeImage(page, { ...settings, ownImage, themeImage: [item] }));
    const lost = kept.filter((page) => !isShared(page, item, ownImage));
    // A few names that lead to no file are slips, and those pages gain by a card. Most of them are a theme's own way.
    return lost.some((page) => {
      const { name = "", path } = page.thumbnail([item]);
      return (
        !name ||
        path ||
        ABSOLUTE_URL.test(name) ||
        filesNamed(site).has(basename(name)) ||
        lost.length > naming.length / 2
      );
    });
  };
  const isCoverGlob = (glob: string): boolean =>
    glob
      .replace(/^\{|\}$/g, "")
      .split(",")
      .every((one) => settings["thumbnail.match"].includes(one));
  const lost = [...keys, ...bundleGlobs.filter((glob) => !isCoverGlob(glob))].filter(isLost);
  const themeImage = [...new Set([...settings.themeImage, ...lost])].slice(0, LIMITS.listItems);
  return { ...(newKeys.length > 0 && { ownImage }), ...(lost.length > 0 && { themeImage }) };
}

/** The keys that hold a picture's name and that the templates may read, spelled and ordered as they have them. */
function pictureKeys(params: Table, firstNames: string[], names: string[]): string[] {
  const keys = [...leavesOf(params).keys()].flatMap((key) => {
    const parts = key
      .split(".")
      .map((part, i) => (i === 0 ? firstNames : names).find((name) => lowerCase(name) === part));
    if (parts.includes(undefined)) return [];
    const name = nameAt(params, key);
    const isPicture = PICTURE_FILE.test(name) || (ABSOLUTE_URL.test(name) && PICTURE_KEY.test(key));
    return isPicture && !SVG.test(name) ? [parts as string[]] : [];
  });
  const place = ([first = ""]: string[]): number => firstNames.indexOf(first);
  return keys.sort((a, b) => place(a) - place(b)).map((parts) => parts.join("."));
}

function nameAt(params: Table, key: string): string {
  const [first] = asList(valueAt(params, ...lowerCase(key).split(".")));
  return typeof first === "string" ? first : "";
}

/** The picture that the templates give a page with none, as `home.image` would name it. A theme's own does not count. */
function sitePicture(site: Site, home: Page, { siteNames, names, texts }: ImageSources): string | undefined {
  const params = tableAt(home.language.config, "params");
  const ofParams = pictureKeys(params, siteNames, names).map((key) => nameAt(params, key));
  const isAuthors = (url: string): boolean =>
    ofParams.includes(url) || readTemplates(site).some(({ access, text }) => access === "edit" && text.includes(url));

  for (const name of [...ofParams, ...texts.filter((text) => PICTURE_FILE.test(text))]) {
    const { path } = home.picture("home.image", name);
    if (path ? isOwn(site, path) : ABSOLUTE_URL.test(name) && isAuthors(name)) return name;
    // The theme may put a folder before the name.
    const whole = ofParams.includes(name) && !path ? filesNamed(site).get(basename(name)) : undefined;
    if (whole) return whole;
  }
  return undefined;
}

/** By a file's own name, its path from the top of assets/, static/ or content/. */
const filesNamed: (site: Site) => Map<string, string> = perObject((site: Site) => {
  const mounts = site.ownMounts.filter(({ target }) => ["assets", "static", "content"].includes(target));
  return new Map(
    mounts.flatMap(({ source }) => filesBelow(source).map((path) => [basename(path), pathFrom(source, path)])),
  );
});

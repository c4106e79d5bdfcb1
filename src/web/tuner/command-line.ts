// The command that draws what the tuner shows.

import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { titleTemplateOf } from "../../card/command.js";
import { gridOf } from "../../card/grid.js";
import type { PageText } from "../../card/page-text.js";
import type { CardScene } from "../../card/scene.js";
import { asWritten, fill } from "../../card/text/fill.js";
import { displayPath } from "../../files/read.js";
import type { Previewer } from "../../preview/previewer.js";
import type { KnobValues } from "../../recipe/values.js";
import { CARD_FLAGS } from "../../settings/flags.js";
import { isFileKey, keysOf, type SettingKey, type Settings } from "../../settings/schema.js";
import type { SettingValue } from "../../settings/values.js";
import type { Language } from "../../site/config/languages.js";
import type { Site } from "../../site/config/site.js";
import { type Page, typedPage } from "../../site/content/page.js";
import { type RunFlags, shellWord, wordsOf } from "../shared/run-flags.js";
import type { Query } from "./editor.js";

/** These choose pages and their files, and play no part in a typed title's card. */
const NOT_DRAWN =
  /^(enabled|ownImage|themeImage|cacheBust|alt|fileName|wideLook|thumbnail\.(param|match)|(home|list)\..*)$/;

/**
 * For a POSIX shell, run in the folder where `serve` was started.
 * @param previewer the site as `serve` read it.
 */
export function commandLine(
  previewer: Previewer,
  { ofSite: siteFlags }: RunFlags,
  page: Page,
  scene: CardScene,
  guides: boolean,
): string {
  const { site } = previewer;
  const { language, text } = page;
  const isDrawn = (fact: string): boolean => scene.cardTexts.some(({ values }) => values.get(fact));
  const typed = typedFacts(text, isDrawn, scene.settings);
  const words = ["og-preview", "render", ...siteFlags, ...typedWords(site, language, typed)];
  words.push(...wordsOf({ "--thumbnail": scene.materials.thumbnail?.file }));

  // What the command finds by itself under the look and the scheme. Naming the look also turns `wideLook` off.
  const { look, scheme } = scene.settings;
  const under = (values: Partial<Settings>): Settings =>
    previewer.unedited().prepareSite(language, [{ values }]).settings;
  const ofSite = under({});
  const foundLook = ofSite.wideLook && scene.materials.thumbnail ? "" : ofSite.look;
  const found: Settings = { ...under({ look, scheme }), look: foundLook, scheme: under({ look }).scheme };

  const { command } = scene;
  const title = command.shown === scene.title.text ? writtenTitle(text, scene) : command.shown;
  const wanted: Settings = {
    ...scene.settings,
    ...textsFor(typedPage(language, typed).text, title, text, scene),
    title,
  };
  for (const key of keysOf({ ...found, ...wanted })) {
    const isFound = key === "title" ? found.title === undefined : isDeepStrictEqual(wanted[key], found[key]);
    if (isFound || NOT_DRAWN.test(key)) continue;
    const flag = CARD_FLAGS.find((one) => one.key === key)?.flag;
    for (const value of valuesOf(key, wanted, scene)) {
      words.push(...(flag && value !== "" ? [flag, shellWord(`${value}`)] : ["--set", shellWord(`${key}=${value}`)]));
    }
  }
  if (guides) words.push("--guides");
  if (scene.format === "jpeg") words.push("-o", "og.jpg");
  return [...words, ...titleWords(title)].join(" ");
}

/**
 * Only Hugo knows all that a template reads of a page, so a page of the site is drawn by `batch`.
 * @param ofWrap the flags for a wrap that is not saved yet, with their values.
 */
export function recipeCommandLine(
  site: Site,
  { ofSite, ofPages }: RunFlags,
  edits: KnobValues,
  ofWrap: Record<string, string | undefined>,
  page: Page,
  { guides, title, description }: Query,
): string {
  const sets = Object.entries(edits).flatMap(([id, value]) => ["--set", shellWord(`${id}=${value}`)]);
  const wraps = Object.entries(ofWrap).flatMap(([flag, value]) =>
    value === undefined ? [] : [flag, shellWord(value)],
  );
  const flags = ["--recipe", ...ofSite, ...sets, ...wraps, ...(guides ? ["--guides"] : [])];
  if (page.name !== "" && (title ?? description) === undefined) {
    const path = page.source ? [shellWord(displayPath(join(site.root, page.source)))] : [];
    return ["og-preview", "batch", ...flags, ...ofPages, ...path].join(" ");
  }
  const typed = typedWords(site, page.language, typedFacts(page.text));
  return ["og-preview", "render", ...flags, ...typed, ...titleWords(page.text.title)].join(" ");
}

/** A page's facts as `render`'s flags of the same names take them. */
export function typedFacts(
  page: PageText,
  isWanted: (fact: string) => boolean = (fact) => fact !== "pages",
  style?: Settings,
): Record<string, string | undefined> {
  const fact = (name: string, how?: Settings): string | undefined =>
    isWanted(name) ? page.fact(name, how) : undefined;
  const tags = fact("tags")?.replace(/^#/, "").replaceAll(" #", ",");
  return {
    description: page.description,
    section: page.section,
    date: fact("date"),
    tags,
    pages: fact("pages", style),
  };
}

function typedWords(site: Site, language: Language, facts: Record<string, string | undefined>): string[] {
  const flags = Object.entries(facts).map(([name, value]) => [`--${name}`, value]);
  return wordsOf({ "--lang": language === site.languages[0] ? "" : language.code, ...Object.fromEntries(flags) });
}

function titleWords(title: string): string[] {
  return [...(title.startsWith("-") ? ["--"] : []), shellWord(title === "-" ? "- " : title)];
}

/** With any markup still in it. */
export function writtenTitle(page: PageText, { settings, title }: CardScene): string {
  return settings.title ?? (titleTemplateOf(page) ? title.text : page.title);
}

/** The texts that a typed title would fill otherwise than the page does, such as with its summary, spelled out. */
function textsFor(typed: PageText, title: string, page: PageText, scene: CardScene): Partial<Settings> {
  const { settings } = scene;
  const keys = keysOf(settings).filter((key) => key === "prompt" || key.endsWith(".text"));
  const texts = keys.flatMap((key) => {
    const template = settings[key === "output.text" && page.isHome ? "home.output" : key] as string;
    const filled = fill(template, { page, settings, title: scene.title.text });
    const plain = fill(settings[key] as string, { page: typed, settings, title: asWritten(title, settings) });
    if (filled.text === plain.text) return [];
    // Only {pages} keeps its rows. A layer is spelled as it is drawn, since its values are shortened one by one.
    const pages = filled.values.get("pages");
    const lines = /^(prompt|output\.text)$/.test(key)
      ? undefined
      : scene.cardTexts.find(({ source }) => source === key)?.lines;
    const drawn = lines?.join("\n") ?? (pages ? filled.text.replace(pages, "{pages}") : filled.text);
    // With no output.text at all, a title that fits itself would take the output's room.
    return [[key, drawn || (settings.minSize === undefined ? "" : " ")]];
  });
  return Object.fromEntries(texts);
}

/** One for each use of the setting's flag. A flag names a file from the working folder. */
function valuesOf(key: SettingKey, settings: Settings, { materials }: CardScene): SettingValue[] {
  if (key === "fallbackFonts") {
    const files = materials.fallbacks.slice(0, settings.fallbackFonts.length).map((open) => open().file);
    return files.length > 0 ? files : [""];
  }
  if (isFileKey(key)) return [materials[key as "font" | "base"]?.file ?? ""];
  // No flag unsets what the config has, so the value that follows is spelled out.
  if (key === "padPx") return [gridOf(settings, materials.font).padPx];
  if (key === "minSize") return [settings.minSize ?? settings.size];
  return settings[key] === undefined ? [] : [settings[key]];
}

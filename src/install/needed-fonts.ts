// The fonts that a site's cards lack, for `init --fetch-fonts`: which they are, where they go, and their config lines.

import { basename, join } from "node:path";
import { remember } from "../base/memo.js";
import { fontFileOf, type Script, scriptsIn } from "../check/scripts.js";
import { statOf } from "../files/read.js";
import { type Font, parseFont } from "../font/font.js";
import { readFont } from "../preview/assets.js";
import type { Previewer } from "../preview/previewer.js";
import { sourceOf } from "../settings/settings.js";
import type { Language } from "../site/config/languages.js";
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import { CARD, editsIn } from "./config-edit/settings.js";
import type { ConfigEdit } from "./config-edit/steps.js";
import type { InitPlan } from "./init.js";
import type { FetchedFont } from "./npm-fonts.js";

export interface Need {
  language: Language;
  script: Script;
  letters: Set<string>;
  /** How many texts on cards have them. */
  texts: number;
}

/** The most needed first. */
export function neededFonts(previewer: Previewer, pages: Page[]): Need[] {
  const needs = new Map<string, Need>();
  for (const page of pages) {
    const { language } = page;
    for (const { refused } of previewer.preview(page).scene?.cardTexts ?? []) {
      for (const { script, letters } of scriptsIn(refused, language)) {
        const fresh = (): Need => ({ language, script, letters: new Set(), texts: 0 });
        const need = remember(needs, `${language.code} ${script.font}`, fresh);
        for (const letter of letters) need.letters.add(letter);
        need.texts++;
      }
    }
  }
  return [...needs.values()].sort((a, b) => b.texts - a.texts);
}

/** The site's own copy of a script's font, which then needs only its line. */
export function fontInSite({ mounts }: Site, script: Script): string | undefined {
  return findFile(mounts, `assets/${fontFileOf(script)}`);
}

/**
 * Adds the fonts to a plan. It skips one whose letters an earlier one has, as a Chinese font has the kana.
 * @param download undefined for a script that has no package
 */
export function supplyFonts(
  previewer: Previewer,
  needs: Need[],
  plan: InitPlan,
  download: (script: Script) => FetchedFont | undefined,
): InitPlan {
  const folder = plan.fontsFolder();
  const fetched = [...plan.fetched];
  function obtain(script: Script): Font | undefined {
    const own = fontInSite(previewer.site, script);
    if (own) return readFont(own);
    const files = download(script);
    if (!files) return undefined;
    const path = join(folder, basename(fontFileOf(script)));
    const licence = path.replace(/Regular\.ttf$/, "OFL.txt");
    fetched.push({ path, bytes: files.font }, ...(statOf(licence) ? [] : [{ path: licence, bytes: files.licence }]));
    return parseFont(files.font, path);
  }

  const fonts = new Map<string, Font | undefined>();
  const lists = new Map<Language, string[]>();
  for (const { language, script, letters } of needs) {
    const list = lists.get(language) ?? [];
    const isCovered = (letter: string): boolean =>
      list.some((file) => fonts.get(file)?.glyphIndex(letter.codePointAt(0) as number));
    if ([...letters].every(isCovered)) continue;
    const file = fontFileOf(script);
    if (remember(fonts, file, () => obtain(script))) lists.set(language, [...list, file]);
  }
  const edits = [...lists].flatMap(([language, list]) => fontEdits(previewer, language, list));
  return { ...plan, fetched, edits: [...plan.edits, ...edits] };
}

/** Adds these files to `fallbackFonts`, after those that the language has already. */
export function fontEdits(previewer: Previewer, language: Language, files: string[]): ConfigEdit[] {
  const { site } = previewer;
  const list = [...new Set([...previewer.prepareSite(language).settings.fallbackFonts, ...files])];
  const isItsOwn = site.languages.length > 1 || sourceOf(language.sources, "fallbackFonts");
  return editsIn(site, isItsOwn ? ["languages", language.code, ...CARD] : CARD, "fallbackFonts", list);
}

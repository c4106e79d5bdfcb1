// Where a site, its pages and the flags meet: a page in, its scene and its problems out. Every command gets its
// answers here, and nothing is drawn yet.

import { perObject } from "../base/memo.js";
import { type CardScene, type Materials, sceneOf } from "../card/scene.js";
import { type Finding, type Problem, problem } from "../check/problem.js";
import { findingsOf } from "../check/rules.js";
import { attempt, InputError, type Place } from "../errors.js";
import { stalePartials } from "../install/partials.js";
import type { Settings } from "../settings/schema.js";
import { mergeSettings, mergeValues, placeOfSetting, type Source, sourceOf, without } from "../settings/settings.js";
import type { Language } from "../site/config/languages.js";
import { findFile } from "../site/config/mounts.js";
import { configName, type Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import { Assets } from "./assets.js";

export interface Preview {
  page: Page;
  /** Undefined when the page is unreadable. */
  scene: CardScene | undefined;
  problems: Problem[];
  /** The faults of the settings that show on this page, by a key that is the same on every page. */
  shared: [key: string, problem: Problem][];
}

export interface Prepared {
  sources: Source[];
  settings: Settings;
  materials: Materials;
  whyNoThumbnail: string | undefined;
}

export class Previewer {
  readonly site: Site;
  readonly flags: Source;
  readonly #edits: Source;
  readonly #assets: Assets;

  constructor(site: Site, flags: Source, edits: Source = { values: {} }, assets?: Assets) {
    this.site = site;
    this.flags = flags;
    this.#edits = edits;
    this.#assets = assets ?? new Assets((name) => findFile(site.mounts, `assets/${name}`));
  }

  /** As if these values were pasted into the site's `[params.ogCard]`, and no flag named them. */
  edited(values: Partial<Settings>): Previewer {
    const flags = without(this.flags.values, values);
    return new Previewer(this.site, { values: flags }, { values: { ...this.#edits.values, ...values } }, this.#assets);
  }

  /** The site as it is on disk. */
  unedited(): Previewer {
    return new Previewer(this.site, { values: {} }, { values: {} }, this.#assets);
  }

  /**
   * The site-wide settings, with a language's if one is given, and their font and base image.
   * @throws InputError
   */
  prepareSite(language?: Language, pageSources: Source[] = []): Prepared {
    const { themeSources, sources: own } = this.site;
    const sources = [...themeSources, ...own, this.#edits, ...(language?.sources ?? []), ...pageSources, this.flags];
    const settings = mergeSettings(sources);
    return { sources, settings, materials: this.#assets.materials(settings, sources), whyNoThumbnail: undefined };
  }

  /** What a page's language, cascades and front matter set, and no flag overrides. */
  ownValues(page: Page): Partial<Settings> {
    return without(mergeValues([...page.language.sources, ...page.sources]), this.flags.values);
  }

  /** Fails at once on what would fail every page. */
  checkSettings(): void {
    for (const language of this.site.languages) if (!language.isDisabled) this.prepareSite(language);
  }

  /** @throws InputError */
  prepare(page: Page): Prepared {
    if (page.error) throw page.error;
    const prepared = this.prepareSite(page.language, page.sources);
    const { path, whyMissing } = page.thumbnail(prepared.settings["thumbnail.param"]);
    if (path) prepared.materials.thumbnail = this.#assets.picture(path);
    prepared.whyNoThumbnail = whyMissing;
    return prepared;
  }

  /** @throws InputError */
  previewOrThrow(page: Page): Preview & { scene: CardScene } {
    const { sources, settings, materials, whyNoThumbnail } = this.prepare(page);
    const retry = (changes: Partial<Settings>): CardScene => sceneOf(page.text, { ...settings, ...changes }, materials);
    const scene = sceneOf(page.text, settings, materials);
    const findings = findingsOf(scene, page.text, retry);
    if (whyNoThumbnail) findings.push({ rule: "missing-thumbnail", message: whyNoThumbnail, field: "thumbnail" });

    const preview: Preview & { scene: CardScene } = { page, scene, problems: [], shared: [] };
    for (const finding of findings) {
      const found = problem(finding.rule, finding.message, this.#placeOf(finding, page, sources, settings));
      if ("identity" in finding) preview.shared.push([`${finding.identity} ${found.file}`, found]);
      else preview.problems.push(found);
    }
    return preview;
  }

  /** A page that cannot be read becomes a problem, so that it never stops the rest. */
  preview(page: Page): Preview {
    const preview = attempt(() => this.previewOrThrow(page));
    return preview instanceof InputError ? unreadable(page, preview) : preview;
  }

  #placeOf(finding: Finding, page: Page, sources: Source[], settings: Settings): Place | undefined {
    if ("settings" in finding) {
      const key = finding.settings.find((candidate) => sourceOf(sources, candidate));
      if (key) return placeOfSetting(sources, key);
      return this.site.isPlain ? undefined : { file: configName(this.site), line: 1 };
    }
    if (finding.field === "thumbnail") return page.placeOf(settings["thumbnail.param"]);
    return (finding.field === "title" && placeOfSetting(page.sources, "title")) || page.placeOf(finding.field);
  }
}

export function unreadable(page: Page, error: InputError): Preview {
  // A broken picture or font has no line, so point to the page that uses it.
  const isInText = error.place?.line !== undefined;
  const place = isInText ? error.place : page.placeOf(page.error ? "" : "thumbnail");
  const message = isInText || error.place?.file === place?.file ? error.reason : error.message;
  return { page, scene: undefined, problems: [problem("unreadable", message, place)], shared: [] };
}

/** What is wrong with a site whatever its pages and settings. */
export const siteProblems: (site: Site) => Problem[] = perObject((site: Site) => {
  const stale = stalePartials(site);
  if (!stale) return [];
  const what = `the site's copy of ${stale.names.join(", ")} is not this version's, so Hugo may draw another card`;
  return [problem("stale-partials", `${what}; run \`og-preview init --force\``, { file: stale.file, line: 1 })];
});

// Judges one built page against its preview: its tags, and the picture that they name.

import { heaviness } from "../check/picture-rules.js";
import { type Problem, problem } from "../check/problem.js";
import type { Scene } from "../drawing/scene.js";
import { attempt, count, InputError } from "../errors.js";
import type { BuiltSite } from "../hugo/built-site.js";
import type { Tags } from "../hugo/tags.js";
import { formatOf, parsePicture, type Size } from "../image/picture.js";
import { type Comparison, compareImages } from "../paint/compare.js";
import { drawCard } from "../preview/draw.js";
import { describePage } from "../site/content/identity.js";
import type { Page } from "../site/content/page.js";
import { type ComparisonCache, digestOf } from "./cache.js";
import { isNamedAsCard, pageOfCard } from "./card-files.js";
import type { Evidence } from "./evidence.js";
import { builtProblem, missingTags, notWired, tagProblems, urlProblems } from "./tag-rules.js";

const CACHED = "a template calls the card's partial through partialCached, or with another page";

/** If more pictures than this differ, they are reported as one: stale partials or other flags are likely to blame. */
const FEW = 3;

/** A published picture that is not the preview's. Whose it is instead is known only when every page has been seen. */
interface Mismatch {
  found: Problem;
  digest: string;
  /** The built page that its name belongs to, if that is another one. */
  namedAfter: string | undefined;
  /** The folder in which both pictures are kept. */
  kept: string;
}

export class Judge {
  readonly #built: BuiltSite;
  readonly #evidence: Evidence;
  readonly #cache: ComparisonCache;
  /** The pages whose published card is right, by its digest. */
  readonly #owners = new Map<string, Page>();
  readonly #mismatches: Mismatch[] = [];

  constructor(built: BuiltSite, evidence: Evidence, cache: ComparisonCache) {
    this.#built = built;
    this.#evidence = evidence;
    this.#cache = cache;
  }

  /** @throws InputError if the preview cannot be drawn. */
  async withCard(page: Page, scene: Scene, file: string, tags: Tags): Promise<Problem[]> {
    const preview = await drawCard(scene, false, scene.format, this.#cache.pictures);
    const url = await this.#cardUrl(page, tags, preview, scene);
    if (url === undefined) return [notWired(tags)];

    const published = this.#bytesAt(url);
    const ofPicture = published ? await this.#judgePicture(page, file, url, preview, published) : [];
    // Reading a PNG's size inflates it, and the same picture as the preview has the preview's size.
    const size = published && (ofPicture.some(({ rule }) => rule === "differs") ? sizeOf(published) : scene);
    return [
      ...tagProblems(tags, url, size, this.#built.site),
      ...urlProblems(this.#built, url, false),
      ...missingTags(tags),
      ...ofPicture,
    ];
  }

  /** The author writes a recipe's tags, so only the picture that platforms would show is judged. */
  async withRecipe(page: Page, scene: Scene, file: string, tags: Tags): Promise<Problem[]> {
    const [url] = tags.all("og:image");
    if (url === undefined) return [notWired(tags, "call the recipe from this page's <head>")];
    const published = this.#bytesAt(url);
    const preview = await drawCard(scene, false, scene.format, this.#cache.pictures);
    const ofPicture = published ? await this.#judgePicture(page, file, url, preview, published, true) : [];
    return [...urlProblems(this.#built, url, false), ...ofPicture];
  }

  async #judgePicture(
    page: Page,
    file: string,
    url: string,
    preview: Buffer,
    published: Buffer,
    isRecipe: boolean = false,
  ): Promise<Problem[]> {
    const heavy = heaviness(published.length, formatOf(published), isRecipe);
    const weight = heavy ? [builtProblem("heavy-image", heavy.message, heavy.cure)] : [];
    const digest = digestOf(published);
    if (await this.#isSame(preview, published, url)) {
      this.#owners.set(digest, page);
      return weight;
    }

    const comparison = sizeOf(published) && (await compareImages(preview, published));
    const diff = comparison && { diff: await comparison.diff() };
    const kept = this.#evidence.keep(file, { preview, published, ...diff });
    const found = problem("differs", `${describe(comparison)}; compare them in ${kept}`);
    const owner = pageOfCard(this.#built, url, page);
    this.#mismatches.push({ found, digest, namedAfter: owner === file ? undefined : owner, kept });
    return [found, ...weight];
  }

  #isSame(preview: Buffer, published: Buffer, url: string): Promise<boolean> {
    const compare = async (): Promise<boolean> =>
      sizeOf(published) !== undefined && (await compareImages(preview, published, ["the preview", url])).isSame;
    return this.#cache.isSame(preview, published, compare);
  }

  /** @param hasOwnImage whether a hand-made picture takes the card's place; if not, the theme's tags stand. */
  withoutCard(page: Page, tags: Tags, hasOwnImage: boolean): Problem[] {
    const urls = tags.all("og:image");
    const owner = urls.map((url) => pageOfCard(this.#built, url, page)).find(Boolean);
    if (owner) {
      const what = `this page should have no card, but its og:image is the card of ${this.#built.urlOf(owner)}`;
      return [builtProblem("differs", `${what}: the partials are stale, or ${CACHED}`, "no card")];
    }
    if (!hasOwnImage) return [];
    const url = urls.findLast((candidate) => tags.all("twitter:image").includes(candidate)) ?? urls[0];
    if (url === undefined) return [notWired(tags)];
    const published = this.#bytesAt(url);
    return [
      ...tagProblems(tags, url, published && sizeOf(published), this.#built.site),
      ...urlProblems(this.#built, url, true),
    ];
  }

  /** After the last page: rewords each `differs` whose picture is another page's card. */
  nameOwners(): void {
    for (const { found, digest, namedAfter, kept } of this.#mismatches) {
      const page = this.#owners.get(digest);
      if (this.#mismatches.length > FEW) found.cause = "many pictures differ";
      const owner = page ? describePage(page) : namedAfter && this.#built.urlOf(namedAfter);
      if (!owner) continue;
      found.message = `the published picture is another page's card, that of ${owner}: ${CACHED}; compare them in ${kept}`;
      found.cause = CACHED;
    }
  }

  /** The og:image that is named as a card. If none is, one that looks like the preview: a template may rename a card. */
  async #cardUrl(page: Page, tags: Tags, preview: Buffer, { width, height }: Size): Promise<string | undefined> {
    const urls = tags.all("og:image");
    const named = urls.find((url) => pageOfCard(this.#built, url, page));
    if (named !== undefined) return named;
    for (const url of urls) {
      const bytes = this.#bytesAt(url);
      const size = bytes && sizeOf(bytes);
      if (bytes && size?.width === width && size.height === height && (await this.#isSame(preview, bytes, url)))
        return url;
    }
    // Our tags with a URL that leads nowhere are a bad URL, not a missing card.
    return tags.all("og:image:alt").length > 0
      ? urls.find((url) => !this.#bytesAt(url) && isNamedAsCard(url))
      : undefined;
  }

  #bytesAt(url: string): Buffer | undefined {
    const file = this.#built.fileOf(url);
    return file !== undefined && this.#built.has(file) ? this.#built.read(file) : undefined;
  }
}

function sizeOf(bytes: Buffer): Size | undefined {
  const picture = attempt(() => parsePicture(bytes, ""));
  return picture instanceof InputError ? undefined : picture;
}

function describe(comparison: Comparison | undefined): string {
  if (!comparison) return "the published file is not a whole picture";
  const [ours, theirs] = comparison.sizes.map(({ width, height }) => `${width}×${height}`);
  if (ours !== theirs) return `the published picture is ${theirs}, and the preview ${ours}`;
  return `the published picture differs from the preview in ${count(comparison.differing, "pixel")}`;
}

// Judges one built page against its preview: its tags, and the picture that they name.

import { createHash } from "node:crypto";
import { heaviness } from "../check/picture-rules.js";
import type { Scene } from "../drawing/scene.js";
import { attempt, count, InputError } from "../errors.js";
import type { BuiltSite } from "../hugo/built-site.js";
import type { Tags } from "../hugo/tags.js";
import { parsePicture, type Size } from "../image/picture.js";
import { type Comparison, compareImages } from "../paint/compare.js";
import { drawCard } from "../preview/draw.js";
import type { Site } from "../site/config/site.js";
import { describePage } from "../site/content/identity.js";
import type { Page } from "../site/content/page.js";
import type { Evidence } from "./evidence.js";
import { isNamedAsCard, pageOfCard } from "./published.js";
import { type Fault, missingTags, notWired, tagFaults, urlFaults, type Writers } from "./tag-rules.js";

const CACHED = "a template calls og-card/meta.html through partialCached, or with another page";

/** More pictures than this that differ have one cause, such as partials or flags that are not the preview's. */
const FEW = 3;

/** A published picture that is not the preview's. Whose it is instead is known only when every page has been seen. */
interface Stranger {
  fault: Fault;
  digest: string;
  /** The built page that its name belongs to, if that is another one. */
  neighbour: string | undefined;
  kept: string;
}

export class Judge {
  readonly #site: Site;
  readonly #built: BuiltSite;
  readonly #writers: Writers;
  readonly #evidence: Evidence;
  /** The pages whose published card is right, by its digest. */
  readonly #owners = new Map<string, Page>();
  readonly #strangers: Stranger[] = [];

  constructor(site: Site, built: BuiltSite, writers: Writers, evidence: Evidence) {
    this.#site = site;
    this.#built = built;
    this.#writers = writers;
    this.#evidence = evidence;
  }

  /** @throws InputError if the preview cannot be drawn. */
  async withCard(page: Page, scene: Scene, file: string, tags: Tags): Promise<Fault[]> {
    const preview = await drawCard(scene);
    const url = await this.#cardUrl(page, tags, preview, scene);
    if (url === undefined) return [notWired(tags)];

    const published = this.#bytesAt(url);
    const size = published && sizeOf(published);
    const faults = [
      ...tagFaults(tags, url, size, this.#writers),
      ...urlFaults(this.#built, url, false),
      ...missingTags(tags),
    ];
    if (!published) return faults;

    const comparison = size && (await compareImages(preview, published, ["the preview", url]));
    const digest = createHash("sha256").update(published).digest("hex");
    if (comparison?.isSame) this.#owners.set(digest, page);
    else {
      const diff = comparison && { diff: await comparison.diff() };
      const kept = this.#evidence.keep(file, { preview, published, ...diff });
      const fault: Fault = { rule: "differs", message: `${describe(comparison)}; compare them in ${kept}` };
      const owner = pageOfCard(this.#site, this.#built, url, page);
      this.#strangers.push({ fault, digest, neighbour: owner === file ? undefined : owner, kept });
      faults.push(fault);
    }
    const heavy = heaviness(published);
    return heavy ? [...faults, { rule: "heavy-image", message: heavy.message, cause: heavy.cure }] : faults;
  }

  /** @param hasOwnImage whether a hand-made picture takes the card's place; if not, the theme's tags stand. */
  withoutCard(page: Page, tags: Tags, hasOwnImage: boolean): Fault[] {
    const urls = tags.all("og:image");
    const owner = urls.map((url) => pageOfCard(this.#site, this.#built, url, page)).find(Boolean);
    if (owner) {
      const what = `this page should have no card, but its og:image is the card of ${this.#built.urlOf(owner)}`;
      return [{ rule: "differs", message: `${what}: the partials are stale, or ${CACHED}`, cause: "no card" }];
    }
    if (!hasOwnImage) return [];
    const url = urls.findLast((candidate) => tags.all("twitter:image").includes(candidate)) ?? urls[0];
    if (url === undefined) return [notWired(tags)];
    const published = this.#bytesAt(url);
    return [
      ...tagFaults(tags, url, published && sizeOf(published), this.#writers),
      ...urlFaults(this.#built, url, true),
    ];
  }

  /** After the last page: rewords each `differs` whose picture is another page's card. */
  nameOwners(): void {
    for (const { fault, digest, neighbour, kept } of this.#strangers) {
      const page = this.#owners.get(digest);
      if (this.#strangers.length > FEW) fault.cause = "many pictures differ";
      const owner = page ? describePage(page) : neighbour && this.#built.urlOf(neighbour);
      if (!owner) continue;
      fault.message = `the published picture is another page's card, that of ${owner}: ${CACHED}; compare them in ${kept}`;
      fault.cause = CACHED;
    }
  }

  /** The og:image that is named as a card is, or else, for templates that publish it themselves, looks like this one. */
  async #cardUrl(page: Page, tags: Tags, preview: Buffer, { width, height }: Size): Promise<string | undefined> {
    const urls = tags.all("og:image");
    const named = urls.find((url) => pageOfCard(this.#site, this.#built, url, page));
    if (named !== undefined) return named;
    for (const url of urls) {
      const bytes = this.#bytesAt(url);
      const size = bytes && sizeOf(bytes);
      if (bytes && size?.width === width && size.height === height && (await compareImages(preview, bytes)).isSame)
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

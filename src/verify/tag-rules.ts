// What "wired" means: one og:image and one twitter:card, and nothing that disagrees with them.

import type { Rule } from "../check/problem.js";
import { grouped, quote } from "../errors.js";
import type { BuiltSite } from "../hugo/built-site.js";
import type { Tags } from "../hugo/tags.js";
import type { Size } from "../image/picture.js";

/** A problem of a built page, before it is given a place. */
export interface Fault {
  rule: Rule;
  message: string;
  /** The same for every page that one change would mend. */
  cause?: string;
}

/** Names the templates, other than ours, that write any of these tags. */
export type Writers = (tags: string[]) => string[];

const LARGE_CARD = "summary_large_image";
const SAME_AS_IMAGE = ["og:image", "og:image:url", "og:image:secure_url", "twitter:image", "twitter:image:src"];
const REQUIRED = ["og:title", "og:type", "og:url"];
const BYTES_READ = 300_000;
const MOST_LISTED = 5;
const WIRE = "run `og-preview init --write`";

export function notWired(tags: Tags): Fault {
  const [other] = tags.all("og:image");
  const what = tags.hasImageInBody
    ? "the og:image tag is in <body>, where platforms do not look"
    : other === undefined
      ? "the built page has no og:image"
      : `the built page's og:image is ${quote(other)}, not the card`;
  return { rule: "not-wired", message: `${what}; ${WIRE}`, cause: "no card tag" };
}

/**
 * @param url the og:image that should stand alone.
 * @param size that picture's, if it is known.
 */
export function tagFaults(tags: Tags, url: string, size: Size | undefined, writers: Writers): Fault[] {
  const expected = [...SAME_AS_IMAGE.map((tag) => [tag, url]), ["twitter:card", LARGE_CARD]] as [string, string][];
  if (size) expected.push(["og:image:width", `${size.width}`], ["og:image:height", `${size.height}`]);
  const rivals = expected.flatMap(([tag, value]) => {
    const values = tags.all(tag);
    const others = values.toSpliced(values.indexOf(value), values.includes(value) ? 1 : 0);
    return others.length > 0 ? [{ tag, others }] : [];
  });

  const faults: Fault[] = [];
  if (tags.all("og:image").filter((other) => other === url).length > 1) {
    const message = "the card's tags are written more than once; call og-card/meta.html from one template only";
    faults.push({ rule: "rival-tag", message, cause: message });
  } else if (rivals.length > 0) {
    const what = rivals.flatMap(({ tag, others }) => others.map((value) => `${tag} ${quote(value)}`));
    const cause = blame(writers(rivals.map(({ tag }) => tag)));
    const message = `${listed(what)} ${what.length > 1 ? "compete" : "competes"} with the card's tags; ${cause}`;
    faults.push({ rule: "rival-tag", message, cause });
  }
  if (tags.all("twitter:card").length === 0) {
    const message = `the built page has no twitter:card, so X shows no large picture; ${WIRE}`;
    faults.push({ rule: "not-wired", message, cause: message });
  }
  return tags.imageEnd > BYTES_READ ? [...faults, lateTag(tags)] : faults;
}

function lateTag({ imageEnd }: Tags): Fault {
  const what = `og:image is ${grouped(Math.ceil(imageEnd / 1000))} kB into the page, and some messengers stop at ${BYTES_READ / 1000} kB`;
  const cause = "move it above the head's inline styles, scripts and pictures";
  return { rule: "late-tag", message: `${what}; ${cause}`, cause };
}

/** The tags that the Open Graph protocol requires beside og:image. */
export function missingTags(tags: Tags): Fault[] {
  const missing = REQUIRED.filter((tag) => !tags.all(tag).some(Boolean));
  if (missing.length === 0) return [];
  const fix = `turn on the theme's Open Graph tags if it has a param for them, or ${WIRE}`;
  const message = `the built page lacks ${listed(missing)}, so a platform may show no preview; ${fix}`;
  return [{ rule: "missing-tag", message, cause: message }];
}

function blame(templates: string[]): string {
  if (templates.length === 0) return "no template spells that out, so look for one that builds its tags from data";
  return `see ${listed(templates)}, or ${WIRE}`;
}

function listed(items: string[]): string {
  const shown =
    items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

/** @param mayBeElsewhere whether the picture may be on another site, as a hand-made one may. */
export function urlFaults(built: BuiltSite, url: string, mayBeElsewhere: boolean): Fault[] {
  const bad = (cause: string): Fault[] => [{ rule: "bad-url", message: `og:image ${quote(url)} ${cause}`, cause }];
  if (!/^https?:\/\/[^/]/i.test(url)) {
    return bad('is not absolute, so platforms ignore it; set a whole baseURL, such as "https://example.org/"');
  }
  const file = built.fileOf(url);
  if (file === undefined) {
    return mayBeElsewhere
      ? []
      : bad("is not below the site's baseURL; if it was built for another, add `-- --baseURL URL`");
  }
  return built.has(file) ? [] : bad("names no built file; correct the tag, or publish the picture there");
}

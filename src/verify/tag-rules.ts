// The rules for a built page's tags. A page is wired if it has one og:image and one twitter:card, and no tag disagrees
// with them. The caller gives each problem its file and line.

import { perObject } from "../base/memo.js";
import { type Problem, problem, type Rule } from "../check/problem.js";
import { formatPlace, grouped, quote } from "../errors.js";
import type { BuiltSite } from "../hugo/built-site.js";
import type { Tags } from "../hugo/tags.js";
import type { Size } from "../image/picture.js";
import type { Site } from "../site/config/site.js";
import { competingTags } from "../site/templates/wiring.js";

const LARGE_CARD = "summary_large_image";
const SAME_AS_IMAGE = ["og:image", "og:image:url", "og:image:secure_url", "twitter:image", "twitter:image:src"];
const REQUIRED = ["og:title", "og:type", "og:url"];
const BYTES_READ = 300_000;
const MOST_LISTED = 5;
const WIRE = "run `og-preview init --write`";

const competingTagsOf = perObject(competingTags);

/** @param cause the same for every page that one change would mend. */
export function builtProblem(rule: Rule, message: string, cause: string = message): Problem {
  return problem(rule, message, undefined, cause);
}

export function notWired(tags: Tags, fix: string = WIRE): Problem {
  const [other] = tags.all("og:image");
  const what = tags.hasImageInBody
    ? "the og:image tag is in <body>, where platforms do not look"
    : other === undefined
      ? "the built page has no og:image"
      : `the built page's og:image is ${quote(other)}, not the card`;
  return builtProblem("not-wired", `${what}; ${fix}`, "no card tag");
}

/**
 * @param url the og:image that should stand alone.
 * @param size that picture's, if it is known.
 */
export function tagProblems(tags: Tags, url: string, size: Size | undefined, site: Site): Problem[] {
  const expected = [...SAME_AS_IMAGE.map((tag) => [tag, url]), ["twitter:card", LARGE_CARD]] as [string, string][];
  if (size) expected.push(["og:image:width", `${size.width}`], ["og:image:height", `${size.height}`]);
  const competing = expected.flatMap(([tag, value]) => {
    const values = tags.all(tag);
    const others = values.toSpliced(values.indexOf(value), values.includes(value) ? 1 : 0);
    return others.length > 0 ? [{ tag, others }] : [];
  });

  const problems: Problem[] = [];
  if (tags.all("og:image").filter((other) => other === url).length > 1) {
    const message = "the card's tags are written more than once; call og-card/meta.html from one template only";
    problems.push(builtProblem("rival-tag", message));
  } else if (competing.length > 0) {
    const what = competing.flatMap(({ tag, others }) => others.map((value) => `${tag} ${quote(value)}`));
    const names = competing.map(({ tag }) => tag);
    const cause = whereToLook(site, names);
    const message = `${listed(what)} ${what.length > 1 ? "compete" : "competes"} with the card's tags; ${cause}`;
    problems.push(builtProblem("rival-tag", message, cause));
  }
  if (tags.all("twitter:card").length === 0) {
    const message = `the built page has no twitter:card, so X shows no large picture; ${WIRE}`;
    problems.push(builtProblem("not-wired", message));
  }
  return tags.imageEnd > BYTES_READ ? [...problems, lateTag(tags)] : problems;
}

function lateTag({ imageEnd }: Tags): Problem {
  const what = `og:image is ${grouped(Math.ceil(imageEnd / 1000))} kB into the page, and some messengers stop at ${BYTES_READ / 1000} kB`;
  const cause = "move it above the head's inline styles, scripts and pictures";
  return builtProblem("late-tag", `${what}; ${cause}`, cause);
}

/** The tags that the Open Graph protocol requires beside og:image. */
export function missingTags(tags: Tags): Problem[] {
  const missing = REQUIRED.filter((tag) => !tags.all(tag).some(Boolean));
  if (missing.length === 0) return [];
  const fix = `turn on the theme's Open Graph tags if it has a param for them, or ${WIRE}`;
  const message = `the built page lacks ${listed(missing)}, so a platform may show no preview; ${fix}`;
  return [builtProblem("missing-tag", message)];
}

/** Names the templates, other than ours, that write any of these tags. */
function whereToLook(site: Site, tags: string[]): string {
  const places = competingTagsOf(site).filter(({ tag }) => tags.includes(tag.toLowerCase()));
  // A template often writes a tag in each arm of a condition; its first line is enough to find them.
  const templates = places.filter((place) => place === places.find(({ file }) => file === place.file)).map(formatPlace);
  if (templates.length === 0) return "no template spells that out, so look for one that builds its tags from data";
  return `see ${listed(templates)}, or ${WIRE}`;
}

function listed(items: string[]): string {
  const shown =
    items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

/** @param mayBeElsewhere whether the picture may be on another site, as a hand-made one may. */
export function urlProblems(built: BuiltSite, url: string, mayBeElsewhere: boolean): Problem[] {
  const bad = (cause: string): Problem[] => [builtProblem("bad-url", `og:image ${quote(url)} ${cause}`, cause)];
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

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "../../src/files/write.js";
import { planWiring } from "../../src/install/wire/plan.js";
import { planUnwiring } from "../../src/install/wire/unwire.js";
import { openSite } from "../../src/site/config/site.js";
import { ourCallsIn } from "../../src/site/templates/wiring.js";

const IMAGE_TAG = /<meta\s(?:"[^"]*"|'[^']*'|[^"'>])*>/gi;
const NAME = /(?:property|name)=["']?((?:og|twitter):image[:\w]*|twitter:card)/i;
const REQUIRED = /property="(og:(?:title|type|url))"/;

/** Wires a site, and returns the files that this touched, from its root. */
export function wire(root, component = undefined, asksHugo = false) {
  const plan = planWiring(openSite({ site: root, asksHugo }), component);
  if ("reason" in plan) throw new Error(plan.reason);
  return carryOut(root, plan);
}

export function unwire(root, component = undefined) {
  const plan = planUnwiring(openSite({ site: root }), component);
  return { ...plan, callers: plan.left.flatMap(ourCallsIn), files: carryOut(root, plan) };
}

function carryOut(root, plan) {
  for (const { path, content } of plan.changes) {
    if (content === null) rmSync(path);
    else writeWhole(path, content);
  }
  return plan.changes.map(({ path }) => path.slice(root.length + 1).replaceAll("\\", "/")).sort();
}

/** The image tags and the required tags before a built page's body, as "name content", and all else without spaces. */
export function built(root, path) {
  const html = readFileSync(join(root, path), "utf8");
  const [tags, required] = [[], []];
  const rest = html.replace(IMAGE_TAG, (tag, at) => {
    const [image, other] = [NAME, REQUIRED].map((pattern) => pattern.exec(tag)?.[1]);
    if (!image && !other) return tag;
    const isInBody = html.slice(0, at).includes("<body");
    if (!isInBody) (image ? tags : required).push(`${image ?? other} ${/content=["']?([^"']*)/i.exec(tag)[1]}`);
    return "";
  });
  return { html, tags, required, rest: rest.replace(/\s/g, "") };
}

export const cardTags = (url, alt, width = 1200, height = 630) => [
  `og:image ${url}`,
  `og:image:width ${width}`,
  `og:image:height ${height}`,
  `og:image:alt ${alt}`,
  "twitter:card summary_large_image",
  `twitter:image ${url}`,
  `twitter:image:alt ${alt}`,
];

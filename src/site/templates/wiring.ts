// What the templates say about a site's wiring, for `check` and `verify`. Nothing here changes a file.

import { lineAt } from "../../data/syntax.js";
import { attempt, InputError, type Place } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import type { Site } from "../config/site.js";
import { actionsIn } from "./actions.js";
import { isOurs, SWAP } from "./calls.js";
import { partialName, readTemplates, type Template } from "./layouts.js";
import type { TemplateStep } from "./outline.js";
import { isDropped, isPipedTo, stepsTo, trace } from "./trace.js";

export interface CompetingTag extends Place {
  /** "og:image", "og:image:width", "twitter:card" and so on. */
  tag: string;
}

/** Where templates write an image tag, or call an embedded template that does, and nothing of ours drops it. */
export function competingTags(site: Site): CompetingTag[] {
  const { calls, heads } = trace(readableTemplates(site));
  const competing = heads
    .flatMap(({ visits }) => visits)
    .filter((visit) => calls.tagsOf(visit.step).length > 0 && !visit.isInBody && !isDropped(visit))
    .filter((visit) => !stepsTo(visit).some((step) => isPipedTo(SWAP, step)));
  const steps = new Set(competing.map(({ step }) => step));
  return [...steps].flatMap((step) => calls.tagsOf(step).map((tag) => ({ tag, ...placeOf(step) })));
}

/** If the card's partials are installed and no template calls any of them: a file to point to. */
export function unwiredFile(site: Site): string | undefined {
  const templates = readableTemplates(site);
  const meta = templates.find(({ name }) => partialName(name) === "og-card/meta")?.path;
  const callsUs = ({ text }: Template): boolean =>
    text.includes("og-card/") && actionsIn(text).some(({ code }) => /["`]og-card\//.test(code));
  if (!meta || templates.some((template) => !isOurs(template) && callsUs(template))) return undefined;
  return displayPath(meta);
}

export { competingTags as rivalWriters };

export function placeOf({ template, start }: TemplateStep): Place {
  return { file: displayPath(template.path ?? template.name), line: lineAt(template.text, start) };
}

/** A template that cannot be read is Hugo's to report. */
function readableTemplates(site: Site): Template[] {
  const templates = site.isPlain ? [] : attempt(() => readTemplates(site));
  return templates instanceof InputError ? [] : templates;
}

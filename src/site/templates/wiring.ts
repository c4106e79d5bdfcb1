// What the templates say about a site's wiring, for `check` and `verify`. Nothing here changes a file.

import { perObject } from "../../base/memo.js";
import { lineAt } from "../../data/syntax.js";
import { attempt, InputError, type Place } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import type { Site } from "../config/site.js";
import { actionsIn } from "./actions.js";
import { isOurs, SWAP } from "./calls.js";
import { findPartial, partialName, readTemplates, type Template } from "./layouts.js";
import type { TemplateStep } from "./outline.js";
import { isDropped, isPipedTo, stepsTo, trace } from "./trace.js";

/** Where templates write an image tag, or call an embedded template that does, and nothing of ours drops it. */
export function competingTags(site: Site): (Place & { tag: string })[] {
  const { calls, heads } = trace(readableTemplates(site));
  const competing = heads
    .flatMap(({ visits }) => visits)
    .filter((visit) => calls.tagsOf(visit.step).length > 0 && !visit.isInBody && !isDropped(visit))
    .filter((visit) => !stepsTo(visit).some((step) => isPipedTo(SWAP, step)));
  const steps = new Set(competing.map(({ step }) => step));
  return [...steps].flatMap((step) => calls.tagsOf(step).map((tag) => ({ tag, ...placeOf(step) })));
}

interface OurCall extends Place {
  /** As written: "og-card/meta.html". */
  partial: string;
}

const OUR_PARTIAL = /(?<=["`])(og-card\/|helpers\/terminal-wordwrap)[^"`]*/g;

/** Whether a template is one that we ship, or a copy of one. */
export function isShipped(template: Template): boolean {
  return isOurs(template) || template.name.includes("helpers/terminal-wordwrap");
}

export function ourCallsIn(template: Template): OurCall[] {
  if (template.text.search(OUR_PARTIAL) < 0) return [];
  return actionsIn(template.text).flatMap(({ code, start }) => {
    const partials = /\bpartial/.test(code) ? (code.match(OUR_PARTIAL) ?? []) : [];
    return partials.map((partial) => ({ partial, ...placeOf({ template, start }) }));
  });
}

/** Where the site and its themes call our partials. */
export function ourCalls(site: Site): OurCall[] {
  return readableTemplates(site).flatMap((template) => (isShipped(template) ? [] : ourCallsIn(template)));
}

/** Whether a template calls one of the card's partials. The wrap alone does not count. */
export function callsCard(site: Site): boolean {
  return ourCalls(site).some(({ partial }) => partial.startsWith("og-card/"));
}

/** If the card's partials are installed and no template calls any of them: a file to point to. */
export function unwiredFile(site: Site): string | undefined {
  const meta = site.isPlain ? undefined : findPartial(site.mounts, "og-card/meta.html");
  return meta && !callsCard(site) ? displayPath(meta) : undefined;
}

/** The first call of a partial of ours that Hugo will not find, in the site's templates or in the partials that they reach. */
export function brokenCall(site: Site): OurCall | undefined {
  const templates = readableTemplates(site);
  const asksFirst = ({ text }: Template): boolean => /templates\.Exists[^}]*(og-card|terminal-wordwrap)/.test(text);
  const reached = new Set(templates.filter((template) => !isShipped(template) && !asksFirst(template)));
  for (const template of reached) {
    // A name that is put together, as "og-card/%s.html" is, cannot be looked for.
    for (const call of ourCallsIn(template).filter(({ partial }) => /^[\w./-]+\w$/.test(partial))) {
      const called = templates.find(({ name }) => partialName(name) === partialName(`partials/${call.partial}`));
      if (called) reached.add(called);
      else if (!findPartial(site.mounts, call.partial)) return call;
    }
  }
  return undefined;
}

export function placeOf({ template, start }: Pick<TemplateStep, "template" | "start">): Place & { line: number } {
  return { file: displayPath(template.path ?? template.name), line: lineAt(template.text, start) };
}

/** A template that cannot be read is Hugo's to report. */
const readableTemplates: (site: Site) => Template[] = perObject((site: Site) => {
  const templates = site.isPlain ? [] : attempt(() => readTemplates(site));
  return templates instanceof InputError ? [] : templates;
});

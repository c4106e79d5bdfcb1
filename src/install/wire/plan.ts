// Turns the chosen edits into files: the site's own are edited, and a theme's are copied into the site first.

import { lstatSync } from "node:fs";
import { join, resolve } from "node:path";
import { attempt, InputError } from "../../errors.js";
import { displayPath, isWithin, pathFrom, statOf } from "../../files/read.js";
import type { Site } from "../../site/config/site.js";
import { withUnixLines } from "../../site/installed/copies.js";
import type { Calls } from "../../site/templates/calls.js";
import { readTemplates, type Template } from "../../site/templates/layouts.js";
import { trace } from "../../site/templates/trace.js";
import { placeOf } from "../../site/templates/wiring.js";
import type { FileChange } from "../changes.js";
import { layoutsFolder, partialsFolder } from "../partials.js";
import { chooseEdits } from "./choose.js";
import { edited, GUARD, META_LINE } from "./edit.js";
import type { Edit } from "./search.js";
import { copyNote, isMade, originalOf, stamped } from "./stamp.js";

/** If the site cannot be wired safely, there are no changes, but a reason of one line and the steps to take by hand. */
export type Wiring = { changes: FileChange[] } | { changes: []; reason: string; advice: string };

/** A change whose content is a template's text, one character a byte. */
type Made = FileChange & { content: string };

const BY_HAND = `Once \`og-preview init\` has copied the partials, add this line to every <head>, outside any partialCached:

  ${META_LINE}

Put every other og:image, twitter:image and twitter:card tag inside this condition:

  ${GUARD} … {{ end }}`;

const GET_THEME =
  "If it is a submodule, run `git submodule update --init`. If it is a Hugo module, install Hugo and Go, or run `hugo mod vendor` where they are. Then try again.";
const UNSURE = "an edit is needed here, but might not take effect on every page";

const FOR_EVERY_PAGE = /^(_default\/)?(baseof|single|page|all)\.html$/;
const EMBEDDED_CALL = /["`]og-card\/embedded\/(\w+\.html)["`]/g;

/**
 * No changes means that the site is wired. It writes nothing.
 * @param component the folder of the theme component that `init` keeps, if the site has one or is about to
 */
export function planWiring(site: Site, component?: string): Wiring {
  const wiring = attempt(() => wire(site, component));
  return wiring instanceof InputError ? { changes: [], reason: wiring.message, advice: BY_HAND } : wiring;
}

function wire(site: Site, component: string | undefined): Wiring {
  const [missing] = site.missingModules;
  const isOutOfSight = (original: string | undefined): boolean =>
    missing !== undefined && original !== undefined && !statOf(resolve(site.root, original));

  // What we made earlier is set aside and made anew, so that it follows the theme.
  const layouts = layoutsFolder(site);
  const earlier = new Map<string, string>();
  const templates = readTemplates(site, layouts, (template) => {
    const { path, text } = template;
    const isOurs = path !== undefined && isMade(template, component) && !isOutOfSight(originalOf(text));
    if (isOurs) earlier.set(path, text);
    return isOurs;
  });

  const traced = trace(templates);
  if (missing && !traced.heads.some(({ root }) => FOR_EVERY_PAGE.test(root.template.name))) {
    const advice = `${GET_THEME}\n\nOr wire it without them. ${BY_HAND}`;
    return { changes: [], reason: `the templates of ${missing} are not on this disk`, advice };
  }
  if (traced.heads.length === 0)
    throw new InputError("no template of this site or of a theme on this disk writes a <head>");
  const edits = chooseEdits(traced);

  const made = new Map<Template, Made>();
  for (const template of new Set(edits.map(({ step }) => step.template))) {
    const own = edits.filter(({ step }) => step.template === template);
    made.set(template, fileFor(site, traced.calls, template, own));
  }

  // Read the result as if it were on disk: it must need nothing more.
  const after = [...new Set([...templates, ...made.keys()])].map((template) => {
    return { ...template, text: made.get(template)?.content ?? template.text };
  });
  const needed = chooseEdits(trace(after)).find(({ kind }) => kind !== "keep");
  const isFree = (path: string): boolean => earlier.has(path) || !lstatSync(path, { throwIfNoEntry: false });
  const blocked = edits.find(
    ({ step: { template } }) => template.access !== "edit" && !isFree(made.get(template)?.path ?? ""),
  );
  const unsure = needed ?? blocked;
  if (unsure) throw new InputError(UNSURE, placeOf(unsure.step));

  const partials = partialsFolder(site, component);
  const files = [...embeddedFiles(partials, after).filter(({ path }) => isFree(path)), ...made.values()];
  const fresh = files.filter(
    ({ path, content }) => withUnixLines(earlier.get(path) ?? "\0") !== withUnixLines(content),
  );
  const unneeded = [...earlier.keys()].filter((path) => !files.some((file) => file.path === path));
  return {
    changes: [
      ...fresh.map((file) => ({ ...file, content: Buffer.from(file.content, "latin1") })),
      ...unneeded.map((path) => ({ path, content: null, note: "no longer needed" })),
    ],
  };
}

function fileFor(site: Site, calls: Calls, template: Template, edits: Edit[]): Made {
  const { text, hunks } = edited(template.text, edits);
  if (template.access === "edit" && template.path) {
    const wasConditional = edits.some(({ kind, step }) => kind === "remove" && step.branches.length > 0);
    const note = wasConditional ? "now every page has a card; enabled and ownImage make exceptions" : undefined;
    return { path: template.path, content: text, note, hunks };
  }

  const path = join(layoutsFolder(site), template.name);
  if (calls.hooks.has(template) || !template.path) {
    // A hook is the author's to fill further, so it has no stamp.
    const atStart = edits.map((edit) => ({ ...edit, step: { ...edit.step, start: 0, end: 0 } }));
    const hook = edited("", atStart);
    return { path, note: "the theme's hook for additions to the head", content: `${hook.text}\n`, hunks: hook.hunks };
  }

  const onlyAdds = edits.every(({ kind }) => kind.startsWith("add"));
  const why = onlyAdds ? "it has no hook for the card's tags" : "the theme's image tags would compete with the card's";
  const inModule = remoteName(site, template.path);
  const stamp = copyNote(inModule ?? pathFrom(site.root, template.path), why);
  return { path, content: stamped(stamp, text), hunks, note: `a copy of ${inModule ?? displayPath(template.path)}` };
}

/** A remote module's folder is another on each machine, so its files go by the module's path. */
function remoteName({ remoteModules }: Site, path: string): string | undefined {
  const module = [...remoteModules].find(([, folder]) => isWithin(folder, path));
  return module && `${module[0]}/${pathFrom(module[1], path)}`;
}

/**
 * A partial around each embedded template whose output is piped. These are not shipped, because Hugo refuses to
 * build a template that names an embedded one which the site has overridden.
 */
function embeddedFiles(partials: string, templates: Template[]): Made[] {
  const names = templates.flatMap(({ text }) => [...text.matchAll(EMBEDDED_CALL)].map(([, name = ""]) => name));
  return [...new Set(names)].map((name) => {
    const line = `{{ template "_internal/${name}" . }}`;
    return {
      path: join(partials, "og-card/embedded", name),
      content: stamped("Made by og-preview: Hugo's embedded template as a partial, whose output can be piped.", line),
      hunks: [{ line: 1, lines: [`+${line}`] }],
    };
  });
}

// Finds a site's recipe: a template of its own or its theme's, whose `images.Text` ends up in og:image.
// It works back from that tag, and so also learns which actions a page's card does not need. In
//
//   {{ $css := resources.Get "main.scss" | css.Sass }}<link href="{{ $css.RelPermalink }}">
//   {{ with partial "card.html" . }}<meta property="og:image" content="{{ .Permalink }}">{{ end }}
//
// the tag needs the `with` around it, and that needs all of card.html. The first line is not needed.

import { perObject } from "../../base/memo.js";
import type { TextRange } from "../../base/text-range.js";
import { attempt, InputError, type Place } from "../../errors.js";
import { configName, type Site } from "../config/site.js";
import { Calls, isOurs, META, SWAP } from "./calls.js";
import { partialName, readTemplates, type Template } from "./layouts.js";
import { type Body, definitionOf, type TemplateStep } from "./outline.js";
import { armsFrom, blockEnd, invocationsIn, operandsIn, type Statement, statementsOf } from "./parse.js";
import { placeOf } from "./wiring.js";

export interface Recipe {
  /** Of its first `images.Text`. */
  place: Place;
  /** All of the site's and its themes' templates, but not og-preview's. */
  templates: Template[];
  /** The actions that og:image needs, in the order in which they run, each with its template. */
  needed: Map<Statement, Template>;
  /** The actions of those templates that are not to run. */
  unneeded: Set<Statement>;
}

export const WRAP_PARTIAL = "helpers/terminal-wordwrap";

/** Hugo's own opengraph.html gets its pictures from this partial, which a site may replace. */
const PAGE_IMAGES = { name: "partial:_funcs/get-page-images", isComputed: false, isCached: false, argument: "." };
const USES_SCRATCH = /Scratch\b|\bStore\b/;
/** What may take time, need a tool or the network, or depend on an action that does not run. */
const COSTLY =
  /^(range|template|block)\b|\b(partial|templates\.|resources\.|data\.|get[A-Z]+\b|Scratch|Store)|\.(Resources|Colors|Content|Summary|Plain|Render|Pagina|TableOf|Fragments|Truncated|Len|ReadingTime|\w*WordCount)/;
const SETS_SCRATCH = /\.(Set|Add|SetInMap|Delete|DeleteInMap)\s/;

/** It needs no Hugo, and parses nothing unless some template names `images.Text`. */
export function findRecipe(site: Site): Recipe | undefined {
  // They are read afresh, since `init` asks again once it has edited them.
  const templates = site.isPlain ? [] : attempt(() => readTemplates(site));
  // A template that cannot be read is Hugo's to report.
  return templates instanceof InputError ? undefined : recipeIn(templates.filter((template) => !isOurs(template)));
}

/**
 * For `--recipe`. If the way from `images.Text` to the tag cannot be read, every action counts as needed.
 * @param given in place of those on the disk.
 * @throws InputError
 */
export function requireRecipe(site: Site, given?: Template[]): Recipe {
  if (site.isPlain) throw new InputError("--recipe needs a Hugo site; run it in the site's folder, or give --site");
  const templates = (given ?? readTemplates(site)).filter((template) => !isOurs(template));
  const recipe = recipeIn(templates);
  if (recipe) return recipe;

  const first = templates.find(namesText);
  if (!first) {
    const reason = "no template of this site or its theme calls images.Text, so there is no recipe";
    throw new InputError(`${reason}; leave out --recipe and --wrap to use og-preview's own card`, {
      file: configName(site),
    });
  }
  const needed = new Map(templates.flatMap((one) => statementsOf(one).map((statement) => [statement, one] as const)));
  const place = placeOf({ template: first, start: first.text.indexOf("images.Text") });
  return { place, templates, needed, unneeded: new Set() };
}

/** Whether it has `images.Text` in an action, even in one that is never closed. */
function namesText(template: Template): boolean {
  if (!template.text.includes("images.Text")) return false;
  const statements = statementsOf(template);
  const unread = template.text.slice(statements.at(-1)?.end);
  return /\{\{.*images\.Text/s.test(unread) || statements.some(({ code }) => code.includes("images.Text"));
}

function recipeIn(templates: Template[]): Recipe | undefined {
  if (!templates.some(namesText)) return undefined;
  const { needed, unneeded } = needsOf(new Calls(templates), ["og:image"]);
  for (const template of new Set(needed.values())) if (namesText(template)) runWhatIsCheap(template, unneeded);
  for (const [{ pipeline }, template] of needed) {
    const text = invocationsIn(pipeline).find(({ name }) => name.text === "images.Text");
    if (text) return { place: placeOf({ template, start: text.name.start }), templates, needed, unneeded };
  }
  return undefined;
}

/** A slip in the template that draws stops the author's build, so it should stop ours, even where og:image is sound. */
function runWhatIsCheap(template: Template, unneeded: Set<Statement>): void {
  for (const statement of statementsOf(template)) {
    const { code, pipeline, parent, block } = statement;
    const setters = operandsIn(pipeline).flatMap(({ variable }) => variable?.setBy ?? []);
    const conditions = [...armsFrom(parent), ...(block?.arms.filter(({ start }) => start < statement.start) ?? [])];
    if (!COSTLY.test(code) && ![...setters, ...conditions].some((one) => unneeded.has(one))) unneeded.delete(statement);
  }
}

/** @param tags such as "og:image" */
export function needsOf(calls: Calls, tags: string[]): Pick<Recipe, "needed" | "unneeded"> {
  const needs = new Needs(calls, tags, false);
  return [...needs.needed.keys()].some(({ code }) => USES_SCRATCH.test(code)) ? new Needs(calls, tags, true) : needs;
}

/** What some tags need. A partial that does not print the tag is called for its value, and so is needed whole. */
class Needs {
  readonly needed = new Map<Statement, Template>();
  readonly unneeded = new Set<Statement>();
  readonly #calls: Calls;
  readonly #tags: string[];
  readonly #followsScratch: boolean;
  readonly #visited = new Set<Body>();

  /** @param followsScratch whether whatever sets a Scratch or a Store before the tag is needed too. */
  constructor(calls: Calls, tags: string[], followsScratch: boolean) {
    this.#calls = calls;
    this.#tags = tags;
    this.#followsScratch = followsScratch;
    for (const { body } of calls.roots) if (this.#tagSteps(body).length > 0) this.#visit(body, true);
  }

  #visit(body: Body, isRoot: boolean): void {
    if (this.#visited.has(body) || partialName(body.template.name) === WRAP_PARTIAL) return;
    this.#visited.add(body);
    const statements = statementsOf(body.template).filter((statement) => isIn(body, statement));
    const tags = this.#tagSteps(body);
    const needed = tags.length > 0 ? neededFor(this.#startsOf(body, statements, tags, isRoot), statements) : undefined;
    for (const statement of statements) {
      if (needed && !needed.has(statement)) {
        this.unneeded.add(statement);
        continue;
      }
      this.needed.set(statement, body.template);
      const steps = body.steps.filter(({ action }) => action?.start === statement.start);
      for (const target of steps.flatMap((step) => this.#targets(step))) this.#visit(target, false);
    }
  }

  /** Where the search starts: the tags, and what affects them without a variable, such as a `return` or a Scratch. */
  #startsOf(body: Body, statements: Statement[], tags: TemplateStep[], isRoot: boolean): TextRange[] {
    const printers = statements.filter(({ start }) => tags.some((tag) => tag.start === start));
    const held = printers.flatMap(({ sets }) => sets);
    const starts = statements.filter(
      ({ keyword, code, pipeline }) =>
        /^(return|break|continue)$/.test(keyword) ||
        /\|\s*return$/.test(code) ||
        // The recipe's own word on a font that is missing is better than Hugo's.
        (code.startsWith("errorf") && namesText(body.template)) ||
        operandsIn(pipeline).some(({ variable }) => variable && held.includes(variable)),
    );
    if (!this.#followsScratch) return [...tags, ...starts];

    const headEnd = isRoot ? 0 : (body.steps.find(({ kind }) => kind === "close")?.start ?? Infinity);
    const last = Math.max(headEnd, ...tags.map(({ start }) => start));
    const sets = ({ template }: Body): boolean => SETS_SCRATCH.test(template.text);
    const setters = [
      ...statements.filter(({ code }) => SETS_SCRATCH.test(code)),
      ...body.steps.filter((step) => this.#reached(step).some(sets)),
    ];
    return [...tags, ...starts, ...setters.filter(({ start }) => start < last)];
  }

  /** The steps that print those tags, by themselves or through what they call. */
  #tagSteps(body: Body): TemplateStep[] {
    const prints = (step: TemplateStep): boolean =>
      this.#calls.tagsOf(step).some((tag) => this.#tags.includes(tag)) || [META, SWAP].includes(step.call?.name ?? "");
    return body.steps.filter((step) => prints(step) || this.#reached(step).some(({ steps }) => steps.some(prints)));
  }

  /** All that a step may run, at any depth. */
  #reached(step: TemplateStep): Body[] {
    const reached = new Set(this.#targets(step));
    for (const { steps } of reached)
      for (const target of steps.flatMap((one) => this.#targets(one))) reached.add(target);
    return [...reached];
  }

  readonly #targets = perObject((step: TemplateStep): Body[] => {
    if (!step.call) return [];
    return this.#calls.targets(this.#calls.tagsOf(step).includes("og:image") ? PAGE_IMAGES : step.call);
  });
}

function isIn({ name }: Body, statement: Statement): boolean {
  const definedAs = definitionOf(statement)?.name;
  if (definedAs === undefined) return name === undefined;
  return name === `template:${definedAs}` || name === `partial:${partialName(definedAs)}`;
}

/** The statements in these ranges, the conditions around them, what sets their variables, and so on from those. */
function neededFor(ranges: TextRange[], statements: Statement[]): Set<Statement> {
  const around = ({ start, end }: TextRange): Statement[] =>
    statements.filter((statement) => statement.start < end && blockEnd(statement) > start);
  const needed = new Set(ranges.flatMap(around));
  for (const statement of needed) {
    const setters = operandsIn(statement.pipeline).flatMap(({ variable }) => variable?.setBy ?? []);
    for (const other of [...around(statement), ...setters]) needed.add(other);
  }
  return needed;
}

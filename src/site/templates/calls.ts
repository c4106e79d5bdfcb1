// Which template calls which, and which of them have to do with a page's head. Given
//
//   baseof.html   <head>{{ partial "head.html" . }}</head><body>{{ partial "footer.html" . }}
//   head.html     {{ template "_internal/opengraph.html" . }}
//   footer.html   <p>Bye</p>
//
// `roots` is baseof.html, and `targets` of its first call is the body of head.html. `tagsOf` the call in head.html is
// ["og:image"], which Hugo's embedded template writes. So head.html `isWorthFollowing`, and footer.html is not.

import { actionsIn } from "./actions.js";
import { partialName, type Template } from "./layouts.js";
import { type Body, type Call, IMAGE_TAG, outlineOf, type TemplateStep } from "./outline.js";

export const META = "partial:og-card/meta";
export const SWAP = "partial:og-card/wire/swap";
export const DROP = "partial:og-card/wire/drop";

/** Hugo's own templates that write image tags, by each name that they go by. */
const EMBEDDED = /^(?:template:_internal\/|partial:(?:og-card\/embedded\/)?)(opengraph|twitter_cards)(?:\.html)?$/;
const KNOWN = /^partial:(og-card\/|_funcs\/|(schema|google_analytics|disqus|pagination)$)/;
const EMBEDDED_TAGS: Record<string, string[]> = {
  opengraph: ["og:image"],
  twitter_cards: ["twitter:card", "twitter:image"],
};

/** Files that never write a page's head. */
const ELSEWHERE = /(^|\/)(_?shortcodes|_markup)\/|^(_default\/)?alias\./;

export function isOurs(template: Template): boolean {
  return partialName(template.name)?.startsWith("og-card/") ?? false;
}

/** Whether an author would look for meta tags in a partial of this name. */
export function soundsLikeHead({ name }: Template): boolean {
  return /partials\/(.*\/)?[^/]*(head(?!ing)|meta|seo|social|graph|twitter|custom|exten|extra)[^/]*$/i.test(name);
}

export class Calls {
  /** The main text of each template that Hugo may start a page with. */
  readonly roots: { body: Body }[] = [];
  /** The partials with nothing in them, which a theme offers for its users to fill. */
  readonly hooks = new Set<Template>();
  private readonly bodies = new Map<string, Body[]>();
  private readonly called = new Set<string>();
  private readonly leadsToTags = new Set<Body>();
  private readonly namesImageTags: boolean;

  constructor(templates: Template[]) {
    const isUsed = ({ name }: Template): boolean => partialName(name) !== undefined || !ELSEWHERE.test(name);
    const theirs = templates.filter((template) => !isOurs(template) && isUsed(template));
    for (const template of theirs) this.add(template);
    // `<meta property="{{ $name }}">` needs the name from somewhere.
    const naming = new RegExp(`${IMAGE_TAG.source}|["\`](og|twitter)(:(%[sv])?)?["\`]`);
    this.namesImageTags = theirs.some(({ text }) => actionsIn(text).some(({ code }) => naming.test(code)));

    const all = (): Body[] => [...this.roots.map(({ body }) => body), ...[...this.bodies.values()].flat()];
    const steps = all().flatMap((body) => body.steps);
    for (const { call } of steps) if (call && !call.isComputed) this.called.add(call.name);
    for (const step of steps) this.addOptionalHook(step);

    for (let size = -1; size !== this.leadsToTags.size; ) {
      size = this.leadsToTags.size;
      for (const body of all()) if (body.steps.some((step) => this.matters(step))) this.leadsToTags.add(body);
    }
  }

  /**
   * What a call may run. A computed name may be any partial that nothing calls by name. Since 0.146 Hugo takes what
   * follows a dot for a language or a format, so "seo.en" may run seo.html, and "seo" may run seo.en.html.
   */
  targets({ name, isComputed }: Call): Body[] {
    if (!name.startsWith("partial:")) return this.bodies.get(name) ?? [];
    const plain = name.replace(/\.[^/]*$/, "");
    const named = isComputed ? plain !== name && plain : [name, plain].find((key) => this.bodies.has(key));
    const isVariant = (key: string): boolean => key.startsWith(isComputed ? name : `${name}.`) && !this.called.has(key);
    return [...this.bodies.keys()].flatMap((key) =>
      key === named || isVariant(key) ? (this.bodies.get(key) ?? []) : [],
    );
  }

  /** The image tags that a step writes by itself. */
  tagsOf(step: TemplateStep): string[] {
    if (step.tag) return [step.tag];
    if (step.kind === "computed") {
      const isSocial = /["'](og|twitter):/.test(step.template.text.slice(step.start, step.end));
      return isSocial || this.namesImageTags ? Object.values(EMBEDDED_TAGS).flat() : [];
    }
    if (!step.call || this.bodies.has(step.call.name)) return [];
    return EMBEDDED_TAGS[EMBEDDED.exec(step.call.name)?.[1] ?? ""] ?? [];
  }

  /** An HTML partial that is neither on this disk nor Hugo's nor ours. If the site builds, a remote module has it. */
  isUnseen({ name, isComputed }: Call): boolean {
    return !isComputed && !this.bodies.has(name) && /^partial:[^.]*$/.test(name) && !KNOWN.test(name);
  }

  /** Whether a body opens or closes a head, writes an image tag, calls us or could, by itself or through others. */
  isWorthFollowing(body: Body): boolean {
    return this.leadsToTags.has(body);
  }

  private matters(step: TemplateStep): boolean {
    if (step.kind === "open" || step.kind === "close" || this.tagsOf(step).length > 0) return true;
    if (step.kind === "end") return this.hooks.has(step.template) || soundsLikeHead(step.template);
    if (!step.call) return false;
    return [META, SWAP].includes(step.call.name) || this.targets(step.call).some((body) => this.leadsToTags.has(body));
  }

  private add(template: Template): void {
    const { main, defined, isEmpty } = outlineOf(template);
    const name = partialName(template.name);
    if (isEmpty && name !== undefined) this.hooks.add(template);
    if (name === undefined) this.roots.push({ body: main });
    else if (!this.bodies.has(`partial:${name}`)) this.bodies.set(`partial:${name}`, [main]);
    for (const body of defined) {
      if (body.name) this.bodies.set(body.name, [...(this.bodies.get(body.name) ?? []), body]);
    }
  }

  private addOptionalHook(step: TemplateStep): void {
    if (!step.call || this.bodies.has(step.call.name)) return;
    // With an `else`, making the file would take away what the theme writes in its absence.
    const name = step.branches.map(({ code, hasElse }) => !hasElse && testedFile(code, step.call)).find(Boolean);
    if (name) this.add({ name, path: undefined, text: "", access: "copy" });
  }
}

/** The file's name, if the condition is only that the called partial exists. */
export function testedFile(condition: string, call: Call | undefined): string | undefined {
  const name = /^if\s*\(?\s*templates\.Exists\s+["`]([\w/-]+\.html)["`]\s*\)?$/.exec(condition)?.[1];
  return name && `partial:${partialName(name)}` === call?.name ? name : undefined;
}

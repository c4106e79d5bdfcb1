// Follows each page template through its calls, in the order in which Hugo would write the page. Given
//
//   baseof.html   <head>{{ partialCached "head.html" . }}</head>
//   head.html     {{ if .IsPage }}<meta property="og:image" content="a.png">{{ end }}
//
// there is one head, with these visits: <head>, the call, the image tag, the end of head.html, </head> and the end of
// baseof.html. The tag's visit says that it is reached `through` the call, under the branch `if .IsPage`, in the head,
// and that it `isCached`.

import { Calls, DROP, META, SWAP, testedFile } from "./calls.js";
import type { Template } from "./layouts.js";
import type { Body, Branch, TemplateStep } from "./outline.js";

/** One step, reached in one way. */
export interface Visit {
  step: TemplateStep;
  head: Head;
  /** The calls that led here, the outermost first. */
  through: Visit[];
  branches: Branch[];
  /** Inside a `partialCached`: it runs for one page, and all the others get that page's result. */
  isCached: boolean;
  /** The dot is known to be the page. */
  hasPage: boolean;
  /** Of a call: the head closes inside it. */
  closesHead: boolean;
  isInHead: boolean;
  /** Whenever it runs, a `<body>` has been written. Platforms read no tag there. */
  isInBody: boolean;
}

/** One kind of page: what a template writes from an `<html>` on. */
export interface Head {
  /** The main text of that template. */
  root: Body;
  visits: Visit[];
  /** The conditions of the head itself. What runs under no others runs whenever the head is written. */
  branches: Branch[];
}

export interface Trace {
  calls: Calls;
  heads: Head[];
}

/** Far more than any theme takes; calls that fan out at every level would never end. */
const MAX_VISITS = 20_000;

export function trace(templates: Template[]): Trace {
  const calls = new Calls(templates);
  return {
    calls,
    heads: calls.roots.flatMap(({ body }) => (calls.isWorthFollowing(body) ? headsOf(calls, body) : [])),
  };
}

function headsOf(calls: Calls, root: Body): Head[] {
  let head: Head = { root, visits: [], branches: [] };
  const heads = [head];
  let state = "before" as "before" | "in" | "after";
  let bodyTags: Visit[] = [];

  function follow(
    body: Body,
    from: Pick<Visit, "through" | "branches" | "isCached" | "hasPage">,
    bodies: Body[],
  ): void {
    for (const step of body.steps) {
      const { call } = step;
      const targets = call ? calls.targets(call) : [];
      const own = step.branches.filter(({ code }) => targets.length === 0 || !testedFile(code, call));
      const branches = [...from.branches, ...own];
      const hasPage = from.hasPage && !own.some(({ code }) => /\b(with|range)\b/.test(code));

      if (step.kind === "open") {
        if (state === "after") {
          head = { root, visits: [], branches };
          heads.push(head);
        }
        state = "in";
        bodyTags = [];
        head.branches = branches;
        // What came between <html> and <head> was not in the head after all.
        for (const visit of head.visits) visit.isInHead = false;
      }
      const isInBody = bodyTags.some((tag) => tag.branches.every((branch) => branches.includes(branch)));
      const visit = { ...from, step, head, branches, hasPage, closesHead: false, isInHead: state === "in", isInBody };
      head.visits.push(visit);
      if (step.kind === "close" && /^<body/i.test(step.template.text.slice(step.start, step.end))) bodyTags.push(visit);
      if (step.kind === "close" && state === "in") {
        state = "after";
        // `{{ if }}<head a>{{ else }}<head b>{{ end }}` is one head, under no condition.
        head.branches = head.branches.filter((branch) => branches.includes(branch));
        for (const caller of from.through) caller.closesHead ||= caller.head === head;
      }

      if (!call || head.visits.length > MAX_VISITS) continue;
      const isSure = targets.length === 1 && !call.isComputed && (step.isWhole || call.name.startsWith("template:"));
      for (const target of targets) {
        if (bodies.includes(target) || !calls.isWorthFollowing(target)) continue;
        const inner = {
          through: [...from.through, visit],
          branches: isSure ? branches : [...branches, { code: call.name }],
          isCached: from.isCached || call.isCached,
          hasPage: passesPage(visit),
        };
        follow(target, inner, [...bodies, target]);
      }
    }
  }

  follow(root, { through: [], branches: [], isCached: false, hasPage: true }, [root]);
  return heads.filter(({ visits }) => visits.some(({ step }) => step.kind === "open" || writesCard(step)));
}

/** The calls that led to a visit, and then its own step. */
export function stepsTo(visit: Visit): TemplateStep[] {
  return [...visit.through, visit].map(({ step }) => step);
}

/** Whether a call's argument is known to be the page. */
export function passesPage({ step, hasPage }: Visit): boolean {
  const argument = step.call?.argument ?? "";
  return argument === "page" || (hasPage && [".", "$", ".Page", "$.Page"].includes(argument));
}

function writesCard({ call }: TemplateStep): boolean {
  return call?.name === META || call?.name === SWAP;
}

/** Whether a step's output goes through one of our partials. */
export function isPipedTo(name: typeof SWAP | typeof DROP, { action }: TemplateStep): boolean {
  return action !== undefined && new RegExp(`\\|\\s*partial\\s+"${name.slice("partial:".length)}`).test(action.code);
}

const NO_CARD = /^if not \(partial "og-card\/publish\/image|^else (with|if) \(?partial "og-card\/publish\/image/;

/** Whether what a visit writes is already kept off pages that have a card. */
export function isDropped(visit: Visit): boolean {
  return [...visit.through, visit].some(
    ({ step, isCached }) =>
      !isCached && (isPipedTo(DROP, step) || step.branches.some(({ code }) => NO_CARD.test(code))),
  );
}

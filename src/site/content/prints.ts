// Whether a template prints the page's body. A condition that has the body in just one of its arms is a lock, and its
// keys are noted. It goes by patterns, since its twin, layouts/partials/og-card/page/prints.html, has no parser.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { regexesOf } from "../../card/text/markup.js";
import { lowerCase } from "../../data/table.js";

export const TEMPLATE: Record<keyof typeof patterns.template, RegExp> = regexesOf(patterns.template);
const EVERY = regexesOf(patterns.template, "g");
const VARIABLE_CHARACTERS = 300;

/** A key of front matter: it keeps the body from being printed if it is set, or if it is false, or has it printed. */
export interface Key {
  effect: "locks" | "locksIfFalse" | "opensIfTrue";
  path: string[];
}

/** Undefined if the template does not print the body. */
export type Prints =
  | {
      /** "always" is on a page with no keys of its own, and "underKey" only on others. */
      when: "always" | "underKey";
      keys: Key[];
    }
  | undefined;

/** What the templates of one layout share. */
export interface Reading {
  /** Hugo's `.Type`. */
  type: string;
  read(name: string, folders: string[]): string;
  /** The answer for each template that is called, by "partial header" or the like. */
  calls: Map<string, Prints>;
}

/** The usual arm is the one that a page with none of the block's keys takes. */
type Arm = "usual" | "other";

interface Block {
  test: string;
  /** What the dot stands for, if this arm sets it. */
  dot: string;
  keys: string[][];
  arm: Arm;
  printsIn: Set<Arm>;
  /** An `else if`, which shares its `end`. */
  isElse: boolean;
}

export function printsOf(text: string, reading: Reading): Prints {
  const callsBody = followCalls(text, reading);
  if (!callsBody && !TEMPLATE.body.test(text)) return undefined;

  let when: "always" | "underKey" | undefined;
  const found = new Set<Key>();
  const variables = new Map<string, string>();
  /** The innermost first. */
  const open: Block[] = [];
  for (const [, written = ""] of text.matchAll(EVERY.action)) {
    const isElse = /^else\b/.test(written);
    if (open[0] && isElse) Object.assign(open[0], { arm: open[0].arm === "usual" ? "other" : "usual", dot: "" });

    // Each variable, and the dot, is spelled out.
    const [, variable, isNew, value] = TEMPLATE.assignment.exec(written) ?? [];
    let action = (value || written)
      .replace(EVERY.siteParam, "")
      .replace(EVERY.variable, (name) => `(${variables.get(name)?.slice(0, VARIABLE_CHARACTERS) ?? ""})`);
    if (TEMPLATE.usesDot.test(written)) for (const { dot } of open) action += ` ${dot}`;

    const [, how, name] = TEMPLATE.call.exec(action) ?? [];
    const here: Prints = TEMPLATE.body.test(action)
      ? { when: "always", keys: [] }
      : reading.calls.get(`${how} ${name}`);
    const keyword = TEMPLATE.opening.exec(written)?.[1];
    if (here && !variable && (!keyword || keyword === "block") && !TEMPLATE.notShown.test(action)) {
      for (const { printsIn, arm } of open) printsIn.add(arm);
      const isUnderKey = open.some(({ keys, arm }) => keys.length > 0 && arm === "other");
      if (when !== "always") when = isUnderKey ? "underKey" : here.when;
      for (const key of here.keys) found.add(key);
    }

    if (variable) {
      // A variable that is set again depends on the conditions around that, and may keep its old value.
      if (!isNew) {
        for (const { keys, test } of open) if (keys.length > 0) action = `${test} ${action}`;
        action += ` ${variables.get(variable) ?? ""}`;
      }
      variables.set(variable, action.replaceAll("$", ""));
    } else if (keyword) open.unshift(blockOf(keyword, action, isElse));
    else if (written === "end") {
      const closed = open.splice(0, open.findIndex((block) => !block.isElse) + 1);
      for (const key of closed.flatMap(keysOf)) found.add(key);
    }
  }
  return when && { when, keys: [...found] };
}

/** Reads the partials and views that a template calls. Returns whether one of them prints the body. */
function followCalls(text: string, reading: Reading): boolean {
  const { calls, type, read } = reading;
  const answers = [...text.matchAll(EVERY.call)].map(([, how, name = ""]) => {
    const id = `${how} ${name}`;
    if (!calls.has(id) && how !== "block" && !name.startsWith("og-card/")) {
      // Set first, since a partial may call itself.
      calls.set(id, undefined);
      const folders = how === "Render" ? ["", "_default/", `${type}/`] : ["partials/", "_partials/"];
      calls.set(id, printsOf(read(name, folders), reading));
    }
    return calls.get(id);
  });
  return answers.some(Boolean);
}

function blockOf(keyword: string, test: string, isElse: boolean): Block {
  const keys = keyword === "if" || keyword === "with" ? [...test.matchAll(EVERY.key)] : [];
  return {
    test,
    dot: keyword === "with" || keyword === "range" ? test : "",
    keys: keys.map(([, key = ""]) => lowerCase(key).split(".")),
    arm: TEMPLATE.negated.test(test) ? "usual" : "other",
    printsIn: new Set(),
    isElse,
  };
}

function keysOf({ test, keys, printsIn }: Block): Key[] {
  const as = (effect: Key["effect"]): Key[] => keys.map((path) => ({ effect, path }));
  if (printsIn.has("other")) return TEMPLATE.bareKey.test(test) ? as("opensIfTrue") : [];
  return printsIn.has("usual") ? as(TEMPLATE.offSwitch.test(test) ? "locksIfFalse" : "locks") : [];
}

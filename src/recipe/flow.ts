// Where a value in a template comes from, as far as the parser can say. It does not look into partials or a Scratch. In
//
//   {{ $y := 100 }}{{ if gt (len .Title) 40 }}{{ $y = add $top 20 }}{{ end }}
//
// the choices of `$y` are 100 and the sum. Its terms are those, `$top` and 20. Its sources also have the condition.

import {
  armsFrom,
  lastInvocation,
  type Operand,
  onlyOperand,
  operandsIn,
  type Pipeline,
  type Statement,
  stringOf,
} from "../site/templates/parse.js";

export type DictEntry = [key: string, value: Pipeline];

/** The functions that give one of their arguments. */
const CHOOSES = /^(or|(compare\.)?[Dd]efault|cond|compare\.Conditional|int|float|math\.(Min|Max))$/;
/** A variable, the dot or parentheses, and perhaps one field of that. */
const HOLDER = /^(?:\.|(?:\$\w*|\(.*\))?(?:\.(\w+))?)$/s;

/** What the value may be as a whole, on one page or another. */
export function choicesOf(value: Pipeline, seen: Set<Operand> = new Set()): Pipeline[] {
  return reached(value, (one) => passedOn(one, seen));
}

/** Its choices, and what is added up to make them. */
export function termsOf(value: Pipeline): Pipeline[] {
  const seen = new Set<Operand>();
  return reached(value, (one) => {
    const { name, args = [] } = lastInvocation(one) ?? {};
    if (/^(add|math\.Add)$/.test(name?.text ?? "")) return args;
    return /^(sub|math\.Sub)$/.test(name?.text ?? "") ? args.slice(0, 1) : passedOn(one, seen);
  });
}

/** The value, and all that its variables are ever set to. */
export function sourcesOf(value: Pipeline): Pipeline[] {
  return reached(value, (one) => settersIn(one).map(({ pipeline }) => pipeline));
}

/** Its sources, and the conditions under which they are set. */
export function causesOf(value: Pipeline): Pipeline[] {
  const withConditions = (setter: Statement): Statement[] => [setter, ...armsFrom(setter.parent)];
  return reached(value, (one) =>
    settersIn(one)
      .flatMap(withConditions)
      .map(({ pipeline }) => pipeline),
  );
}

/** The entries of each `dict` that the value may be, less those that a `merge` replaces. */
export function entriesOf(value: Pipeline, seen: Set<Operand> = new Set()): DictEntry[] {
  return choicesOf(value, seen).flatMap((choice) => {
    const { name, args = [] } = lastInvocation(choice) ?? {};
    if (/^(dict|collections\.Dictionary)$/.test(name?.text ?? "")) {
      return args.flatMap((key, i): DictEntry[] =>
        i % 2 ? [] : [[stringOf(onlyOperand(key)) ?? "", args[i + 1] ?? []]],
      );
    }
    if (!name || !/^(merge|collections\.Merge)$/.test(name.text) || seen.has(name)) return [];
    seen.add(name);
    return args.map((arg) => entriesOf(arg, seen)).reduce(merged, []);
  });
}

function merged(earlier: DictEntry[], later: DictEntry[]): DictEntry[] {
  return [...earlier.filter(([key]) => !later.some(([other]) => other.toLowerCase() === key.toLowerCase())), ...later];
}

/** @param seen what has been looked into, since a variable may be set from itself. */
function passedOn(value: Pipeline, seen: Set<Operand>): Pipeline[] {
  const operand = onlyOperand(value);
  if (!operand) {
    const { name, args = [] } = lastInvocation(value) ?? {};
    return CHOOSES.test(name?.text ?? "") ? args.slice(/cond/i.test(name?.text ?? "") ? 1 : 0) : [];
  }
  const [isHeld, field] = HOLDER.exec(operand.text) ?? [];
  if (!isHeld || seen.has(operand)) return [];
  const setters = operand.variable?.setBy.filter(({ keyword }) => keyword !== "range") ?? [];
  const held = operand.pipeline ? [operand.pipeline] : setters.map(({ pipeline }) => pipeline);
  if (field === undefined) return held;
  seen.add(operand);
  return held.flatMap((dict) => entriesOf(dict, seen)).flatMap(([key, entry]) => (key === field ? [entry] : []));
}

function settersIn(value: Pipeline): Statement[] {
  return operandsIn(value).flatMap(({ variable }) => variable?.setBy ?? []);
}

/** A value, and all that `next` leads to from there. */
function reached(value: Pipeline, next: (value: Pipeline) => Pipeline[]): Pipeline[] {
  // An argument is put in a new list each time that it is asked for, so it is known by what is in that.
  const keyOf = (one: Pipeline): unknown => onlyOperand(one) ?? one.at(-1);
  const all = new Map([[keyOf(value), value]]);
  for (const one of all.values())
    for (const other of next(one)) if (!all.has(keyOf(other))) all.set(keyOf(other), other);
  return [...all.values()];
}

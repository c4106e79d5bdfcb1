// What mends a layout error. The error's parts say which values could, and the adviser tries them.

import { fixedPart, textsOf } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import { cellWidth } from "../wrap/characters.js";
import type { Adviser, Changes, Goal } from "./advice.js";
import { type Inked, identityOf, type LayoutError } from "./layout-errors.js";

type ErrorOf<R> = Extract<LayoutError, { rule: R }>;

interface Move {
  inked: Inked;
  key: string;
  px: number;
  /** It keeps the card's design, so it comes before making anything smaller. */
  isMild: boolean;
}

const NUDGE_PX = 50;
/** The share of a size that is left, at least. With under half, it is no longer the design that its author chose. */
const LEAST_SHARE = { mild: 3 / 4, drastic: 1 / 2 };

/** To be rid of this error. */
export function goalOf(error: LayoutError): Goal {
  const identity = identityOf(error);
  return (_, errors) => !errors.includes(identity);
}

export function adviceFor(error: LayoutError, adviser: Adviser): string {
  const keys = [...keysOf(error)].join(", ");
  const together = `no one setting mends it, so shorten the text, or change ${keys} together in \`og-preview serve\``;
  return triedAdvice(error, adviser) ?? together;
}

/** The values that govern an error's parts. */
export function keysOf({ parts }: LayoutError): Set<string> {
  return new Set(parts.flatMap(({ part }) => [...part.size, ...part.x, ...part.y, ...(part.spacing ?? [])]));
}

/** Undefined if no one value mends it. */
export function triedAdvice(error: LayoutError, adviser: Adviser): string | undefined {
  if (error.rule === "rewrapped") return narrow(error, adviser);
  // Lines that Hugo adds push into other things, and moving those would be the wrong cure.
  const cause = adviser.errors.find(({ rule, parts }) => rule === "rewrapped" && error.parts.includes(parts[0]));
  if (cause) return `first lower ${cause.parts[0].part.budget}, so that Hugo breaks no line again`;

  const goal = goalOf(error);
  if (error.rule === "overlap" && error.parts[0] === error.parts[1]) return spread(error.parts[0], adviser, goal);
  const moves = movesFor(error, adviser.errors).filter(
    ({ px }) => !adviser.trials.isMildOnly || Math.abs(px) <= NUDGE_PX,
  );
  const [mild, drastic] = [moves.filter(({ isMild }) => isMild), moves.filter(({ isMild }) => !isMild)];
  return move(mild, adviser, goal) ?? shrink(error.parts, adviser, goal) ?? move(drastic, adviser, goal);
}

/** Sets a text's lines apart: to Hugo's own spacing, or else by as little as will do. */
function spread(inked: Inked, adviser: Adviser, goal: Goal): string | undefined {
  const [key] = inked.part.spacing ?? [];
  if (key === undefined) return undefined;
  const now = valueIn(key, inked, adviser.scene);
  return adviser.oneOf(key, [2], goal) ?? adviser.nearest(key, now, now + (inked.texts[0]?.size ?? 0), goal);
}

function movesFor(error: Exclude<LayoutError, { rule: "rewrapped" }>, all: LayoutError[]): Move[] {
  if (error.rule === "clipped") return movesInto(error, all);
  if (error.rule === "overlap") return movesApart(error.parts);
  const artwork = { part: fixedPart("artwork"), inks: [], texts: [], lines: [], box: error.shared };
  return movesApart([artwork, error.parts[0]]);
}

/** Lowers the wrap's budget: to one that suits every title, if the font has one, and else to one that suits this title. */
function narrow(error: ErrorOf<"rewrapped">, adviser: Adviser): string | undefined {
  const { parts } = error;
  const key = parts[0].part.budget as string;
  const sharing = textsOf(adviser.scene)
    .filter(({ part }) => part.budget === key)
    .map(({ part }) => `rewrapped: ${part.name}`);
  const goal: Goal = (_, errors) => !errors.some((error) => sharing.includes(error));
  const now = valueIn(key, parts[0], adviser.scene);
  const safe = Math.min(now - 1, adviser.trials.safeBudget?.(parts[0].part) ?? 0);
  const advice =
    adviser.oneOf(key, safe > 0 ? [safe] : [], goal) ?? adviser.nearest(key, now, Math.ceil(now / 2), goal);
  return advice ?? shrink(parts, adviser, goalOf(error));
}

/** One setting may move several clipped parts, so it must move by as much as the farthest of them needs. */
function movesInto({ parts: [inked], side }: ErrorOf<"clipped">, all: LayoutError[]): Move[] {
  const axis = side === "left" || side === "right" ? "x" : "y";
  const sign = side === "left" || side === "top" ? 1 : -1;
  const clips = all.filter((error) => error.rule === "clipped").filter((error) => error.side === side);
  const moved = (key: string): typeof clips => clips.filter(({ parts }) => parts[0].part[axis].includes(key));
  return inked.part[axis]
    .toSorted((a, b) => moved(b).length - moved(a).length)
    .map((key) => ({ inked, key, isMild: true, px: sign * Math.max(...moved(key).map(({ excess }) => excess)) }));
}

/** The shortest way apart first, by a setting that moves only one of the two. */
function movesApart([under, over]: [Inked, Inked]): Move[] {
  // Texts that share a left edge should keep it, and their order; a logo can go anywhere.
  const isMild = ({ part }: Inked, axis: "x" | "y", px: number): boolean =>
    part.isStacked || (axis === "y" && Math.abs(px) <= NUDGE_PX);
  const ways = (inked: Inked, { part, box }: Inked): Move[] =>
    (
      [
        ["y", Math.ceil(box.bottom - inked.box.top)],
        ["y", Math.floor(box.top - inked.box.bottom)],
        ["x", Math.ceil(box.right - inked.box.left)],
        ["x", Math.floor(box.left - inked.box.right)],
      ] as const
    ).flatMap(([axis, px]) =>
      inked.part[axis]
        .filter((key) => !part[axis].includes(key))
        .map((key) => ({ inked, key, px, isMild: isMild(inked, axis, px) })),
    );
  return [...ways(over, under), ...ways(under, over)].sort((a, b) => Math.abs(a.px) - Math.abs(b.px));
}

/** A setting may count from the far edge, or move a centred block by half of what it changes. */
function move(moves: Move[], adviser: Adviser, goal: Goal): string | undefined {
  for (const { inked, key, px } of moves.slice(0, 3)) {
    const values = [px, -px, 2 * px].map((by) => valueIn(key, inked, adviser.scene) + by);
    const advice = adviser.oneOf(key, values, goal);
    if (advice) return advice;
  }
  return undefined;
}

function shrink(parts: Inked[], adviser: Adviser, goal: Goal): string | undefined {
  const share = LEAST_SHARE[adviser.trials.isMildOnly ? "mild" : "drastic"];
  for (const inked of parts) {
    for (const key of inked.part.size) {
      const now = valueIn(key, inked, adviser.scene) || extentOf(key, inked);
      const advice = now > 1 && adviser.nearest(key, now, Math.ceil(now * share), goal);
      if (advice) return advice;
    }
  }
  return undefined;
}

function valueIn(key: string, inked: Inked, { values }: Scene): number {
  const value = inked.part.inForce?.[key] ?? (values as Changes)[key];
  return typeof value === "number" && (value !== 0 || key !== inked.part.budget) ? value : extentOf(key, inked);
}

/** What a limit that is not set comes to. */
function extentOf(key: string, { lines, box }: Inked): number {
  const extents: Record<string, number> = {
    width: box.right - box.left,
    height: box.bottom - box.top,
    maxChars: Math.max(0, ...lines.map(({ text }) => cellWidth(text))),
  };
  return extents[key.slice(key.lastIndexOf(".") + 1)] ?? 0;
}

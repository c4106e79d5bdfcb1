// Puts a layout fault into words: what is wrong, by how much, and what mends it. Which settings could mend it, the
// fault's parts say.

import type { CardScene } from "../card/scene.js";
import { quote } from "../errors.js";
import type { SettingKey } from "../settings/schema.js";
import { cellWidth } from "../wrap/characters.js";
import { type Adviser, firstOf, type Goal } from "./advice.js";
import { type Fault, type Inked, identityOf } from "./faults.js";
import { isMonospace } from "./metrics.js";
import type { Finding } from "./problem.js";
import { safeBudget } from "./room.js";

type FaultOf<R> = Extract<Fault, { rule: R }>;

/** What the words for one fault are made from. */
interface Case {
  scene: CardScene;
  adviser: Adviser;
  goal: Goal;
}

interface Move {
  inked: Inked;
  key: SettingKey;
  px: number;
  /** It keeps the card's design, so it comes before making anything smaller. */
  isMild: boolean;
}

const NUDGE_PX = 50;

export function layoutFindings(scene: CardScene, adviser: Adviser): Finding[] {
  return adviser.faults.map((fault) => {
    const identity = identityOf(fault);
    const message = messageOf(fault, { scene, adviser, goal: (_, errors) => !errors.includes(identity) });
    const parts = fault.parts.map(({ part }) => part);
    const field =
      parts.find((part) => part.field === "thumbnail")?.field ?? parts.findLast((part) => part.field)?.field;
    const settings = parts.flatMap(({ x, y, size, source }) => [...y, ...x, ...size, ...(source ? [source] : [])]);
    return { rule: fault.rule, message, ...(field ? { field } : { settings, identity }) };
  });
}

function messageOf(fault: Fault, one: Case): string {
  if (fault.rule === "rewrapped") {
    return `Hugo would break ${quote(fault.line)} again: it is ${fault.excess} px too wide; ${narrow(fault, one)}`;
  }
  const what = fault.rule === "clipped" ? describeClip(fault) : describeOverlap(fault);
  // Lines that Hugo adds push into other things, and moving those would be the wrong cure.
  const cause = one.adviser.faults.find(({ rule, parts }) => rule === "rewrapped" && fault.parts.includes(parts[0]));
  if (cause) return `${what}; first lower ${cause.parts[0].part.budget}, so that Hugo breaks no line again`;

  const moves = fault.rule === "clipped" ? movesInto(fault, one.adviser.faults) : movesApart(fault);
  const [mild, drastic] = [moves.filter(({ isMild }) => isMild), moves.filter(({ isMild }) => !isMild)];
  return `${what}; ${move(mild, one) ?? shrink(fault.parts, one) ?? move(drastic, one) ?? otherwise(fault.parts)}`;
}

function describeClip({ parts: [{ part }], side, excess }: FaultOf<"clipped">): string {
  return `the ${part.name} ${verb(part.name, "run")} ${excess} px off the ${side} edge`;
}

function describeOverlap({ parts: [under, over], shared }: FaultOf<"overlap">): string {
  const size = `${Math.ceil(shared.right - shared.left)}×${Math.ceil(shared.bottom - shared.top)} px`;
  return `the ${over.part.name} ${verb(over.part.name, "overlap")} the ${under.part.name} by ${size}`;
}

function verb(name: string, stem: string): string {
  return name.endsWith(" lines") ? stem : `${stem}s`;
}

/** The safe budget serves every title in a monospace font, so it comes before the nearest that serves this one. */
function narrow({ parts }: FaultOf<"rewrapped">, one: Case): string {
  const { scene, adviser } = one;
  const key = parts[0].part.budget as SettingKey;
  const sharing = scene.texts.filter(({ part }) => part.budget === key).map(({ part }) => `rewrapped: ${part.name}`);
  const goal: Goal = (_, errors) => !errors.some((error) => sharing.includes(error));
  const now = valueIn(key, parts[0], scene);
  const safe = isMonospace(scene.materials.font) ? [Math.min(now - 1, safeBudget(scene, parts[0].part))] : [];
  const advice =
    adviser.oneOf(
      key,
      safe.filter((cells) => cells > 0),
      goal,
    ) ?? adviser.nearest(key, now, Math.ceil(now / 2), goal);
  return advice ?? shrink(parts, one) ?? otherwise(parts);
}

/** Parts that one setting moves must all come in, so it goes by the farthest of them. */
function movesInto({ parts: [inked], side }: FaultOf<"clipped">, all: Fault[]): Move[] {
  const axis = side === "left" || side === "right" ? "x" : "y";
  const sign = side === "left" || side === "top" ? 1 : -1;
  const clips = all.filter((fault) => fault.rule === "clipped").filter((fault) => fault.side === side);
  const moved = (key: SettingKey): typeof clips => clips.filter(({ parts }) => parts[0].part[axis].includes(key));
  return inked.part[axis]
    .toSorted((a, b) => moved(b).length - moved(a).length)
    .map((key) => ({ inked, key, isMild: true, px: sign * Math.max(...moved(key).map(({ excess }) => excess)) }));
}

/** The shortest way apart first, by a setting that moves only one of the two. */
function movesApart({ parts: [under, over] }: FaultOf<"overlap">): Move[] {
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
function move(moves: Move[], { scene, adviser, goal }: Case): string | undefined {
  return firstOf(moves.slice(0, 3), ({ inked, key, px }) => {
    const values = [px, -px, 2 * px].map((by) => valueIn(key, inked, scene) + by);
    return adviser.oneOf(key, values, goal);
  });
}

/** To less than half, nothing would still be what its author meant. */
function shrink(parts: Inked[], { scene, adviser, goal }: Case): string | undefined {
  return firstOf(parts, (inked) =>
    firstOf(inked.part.size, (key) => {
      const now = valueIn(key, inked, scene) || extentOf(key, inked);
      return now > 1 ? adviser.nearest(key, now, Math.ceil(now / 2), goal) : undefined;
    }),
  );
}

function otherwise(parts: Inked[]): string {
  const keys = new Set(parts.flatMap(({ part }) => [...part.size, ...part.x, ...part.y]));
  return `no one setting mends it, so shorten the text, or change ${[...keys].join(", ")} together in \`og-preview serve\``;
}

function valueIn(key: SettingKey, inked: Inked, { settings }: CardScene): number {
  const value = inked.part.inForce?.[key] ?? settings[key];
  return typeof value === "number" && (value !== 0 || key !== inked.part.budget) ? value : extentOf(key, inked);
}

/** What a limit that is not set comes to. */
function extentOf(key: SettingKey, { inks, box }: Inked): number {
  const lines = inks.flatMap((ink) => ("lines" in ink ? ink.lines : []));
  const extents: Record<string, number> = {
    width: box.right - box.left,
    height: box.bottom - box.top,
    maxChars: Math.max(0, ...lines.map(({ text }) => cellWidth(text))),
  };
  return extents[key.slice(key.lastIndexOf(".") + 1)] ?? 0;
}

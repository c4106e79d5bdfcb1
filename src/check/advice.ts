// Puts a layout fault into words: what is wrong, by how much, and the value that mends it.

import type { CardScene } from "../card/scene.js";
import { quote } from "../errors.js";
import type { SettingKey, Settings } from "../settings/schema.js";
import { hasRoom } from "../wrap/wrap.js";
import { type Fault, faultsOf, identityOf, type Part, type PartName, rewrapsOf } from "./faults.js";
import { isMonospace } from "./metrics.js";
import type { Finding } from "./problem.js";
import { safeCells, safeMaxChars } from "./room.js";

/** The same page under changed settings. */
export type Retry = (changes: Partial<Settings>) => CardScene;

type Described = [what: string, fix: string];
type FaultOf<R> = Extract<Fault, { rule: R }>;
type NumberKey = { [K in SettingKey]-?: Settings[K] extends number | undefined ? K : never }[SettingKey];

/** The settings that place the parts which look the same on every page. */
const PLACED_BY: Partial<Record<PartName, SettingKey[]>> = {
  header: ["header.y", "header.x", "header.size", "header.text", "x"],
  prompt: ["y", "x", "size", "prompt"],
};

export function describeFaults(scene: CardScene, retry: Retry): Finding[] {
  const faults = faultsOf(scene);
  return faults.map((fault) => findingOf(fault, messageOf(fault, faults, scene, retry), scene));
}

function findingOf(fault: Fault, message: string, scene: CardScene): Finding {
  const { rule } = fault;
  const names = fault.parts.map((part) => part.name);
  const headerVaries = /\{(title|description)\}/.test(scene.settings["header.text"]);
  if (names.every((name) => name === "prompt" || (name === "header" && !headerVaries))) {
    return { rule, message, settings: names.flatMap((name) => PLACED_BY[name] ?? []), identity: identityOf(fault) };
  }
  if (names[0] === "thumbnail") return { rule, message, field: "thumbnail" };
  return { rule, message, field: names.at(-1) === "output" ? "description" : "title" };
}

function messageOf(fault: Fault, all: Fault[], scene: CardScene, retry: Retry): string {
  if (fault.rule === "rewrapped") return describeRewrap(fault, scene, retry);
  const [what, fix] = fault.rule === "clipped" ? describeClip(fault, all, scene) : describeOverlap(fault, scene);
  // Lines that Hugo adds push into other things, and moving those would be the wrong cure.
  const isKnockOn = all.some(
    ({ rule, parts }) => rule === "rewrapped" && fault.parts.some(({ name }) => name === parts[0].name),
  );
  return `${what}; ${isKnockOn ? "first lower maxChars, so that Hugo breaks no line again" : fix}`;
}

function describeRewrap({ parts: [text], line, excess }: FaultOf<"rewrapped">, scene: CardScene, retry: Retry): string {
  const { settings, font, width } = scene;
  const isOutput = text.name === "output";
  const key = isOutput ? "output.maxChars" : "maxChars";
  const isUsable = (maxChars: number): boolean => (isOutput ? maxChars > 0 : hasRoom({ ...settings, maxChars }));
  const isRewrapped = (maxChars: number): boolean =>
    rewrapsOf(retry({ [key]: maxChars })).some(({ parts }) => (parts[0].name === "output") === isOutput);

  // The safe value serves every title in a monospace font. Otherwise it is a guess, so this text is tried.
  const safe = isOutput ? safeCells(font, text.size, text.x, width) : safeMaxChars(settings, font, width);
  let mend = Math.min(settings[key] - 1, isMonospace(font) ? safe : 2 * safe);
  while (isUsable(mend) && isRewrapped(mend)) mend -= Math.ceil(mend / 64);

  const smaller = `lower ${isOutput ? "output.size" : "size"}`;
  const fix = isUsable(mend) ? `set ${key} to ${mend}, or ${smaller}` : `${smaller} or x`;
  return `Hugo would break ${quote(line)} again: it is ${excess} px too wide; ${fix}`;
}

function describeClip(
  { parts: [{ name, box }], side, excess }: FaultOf<"clipped">,
  all: Fault[],
  scene: CardScene,
): Described {
  const isVertical = side === "top" || side === "bottom";
  // The command and the output move together, so the value must bring the farthest of them in.
  const isPinned = (part: PartName): boolean =>
    part === "header" ||
    part === "thumbnail" ||
    (part === "output" && isVertical && scene.settings["output.y"] !== undefined);
  const together = all.flatMap((fault) =>
    fault.rule === "clipped" && fault.side === side && !isPinned(name) && !isPinned(fault.parts[0].name)
      ? fault.excess
      : [],
  );
  const by = Math.max(excess, ...together);
  const move = moveBy(name, isVertical, side === "left" || side === "top" ? by : -by, scene);
  const what = `the ${name} ${verb(name, "run")} ${excess} px off the ${side} edge`;
  if (side === "left" || side === "top") return [what, move];
  // Moving is no cure for what is larger than the image.
  const isTooLarge = by > (side === "right" ? box.left : box.top);
  return [what, isTooLarge ? shrink(name, side) : `${move}, or ${shrink(name, side)}`];
}

function shrink(name: PartName, side: "right" | "bottom"): string {
  if (name === "thumbnail") return `lower thumbnail.${side === "right" ? "width" : "height"}`;
  if (name === "header") return "lower header.size";
  const prefix = name === "output" ? "output." : "";
  return `lower ${prefix}size or ${prefix}${side === "right" ? "maxChars" : "maxLines"}`;
}

function describeOverlap({ parts: [under, over], shared }: FaultOf<"overlap">, scene: CardScene): Described {
  const size = `${Math.ceil(shared.right - shared.left)}×${Math.ceil(shared.bottom - shared.top)} px`;
  return [`the ${over.name} ${verb(over.name, "overlap")} the ${under.name} by ${size}`, separate(under, over, scene)];
}

function separate(under: Part, over: Part, scene: CardScene): string {
  const { settings } = scene;
  const drop = Math.ceil(under.box.bottom - over.box.top);
  if (under.name === "prompt" && over.name === "first line") {
    return "the prompt is wider than its cells, so shorten prompt or use a monospace font";
  }
  if ((under.name === "prompt" || under.name === "first line") && over.name === "continuation lines") {
    return set("linespacing", settings.linespacing + drop);
  }
  if (over.name === "output" && settings["output.y"] === undefined)
    return set("output.gap", settings["output.gap"] + drop);

  const width = Math.floor(under.box.right - over.box.right);
  if (under.name === "thumbnail" && over.name === "header" && settings["thumbnail.x"] === undefined && width > 0) {
    return `${set("thumbnail.width", width)}, or shorten header.text`;
  }
  return `${moveBy(over.name, true, drop, scene)}, or ${shrink(under.name, "bottom")}`;
}

/** The setting that moves a part along one axis, with its new value. */
function moveBy(name: PartName, isVertical: boolean, by: number, { settings: s, card }: CardScene): string {
  const moved = (key: NumberKey, otherwise: string): string =>
    s[key] === undefined ? otherwise : set(key, s[key] + by);
  if (name === "thumbnail") {
    return isVertical
      ? set("thumbnail.top", s["thumbnail.top"] + by)
      : moved("thumbnail.x", set("thumbnail.right", s["thumbnail.right"] - by));
  }
  if (name === "header")
    return isVertical ? set("header.y", s["header.y"] + by) : set("header.x", (s["header.x"] ?? s.x) + by);
  if (isVertical) return name === "output" ? moved("output.y", set("y", s.y + by)) : set("y", s.y + by);
  return name === "continuation lines" && card.grid.padPx < 0 ? set("padPx", card.grid.padPx + by) : set("x", s.x + by);
}

function set(key: NumberKey, value: number): string {
  return `set ${key} to ${value}`;
}

function verb(name: PartName, stem: string): string {
  return name === "continuation lines" ? stem : `${stem}s`;
}

// In the tuner, a change of a wrapped title's size, x, y or `padChars` takes the later lines along. A template that
// computes their place needs nothing from us. In one that has a number for it, that number follows.

import type { Scene } from "../drawing/scene.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { laterLines, sceneIn, titleText } from "../recipe/scenes.js";
import type { KnobValues } from "../recipe/values.js";
import type { Page } from "../site/content/page.js";
import { alignLaterLines } from "./later-lines.js";

export interface Followers {
  /** For each knob that places the title, those of the later lines that it takes along. */
  byLeader: Record<string, string[]>;
  /** The values of those that the moved knobs take along. */
  valuesUnder(values: KnobValues, moved: string[]): Promise<KnobValues>;
}

/** @param pages only those that it has loaded count. */
export function followersOf(producer: RecipeProducer, pages: Page[]): Followers {
  const longestFirst = pages.toSorted((a, b) => b.text.title.length - a.text.title.length);
  const page = longestFirst.find((one) => sceneIn(producer, one)?.title?.wrap);
  const byLeader = page ? leadersIn(producer, producer.sceneOf(page)) : {};

  async function valuesUnder(values: KnobValues, moved: string[]): Promise<KnobValues> {
    const ids = moved.flatMap((leader) => byLeader[leader] ?? []);
    if (!page || ids.length === 0) return {};
    // Hugo says where the title then is, since its place may be computed.
    const [[scene] = []] = await producer.scenesOf([{ values, pages: [page] }]);
    const aligned = scene ? alignLaterLines(producer, scene) : {};
    return Object.fromEntries(Object.entries(aligned).filter(([id]) => ids.includes(id)));
  }
  return { byLeader, valuesUnder };
}

function leadersIn(producer: RecipeProducer, scene: Scene): Followers["byLeader"] {
  const [first, later] = [titleText(scene)?.part, laterLines(scene)?.part];
  if (!first || !later) return {};
  const pads = producer.knobs.all.filter(({ key }) => key === "padChars").map(({ id }) => id);
  const leaders = {
    size: first.size,
    x: [...first.x, ...first.size, ...pads],
    y: [...first.y, ...first.size, ...(later.spacing ?? [])],
  };
  const byLeader: Followers["byLeader"] = {};
  for (const id of Object.keys(alignLaterLines(producer, scene))) {
    for (const leader of leaders[later.x.includes(id) ? "x" : later.y.includes(id) ? "y" : "size"])
      byLeader[leader] = [...(byLeader[leader] ?? []), id];
  }
  return byLeader;
}

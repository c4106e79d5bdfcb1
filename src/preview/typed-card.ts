// One card for a typed title, with what the CLI and the library say about it.

import { type Problem, published } from "../check/problem.js";
import type { Scene } from "../drawing/scene.js";
import type { ImageFormat } from "../paint/encode.js";
import { drawCard } from "./draw.js";
import { judgePixels, type Preview, type Producer } from "./producer.js";
import { SharedProblems } from "./report.js";

/**
 * @param asked a format to use in place of the card's own.
 * @throws InputError for anything that keeps the card from being drawn.
 */
export async function drawTyped(
  producer: Producer,
  preview: Preview & { scene: Scene },
  guides?: boolean,
  asked?: ImageFormat,
): Promise<{ png: Buffer; format: ImageFormat; problems: Problem[] }> {
  const shared = new SharedProblems(producer);
  const { scene, problems } = shared.add(await judgePixels(preview));
  const format = asked ?? scene.format;
  return { png: await drawCard(scene, guides, format), format, problems: [...shared.all, ...problems].map(published) };
}

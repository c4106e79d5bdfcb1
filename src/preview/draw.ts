import type { CardScene } from "../card/scene.js";
import { paintGuides } from "../paint/guides.js";
import { paint } from "../paint/paint.js";
import { encodePng } from "../paint/png.js";

/** The one way from a card's scene to its PNG, for the CLI, the library and the tuner. */
export async function drawCard(scene: CardScene, guides: boolean = false): Promise<Buffer> {
  const raster = await paint(scene);
  if (guides) paintGuides(raster, scene);
  return encodePng(raster);
}

import { Budget } from "../base/budget.js";
import { type Problem, published } from "../check/problem.js";
import type { Scene } from "../drawing/scene.js";
import { encode, FORMATS, type ImageFormat } from "../paint/encode.js";
import { paintGuides } from "../paint/guides.js";
import { paint } from "../paint/paint.js";
import { paintPaletted } from "../paint/palette.js";
import type { PictureCache } from "../paint/picture-cache.js";
import { encodePaletted } from "../paint/png.js";
import { judgePixels, type Preview, type Producer } from "./producer.js";
import { SharedProblems } from "./report.js";

/** Room for four cards of the usual size. While one is painted, other threads encode the rest. */
const pixelsInFlight = new Budget(4 * 1200 * 630);

/**
 * The one way from a card's scene to its file, for the CLI, the library and the tuner. However many cards are asked for
 * at once, only a few hold pixels; the rest wait in order.
 */
export async function drawCard(
  scene: Scene,
  guides: boolean = false,
  format: ImageFormat = scene.format,
  cache?: PictureCache,
): Promise<Buffer> {
  const finished = await scene.drawnByHugo?.();
  if (finished?.format === format && !guides) return FORMATS[format].mark(finished.bytes());
  const drawing = finished
    ? { width: finished.width, height: finished.height, background: finished, operations: [] }
    : scene;
  return pixelsInFlight.spend(scene.width * scene.height, async () => {
    const scale = cache?.scaled.bind(cache);
    const paletted = format === "png" && !guides && (await paintPaletted(drawing, scale));
    if (paletted) return encodePaletted(paletted);
    const raster = await paint(drawing, scale);
    if (guides) paintGuides(raster, scene);
    return encode(raster, format);
  });
}

/**
 * A typed title's card, with its problems and the site's.
 * @throws InputError for anything that keeps the card from being drawn.
 */
export async function drawTyped(
  producer: Producer,
  preview: Preview & { scene: Scene },
  guides?: boolean,
  format: ImageFormat = preview.scene.format,
): Promise<{ png: Buffer; format: ImageFormat; problems: Problem[] }> {
  const shared = new SharedProblems(producer);
  const { scene, problems } = shared.add(await judgePixels(preview));
  return { png: await drawCard(scene, guides, format), format, problems: [...shared.all, ...problems].map(published) };
}

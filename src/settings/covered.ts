// Twin of og-card/settings/covered.html: how a page's cover changes its settings.

import type { Picture } from "../image/picture.js";
import type { Settings } from "./schema.js";
import { changed, type Source } from "./settings.js";

/** 600 px or more, and wider than 16:10. A PNG or a GIF is seldom a photo, and need only be wider than it is tall. */
export function isWide({ format, width, height }: Picture): boolean {
  return width >= 600 && (format === "png" || format === "gif" ? width > height : width * 10 > height * 16);
}

/**
 * The look of a page whose cover is wide, if it has one for that. A page's own look is meant for any cover.
 * @param own the page's cascades, its front matter and the flags.
 */
export function wideLookOf(settings: Settings, own: readonly Source[]): string | undefined {
  const last = own.findLast(({ values }) => values.look || values.wideLook !== undefined);
  return (last ? last.values.wideLook : settings.wideLook) || undefined;
}

/** With `thumbnail.gap`, the command goes below the cover, which takes the place of the header and the output. */
export function belowCover(s: Settings): Settings {
  const gap = s["thumbnail.gap"];
  if (gap === undefined) return s;
  const y = Math.max(s.y, s["thumbnail.top"] + s["thumbnail.height"] + gap);
  return changed(s, { y, "header.text": "", "output.text": "", "home.output": "" });
}

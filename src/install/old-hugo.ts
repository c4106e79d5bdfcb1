// Whether the author's Hugo would still build the site once it has cards.

import { attempt, InputError } from "../errors.js";
import { displayPath, readBytes } from "../files/read.js";
import { countRows } from "../image/count-rows.js";
import { BadPictureError, looksWhole, parsePicture } from "../image/picture.js";
import { LIMITS } from "../limits.js";
import { ownImageOf } from "../preview/own-image.js";
import type { Previewer } from "../preview/previewer.js";
import { runHugoSync } from "../site/config/hugo-program.js";

/** The oldest that the partials are tested on, and the first whose templates can go on after an error. */
const [OLDEST, FIRST_WITH_TRY] = ["0.131", "0.141"];

/**
 * Undefined too if there is no Hugo here to ask.
 * @param first has the settings that the site is to get; undefined if it has cards already
 */
export async function whyHugoIsTooOld(root: string, first: Previewer | undefined): Promise<string | undefined> {
  const { stdout } = runHugoSync(["version"], root, 10_000);
  const version = /\bv(\d+\.\d+(\.\d+)?)/.exec(stdout ?? "")?.[1];
  const isBefore = (other: string): boolean => !!version && version.localeCompare(other, "en", { numeric: true }) < 0;
  if (isBefore(OLDEST)) return `your Hugo is ${version}, and the cards need ${OLDEST} or later`;

  const fault = first && isBefore(FIRST_WITH_TRY) ? await hiddenFault(first) : undefined;
  return fault && `your Hugo is ${version}, and before ${FIRST_WITH_TRY} its build would stop at ${fault}`;
}

/** The first cover or own image that looks whole to a template, and that Hugo cannot read. */
async function hiddenFault(previewer: Previewer): Promise<string | undefined> {
  for (const page of previewer.readPages({}, [], () => {}).pages) {
    const prepared = attempt(() => previewer.prepare(page));
    if (prepared instanceof InputError) continue;
    const hasCard = !previewer.whySkipped(page);
    const path = (hasCard ? prepared.thumbnail : ownImageOf(page, prepared.settings))?.path;
    const bytes = path && attempt(() => readBytes(path, "image", LIMITS.imageBytes));
    if (!bytes || bytes instanceof InputError || !looksWhole(bytes)) continue;

    const picture = attempt(() => parsePicture(bytes, displayPath(path)));
    if (picture instanceof BadPictureError) return picture.message;
    // An own image is only measured.
    if (picture instanceof InputError || !hasCard) continue;
    if (picture.isUncounted) await countRows(picture);
    if (picture.breaksBuild) return `${picture.file}: ${picture.breaksBuild}`;
  }
  return undefined;
}

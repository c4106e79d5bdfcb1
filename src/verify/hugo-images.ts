// Gives Hugo back the images that it made for earlier runs of `verify`, so that it draws only what has changed.
//
// Hugo trusts whatever is in its image cache, and knows a font or an overlaid picture by its name alone. So an image is
// given back only if its bytes are as they were, and none is if Hugo or any file that they may come from has changed.

import { readdirSync, readFileSync, unlinkSync } from "node:fs";
import { join, posix } from "node:path";
import { filesBelow, pathFrom, readStart, statOf } from "../files/read.js";
import { writeWhole } from "../files/write.js";
import { type HugoRun, runHugo } from "../hugo/run.js";
import type { Workspace } from "../hugo/workspace.js";
import { mountsOf } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { digestOf, ifPossible } from "./cache.js";

/** Files' digests by their names. */
type Digests = Record<string, string | undefined>;

interface KeptImages {
  /** All that they may have been made from. */
  inputs: Digests;
  /** By their names in Hugo's cache, the oldest first. Each is kept in a file that is named by its digest. */
  images: Digests;
  /** The most images that one build has made. */
  most: number;
}

/** How a font starts, and a PNG, JPEG, GIF, WebP, BMP, TIFF or AVIF. Hugo takes a font under any name. */
const FONT_OR_PICTURE = /^(\0.\0\0|OTTO|true|ttcf|\x89PNG|\xff\xd8|GIF8|RIFF....WEBP|BM|II\*|MM\0\*|....ftypavi)/s;
/** Hugo does not say which images it no longer uses, so the oldest go once there are this many builds' worth. */
const BUILDS_KEPT = 3;

/** Returns a function to call after a build that has succeeded, which keeps the new images too. */
export async function restoreImages(
  run: HugoRun & { site: Site },
  workspace: Workspace,
  cache: string,
): Promise<() => void> {
  const hugosCache = join(workspace.folder, "resources/_gen/images");
  const [record, store] = [join(cache, "images.json"), join(cache, "images")];
  const sitesOwn = Object.fromEntries(
    filesBelow(hugosCache).map((path) => [pathFrom(hugosCache, path), digestOfFile(path)]),
  );
  const version = await runHugo(["version"], "say its version", run);
  const inputs: Digests = { version, ...sitesOwn, ...fontsAndPicturesOf(run.site) };

  const kept = readKept(record, inputs);
  const restored = Object.entries(kept?.images ?? {}).filter(([name, digest = ""]) =>
    ifPossible(() => {
      const bytes = readFileSync(join(store, digest));
      if (name in sitesOwn || digestOf(bytes) !== digest) return false;
      writeWhole(join(hugosCache, name), bytes);
      return true;
    }),
  );

  const known = new Set([...Object.keys(sitesOwn), ...restored.map(([name]) => name)]);
  function keep(): void {
    const made = filesBelow(hugosCache).filter((path) => !known.has(pathFrom(hugosCache, path)));
    const added = made.map((path) => {
      const bytes = readFileSync(path);
      const digest = digestOf(bytes);
      writeWhole(join(store, digest), bytes);
      return [pathFrom(hugosCache, path), digest];
    });
    const most = Math.max(kept?.most ?? 1, made.length);
    const images = Object.fromEntries([...restored, ...added].slice(-BUILDS_KEPT * most));
    const text = JSON.stringify({ inputs, images, most } satisfies KeptImages);
    writeWhole(record, JSON.stringify([digestOf(text), text]));
    const wanted = new Set(Object.values(images));
    for (const name of readdirSync(store)) if (!wanted.has(name)) unlinkSync(join(store, name));
  }
  return () => ifPossible(keep);
}

/** Undefined if the record is damaged, or an input has changed or gone. A new input is no reason: no kept image used it. */
function readKept(record: string, inputs: Digests): KeptImages | undefined {
  return ifPossible(() => {
    const [checksum, text] = JSON.parse(readFileSync(record, "utf8"));
    const kept: KeptImages = JSON.parse(text);
    const isFresh = Object.entries(kept.inputs).every(([name, digest]) => inputs[name] === digest);
    return isFresh && checksum === digestOf(text) ? kept : undefined;
  });
}

/** By the names that Hugo knows them by, so that a new file which hides a theme's counts as a change. */
function fontsAndPicturesOf({ mounts }: Site): Digests {
  const digests: Digests = {};
  for (const { source, target } of [...mountsOf(mounts, "assets"), ...mountsOf(mounts, "content")]) {
    const paths = statOf(source)?.isFile() ? [source] : (ifPossible(() => filesBelow(source)) ?? []);
    for (const path of paths.filter(isFontOrPicture)) {
      const name = posix.join(target, pathFrom(source, path));
      digests[name] = `${digests[name] ?? ""}${digestOfFile(path)}`;
    }
  }
  return digests;
}

function isFontOrPicture(path: string): boolean {
  const start = statOf(path)?.isFile() && ifPossible(() => readStart(path, path, 12).toString("latin1"));
  return FONT_OR_PICTURE.test(start || "");
}

function digestOfFile(path: string): string | undefined {
  return ifPossible(() => digestOf(readFileSync(path)));
}

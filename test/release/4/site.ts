// The site whose cards and tags are recorded in this folder. Commit 23e9a6a wired it with `init --write`, and Hugo 0.169
// built it. The records are never made again: a later release has to match them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { page } from "../../support/files.js";
import * as earlier from "../3/site.js";

export const recorded = (name) => readFileSync(join(import.meta.dirname, name));

const POST = { title: "Why the house asked me to stop running DNS", description: "A year with my own resolver." };

/** Beside the pages of the release before. */
const CARDS = {
  wide: { ...POST, cover: { image: "picture.jpg" } },
  poster: { ...POST, author: "Ada", tags: ["linux"], ogCard: { look: "poster" } },
  named: { ...POST, ogCard: { fileName: "og-card", dateFormat: "2 January 2006" } },
};

/** As its author wrote it. */
export const UNWIRED = {
  ...earlier.UNWIRED,
  "content/notes/wide/picture.jpg": recorded("cover.jpg"),
  ...Object.fromEntries(
    Object.entries(CARDS).map(([name, frontMatter], i) => [
      `content/notes/${name}/index.md`,
      page({ date: `2024-05-${20 - i}`, ...frontMatter }),
    ]),
  ),
};

/** With all that `init --write` added or changed: the partials of that commit too. */
export const wired = () => ({ ...UNWIRED, ...earlier.filesOfInit(recorded("wired.json.gz")) });

/** Each recorded card: its name here, its file in public/, and in the folder of `batch`. */
export const PICTURES = [
  ...earlier.PICTURES,
  ["wide.jpg", "notes/wide/og.jpg", "notes/wide/index.jpg"],
  ["poster.png", "notes/poster/og.png", "notes/poster/index.png"],
  ["named.png", "notes/named/og-card.png", "notes/named/index.png"],
];

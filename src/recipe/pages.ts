// The pages of a site with a recipe that only Hugo's record tells of.

import { posix } from "node:path";
import { displayPath, pathFrom } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import type { Kind } from "../site/content/identity.js";
import { type Page, typedPage } from "../site/content/page.js";
import type { PageRecord } from "./partials.js";

/** For a page that only Hugo knows: a list with no file, or what a content adapter made. */
export function pageOfRecord(site: Site, { kind, path, lang, title, file }: PageRecord): Page {
  const language = site.languages.find(({ code }) => code === lang.toLowerCase()) ?? site.languages[0];
  const isMadeUp = file === "" || file.endsWith(".gotmpl");
  const name = kind === "page" ? `${path}.md` : posix.join(path, "_index.md");
  const page = typedPage(language, {});
  return {
    ...page,
    source: isMadeUp ? null : pathFrom(site.root, file),
    kind: kind as Kind,
    path,
    name,
    text: { ...page.text, title },
    placeOf: () => (file ? { file: displayPath(file), line: 1 } : undefined),
  };
}

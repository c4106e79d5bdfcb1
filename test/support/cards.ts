import { Previewer } from "../../src/preview/previewer.js";
import { SharedProblems } from "../../src/preview/report.js";
import { parseSource } from "../../src/settings/settings.js";
import { noSite, openSite } from "../../src/site/config/site.js";
import { typedPage } from "../../src/site/content/page.js";

const nameOf = ({ source, kind, path }) => source ?? (kind === "home" ? kind : path);

/** A site's previews, without a process: by source (or "home", or a list's path), and the faults of its settings. */
export function previewsOf(folder) {
  const previewer = new Previewer(openSite({ site: folder }), { values: {} });
  const shared = new SharedProblems(previewer);
  const { pages } = previewer.readPages({}, [], (warning) => {
    throw new Error(warning);
  });
  const previews = pages.map((page) => shared.add(previewer.preview(page)));
  const problems = [...shared.all, ...previews.flatMap((preview) => preview.problems)];
  const bySource = Object.fromEntries(previews.map((preview) => [nameOf(preview.page), preview]));
  return { previewer, pages, previews, bySource, problems };
}

const [LANGUAGE] = noSite().languages;
const typed = (fields) =>
  typedPage(LANGUAGE, { title: "Title", section: "posts", siteTitle: "example.dev", ...fields });

/** What a card shows of a page with these fields. */
export const textOf = (fields) => typed(fields).text;

/** A typed page under these settings, with the faults of the settings among its problems. */
export function previewOf(fields, settings = {}) {
  const previewer = new Previewer(noSite(), parseSource(settings));
  const { scene, problems, shared } = previewer.previewOrThrow(typed(fields));
  return { scene, problems: [...shared, ...problems] };
}

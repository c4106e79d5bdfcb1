import { Previewer } from "../../src/preview/previewer.js";
import { SharedProblems } from "../../src/preview/report.js";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";

/** A site's previews, without a process: by "source" (or "home"), and the faults of its settings. */
export function previewsOf(folder) {
  const previewer = new Previewer(openSite({ site: folder }), { values: {} });
  const shared = new SharedProblems(previewer);
  const { pages } = readPages(previewer.site, {}, [], (warning) => {
    throw new Error(warning);
  });
  const previews = pages.map((page) => shared.add(previewer.preview(page)));
  const problems = [...shared.all, ...previews.flatMap((preview) => preview.problems)];
  const bySource = Object.fromEntries(previews.map((preview) => [preview.page.source ?? "home", preview]));
  return { previewer, pages, previews, bySource, problems };
}

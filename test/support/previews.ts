import { Previewer } from "../../src/preview/previewer.js";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";

/** A site's previewer and pages, in this process. */
export function opened(root) {
  const site = openSite({ site: root });
  return { previewer: new Previewer(site, { values: {} }), pages: readPages(site, {}, [], () => {}).pages };
}

/** Every page's preview, by its source. */
export function previewsOf(root) {
  const { previewer, pages } = opened(root);
  return Object.fromEntries(pages.map((page) => [page.source, previewer.preview(page)]));
}

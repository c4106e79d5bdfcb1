import type { Previewer } from "../../preview/previewer.js";
import type { Page } from "../../site/content/page.js";

/** One reading of the site. */
export interface Snapshot {
  previewer: Previewer;
  pages: Page[];
  /** The pages under other settings, which may give lists cards or take them away. */
  pagesUnder(previewer: Previewer): Page[];
  /** The value of `--config`, which a copied command repeats. */
  config?: string | undefined;
}

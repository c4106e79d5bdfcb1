import type { Previewer } from "../../preview/previewer.js";
import type { Page } from "../../site/content/page.js";

/** One reading of the site. */
export interface Snapshot {
  previewer: Previewer;
  pages: Page[];
  /** The value of `--config`, which a copied command repeats. */
  config?: string | undefined;
}

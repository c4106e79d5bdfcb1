// A site's pages and problems as the tuner and the sheet list them. They are all that `check` reports.

import type { Problem } from "../../check/problem.js";
import { asText } from "../../data/table.js";
import type { Preview } from "../../preview/producer.js";
import type { PageReport } from "../../preview/report.js";
import { type RunFlags, withRunFlags } from "./run-flags.js";

/** Its `problems` include the faults of the settings or the template that show on its card. */
export interface Tile extends PageReport {
  /** What else a search finds it by: the title on its card, and the makings of its URL. */
  names: string[];
}

/** What a tile needs of a preview, and a report does not keep. */
export type Extras = Pick<Preview, "shared"> & Pick<Tile, "names">;

export function extrasOf({ page, scene, shared }: Preview): Extras {
  return { shared, names: [scene?.title?.text ?? "", page.url ?? page.path, asText(page.params.slug)] };
}

export function tileOf<R extends PageReport>(report: R, { shared, names }: Extras, flags: RunFlags): R & Tile {
  // As in `check`, a fault of the settings is said once, though its numbers differ from card to card.
  const caused = shared.map((one) => ({ ...one, cause: one.cause ?? `${one.identity} ${one.file}` }));
  return { ...report, names, problems: [...report.problems, ...caused].map((one) => withRunFlags(one, flags)) };
}

/** Those of the site's problems that are on no tile. */
export function problemsOfSite(problems: Problem[], flags: RunFlags): Problem[] {
  return problems.filter(({ identity }) => !identity).map((one) => withRunFlags(one, flags));
}

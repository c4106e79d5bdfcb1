// What is wrong with a site, whatever its pages.

import { perObject } from "../base/memo.js";
import { type Problem, problem } from "../check/problem.js";
import { configName, type Site } from "../site/config/site.js";
import { findPartial, stalePartials } from "../site/installed/copies.js";
import { unwiredFile } from "../site/templates/wiring.js";

const NAMED_AT_MOST = 3;

const CURES = {
  site: "run `og-preview init --force`",
  module: "run `og-preview init`",
  override: "it hides the module's, which the preview shows; delete it to use that one",
};

/** Ask once the pages have been previewed, since they decide which fonts are needed. */
export function siteProblems(site: Site, standIns: ReadonlySet<string>): Problem[] {
  const stale = staleCopies(site);
  // `init --force` brings the fonts too.
  return [...siteWideTitles(site), ...(stale.length > 0 ? stale : missingFonts(site, standIns))];
}

const staleCopies = perObject((site: Site): Problem[] => {
  const stale = stalePartials(site);
  if (!stale) return [];
  const more = stale.names.length > NAMED_AT_MOST ? ` and ${stale.names.length - NAMED_AT_MOST} more` : "";
  const names = stale.names.slice(0, NAMED_AT_MOST).join(", ") + more;
  const what = `the site's copy of ${names} is not this version's, so Hugo may draw another card`;
  return [problem("stale-partials", `${what}; ${CURES[stale.place]}`, { file: stale.file, line: 1 })];
});

function missingFonts(site: Site, standIns: ReadonlySet<string>): Problem[] {
  if (standIns.size === 0 || !findPartial(site.mounts, "og-card/image.html")) return [];
  const what = `Hugo will not find ${[...standIns].join(" or ")} in assets/, and its build will fail`;
  const fix =
    'run `og-preview init`; if the config mounts anything on assets, also mount source "assets" on target "assets"';
  return [
    problem(
      "breaks-build",
      `${what}; ${fix}`,
      site.languages[0].placeOf(["module", "mounts"]) ?? { file: configName(site), line: 1 },
    ),
  ];
}

function siteWideTitles({ themeSources, sources, languages }: Site): Problem[] {
  const all = [...themeSources, ...sources, ...languages.flatMap((language) => language.sources)];
  const message =
    "title is set for the whole site, so every card has it; move it to a page's front matter, or to home.title";
  return all
    .filter(({ values }) => values.title)
    .map(({ placeOf }) => problem("site-title", message, placeOf?.("title")));
}

/** Only a warning: `check` reads the templates, and it takes a build to be sure. */
export function notWired(site: Site): Problem[] {
  const file = site.isPlain ? undefined : unwiredFile(site);
  const message =
    "the partials are installed, but no template calls them, so no page has a card; run `og-preview init --write`";
  return file ? [{ ...problem("not-wired", message, { file, line: 1 }), severity: "warning" }] : [];
}

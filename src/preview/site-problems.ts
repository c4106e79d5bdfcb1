// What is wrong with a site, whatever its pages.

import { join } from "node:path";
import { lazy } from "../base/lazy.js";
import { perObject } from "../base/memo.js";
import { type Problem, problem } from "../check/problem.js";
import type { Place } from "../errors.js";
import { displayPath, isWithin, statOf } from "../files/read.js";
import { configName, type Site } from "../site/config/site.js";
import { COMPONENT, componentFolder, stalePartials } from "../site/installed/copies.js";
import { findPartial } from "../site/templates/layouts.js";
import { findRecipe } from "../site/templates/recipe.js";
import { brokenCall, callsCard, unwiredFile } from "../site/templates/wiring.js";

const childProcess = lazy<typeof import("node:child_process")>("node:child_process");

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
  return [...ownRecipe(site), ...siteWideTitles(site), ...(stale.length > 0 ? stale : missingFonts(site, standIns))];
}

const ownRecipe = perObject((site: Site): Problem[] => {
  const recipe = callsCard(site) ? undefined : findRecipe(site);
  const message =
    "this template draws the cards that the site publishes, and these are og-preview's own; add --recipe for yours";
  return recipe ? [problem("own-recipe", message, recipe.place)] : [];
});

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
  return [problem("breaks-build", `${what}; ${fix}`, placeInConfig(site, "mounts"))];
}

function siteWideTitles({ themeSources, sources, languages }: Site): Problem[] {
  const all = [...themeSources, ...sources, ...languages.flatMap((language) => language.sources)];
  const message =
    "title is set for the whole site, so every card has it; move it to a page's front matter, or to home.title";
  return all
    .filter(({ values }) => values.title)
    .map(({ placeOf }) => problem("site-title", message, placeOf?.("title")));
}

/** What `check` and `verify` say of how our files are installed. */
export function installProblems(site: Site): Problem[] {
  return site.isPlain ? [] : [...notFound(site), ...notWired(site), ...ignoredByGit(site)];
}

function notFound(site: Site): Problem[] {
  const folder = componentFolder(site);
  const fails = (what: string, fix: string, place: Place): Problem[] => [
    problem("breaks-build", `Hugo will not find ${what}, and its build will fail; ${fix}`, place),
  ];
  const reinstall = "run `og-preview init --write`";
  if (site.missingModules.includes(COMPONENT)) {
    const fix = `${reinstall} to make it again, or \`og-preview init --remove --write\` to do without`;
    return fails(`${displayPath(folder)}/, which the config imports`, fix, placeInConfig(site, "imports"));
  }
  const call = brokenCall(site);
  if (!call) return [];
  const { partial, ...place } = call;
  if (statOf(join(folder, "layouts")) && !site.folders.includes(folder)) {
    const table = /toml$/.test(configName(site)) ? "[[module.imports]] with" : "an item of module.imports with";
    return fails(partial, `${reinstall}, or add ${table} path = "${COMPONENT}" to ${configName(site)}`, place);
  }
  // A module that is not on this disk may have the partial.
  return site.missingModules.length > 0 && !site.folders.includes(folder) ? [] : fails(partial, reinstall, place);
}

/** Only a warning, since only a build can show for sure that no page has a card. */
function notWired(site: Site): Problem[] {
  // An author with a recipe has the partials for the wrap.
  const file = ownRecipe(site).length > 0 ? undefined : unwiredFile(site);
  const message =
    "the partials are installed, but no template calls them, so no page has a card; run `og-preview init --write`";
  return file ? [{ ...problem("not-wired", message, { file, line: 1 }), severity: "warning" }] : [];
}

/** Sites that clone their theme when they deploy often ignore all of themes/. A file that git tracks is not ignored. */
function ignoredByGit(site: Site): Problem[] {
  const folder = componentFolder(site);
  const file = join(folder, "layouts/partials/og-card/meta.html");
  if (!site.folders.includes(folder) || !isWithin(site.root, folder) || statOf(join(folder, ".git"))) return [];
  if (childProcess().spawnSync("git", ["check-ignore", "-q", file], { cwd: site.root }).status !== 0) return [];
  const name = displayPath(folder);
  const message = `git ignores ${name}/, so a fresh clone will not build; commit it with \`git add --force ${name}\``;
  return [problem("ignored-by-git", message, placeInConfig(site, "imports"))];
}

function placeInConfig(site: Site, key: "imports" | "mounts"): Place {
  return site.languages[0].placeOf(["module", key]) ?? { file: configName(site), line: 1 };
}

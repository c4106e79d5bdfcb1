// The pieces that the contact sheet and the tuner both show. It runs in Node and in the browser.

import { remember } from "../../base/memo.js";
import { groupProblems } from "../../check/groups.js";
import { isError, type Problem } from "../../check/problem.js";
import { count, formatPlace, grouped } from "../../errors.js";
import type { PageReport } from "../../preview/report.js";
import { languagesOf, type TileGroup } from "./groups.js";
import { html, type Markup } from "./html.js";
import { folded } from "./search.js";
import type { Tile } from "./tiles.js";

/** Faults of the site, each with its file. */
export function problemList(problems: Problem[]): Markup {
  return html`<ul class="problems">${problems.map((problem) => item(problem, sentence(problem, true)))}</ul>`;
}

/** A group's heading has named its own rule. */
function item({ rule, severity }: Problem, words: Markup, group?: TileGroup): Markup {
  return html`<li class="${severity}">${rule !== group?.name && html`<b>${rule}</b> `}${words}</li>`;
}

function sentence(
  { rule, message, file, line, identity }: Problem,
  withPlace: boolean = rule === "unreadable" || !!identity,
): Markup {
  const parts = message.split(/`(og-preview [^`]+)`/).map((part, i) => (i % 2 ? html`<code>${part}</code>` : part));
  return html`${withPlace && file && `${formatPlace({ file, line })}: `}${parts}`;
}

/** Its file; for a page with none, "home page" or the path of its list. */
export function nameOf({ source, kind, path }: PageReport): string {
  return source ?? (kind === "home" ? "home page" : path);
}

/** What is written under a card, less what its group says. */
export function caption(tile: PageReport, group?: TileGroup): Markup {
  const lineCount = tile.wrap?.lineCount ?? 0;
  const { size, skipped, problems } = tile;
  const facts = [lineCount > 0 && count(lineCount, "line"), size && `${size} px`].filter(Boolean).join(" · ");
  const items = problems.map((problem) => {
    const pages = group?.common.find((common) => common.problems.has(problem))?.pages.size;
    if (pages === undefined) return item(problem, sentence(problem), group);
    return pages !== group?.tiles.length && item(problem, html`see above`);
  });
  return html`<p class="source"><code>${nameOf(tile)}</code> <span>${facts}</span></p>${
    skipped && html`<p class="why">${skipped}</p>`
  }<ul class="problems">${items}</ul>`;
}

/** What the search box looks through. */
export function searchText(tile: Tile): string {
  const names = new Set([nameOf(tile), tile.title, ...tile.names, ...tile.problems.map(({ rule }) => rule)]);
  return folded([...names].join(" "));
}

/** It counts errors and warnings as `check` does: a cause once, however many pages have it. */
export function summary(tiles: PageReport[], ofSite: Problem[]): string {
  const shared = tiles.flatMap(({ problems }) => problems.filter(({ identity }) => identity));
  const once = new Map(shared.toReversed().map((problem) => [`${problem.identity} ${problem.file}`, problem]));
  const pages = tiles.map((tile) => ({ ...tile, problems: tile.problems.filter(({ identity }) => !identity) }));
  const groups = groupProblems({ problems: [...once.values(), ...ofSite], pages, isMultilingual: true }, true);
  const errors = groups.filter(({ problem }) => isError(problem)).length;
  const troubled = tiles.filter(({ problems }) => problems.length > 0).length;
  const skipped = tiles.filter((tile) => tile.skipped).length;
  const parts = [
    count(tiles.length, "page"),
    groups.length === 0 ? "none with problems" : troubled > 0 && `${grouped(troubled)} with problems`,
    skipped > 0 && `${grouped(skipped)} with no card`,
  ];
  const tally = groups.length > 0 ? `: ${count(errors, "error")}, ${count(groups.length - errors, "warning")}` : "";
  return parts.filter(Boolean).join(", ") + tally;
}

/** The site's problems, and the groups under an index of them. `tilesOf` gives a group's list items. */
export function groupList<G extends TileGroup>(
  groups: G[],
  ofSite: Problem[],
  tilesOf: (group: G) => Markup[],
): Markup {
  const isMultilingual = groups.some(({ lang }) => lang !== groups[0]?.lang);
  const totals = new Map<string, { kind: string; first: number; pages: number }>();
  for (const [first, { kind, name, tiles }] of groups.entries()) {
    remember(totals, name, () => ({ kind, first, pages: 0 })).pages += tiles.length;
  }
  const links = [...totals].map(
    ([name, { kind, first, pages }]) =>
      html`<a class="${kind}" href="#group-${first}"><b>${name}</b> ${grouped(pages)}</a>`,
  );

  const sections = groups.map((group, i) => {
    const { kind, name, lang, tiles, common } = group;
    const said = common.map(({ problem, pages }) =>
      item(
        problem,
        html`${pages.size < tiles.length && `on ${count(pages.size, "page")}: `}${sentence(problem)}`,
        group,
      ),
    );
    return html`
<section id="group-${i}" class="group" data-kind="${kind}" data-lang="${lang}">
<h3 class="${kind}"><b>${name}</b> ${isMultilingual && html`<span class="lang">${lang}</span> `}<span class="total">${count(tiles.length, "page")}</span></h3>
<ul class="problems">${said}</ul>
<ol class="tiles">${tilesOf(group)}</ol>
</section>`;
  });
  return html`${problemList(ofSite)}${totals.size > 1 && html`<nav id="index" aria-label="Groups of pages">${links}</nav>`}${sections}`;
}

/** Each has the summary of its pages, for the heading. */
export function languageOptions(tiles: PageReport[], ofSite: Problem[]): Markup {
  const option = (value: string, pages: PageReport[]): Markup =>
    html`<option value="${value}" data-summary="${summary(pages, ofSite)}">${value || "All languages"}</option>`;
  return html`${option("", tiles)}${languagesOf(tiles).map((lang) =>
    option(
      lang,
      tiles.filter((tile) => tile.lang === lang),
    ),
  )}`;
}

/** The groups under their search box and switches; browser/gallery.ts brings them to life. */
export function gallery(groups: Markup, tiles: PageReport[], ofSite: Problem[]): Markup {
  return html`<div class="toolbar">
  <h2 id="summary" aria-live="polite">${summary(tiles, ofSite)}</h2>
  <input id="search" type="search" aria-label="Search titles, paths, URLs and rules" placeholder="Search titles, paths, URLs and rules">
  <select id="language" aria-label="Language"${languagesOf(tiles).length < 2 && " hidden"}>${languageOptions(tiles, ofSite)}</select>
  <label><input id="only-problems" type="checkbox"> Only problems</label>
  <label><input id="feed-size" type="checkbox"> Feed size</label>
</div>
<div id="groups">${groups}</div>
<p id="no-match" class="muted" role="status" hidden>No page matches.</p>`;
}

/** The range is only the slider's; the box beside it takes any valid value. */
export function slider(key: string, [min, max, step = 1]: number[], hint: string, label: string = key): Markup {
  return html`<div class="slider">
  <label for="${key}" title="${hint}">${label}</label>
  <input id="${key}" data-key="${key}" type="range" min="${min}" max="${max}" data-min="${min}" data-max="${max}" step="${step}" aria-label="${key}" aria-description="${hint}">
  <input data-key="${key}" type="number" step="any" aria-label="${key}, as a number">
</div>`;
}

export function documentOf(title: string, head: Markup, body: Markup): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="og-preview">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
${head}
</head>
<body>
${body}
</body>
</html>
`.text;
}

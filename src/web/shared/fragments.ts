// The pieces that the contact sheet and the tuner both show. It runs in Node and in the browser.

import { remember } from "../../base/memo.js";
import type { Problem } from "../../check/problem.js";
import { count, formatPlace, grouped } from "../../errors.js";
import type { PageReport } from "../../preview/report.js";
import type { TileGroup } from "./groups.js";
import { html, type Markup } from "./html.js";

/** Faults of the settings, each with its file. */
export function problemList(problems: Problem[]): Markup {
  return html`<ul class="problems">${problems.map((problem) => item(problem, sentence(problem, true)))}</ul>`;
}

/** A group's heading has named its own rule. */
function item({ rule, severity }: Problem, words: Markup, group?: TileGroup): Markup {
  return html`<li class="${severity}">${rule !== group?.name && html`<b>${rule}</b> `}${words}</li>`;
}

function sentence({ rule, message, file, line }: Problem, withPlace: boolean = rule === "unreadable"): Markup {
  const parts = message.split(/`(og-preview [a-z -]+)`/).map((part, i) => (i % 2 ? html`<code>${part}</code>` : part));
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
export function searchText(tile: PageReport): string {
  return [nameOf(tile), tile.title, ...tile.problems.map(({ rule }) => rule)].join(" ").toLowerCase();
}

export function summary(tiles: PageReport[]): string {
  const troubled = tiles.filter(({ problems }) => problems.length > 0).length;
  const skipped = tiles.filter((tile) => tile.skipped).length;
  const words = `${count(tiles.length, "page")}, ${troubled === 0 ? "none" : grouped(troubled)} with problems`;
  return skipped > 0 ? `${words}, ${grouped(skipped)} with no card` : words;
}

/** The groups under an index of them. `tilesOf` gives a group's list items. */
export function groupList<G extends TileGroup>(groups: G[], tilesOf: (group: G) => Markup[]): Markup {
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
  return html`${totals.size > 1 && html`<nav id="index" aria-label="Groups of pages">${links}</nav>`}${sections}`;
}

export function languageOptions(languages: string[]): Markup {
  return html`<option value="">All languages</option>${languages.map((lang) => html`<option>${lang}</option>`)}`;
}

/** The groups under their search box and switches; browser/gallery.ts brings them to life. */
export function gallery(heading: Markup, groups: Markup, languages: string[]): Markup {
  return html`<div class="toolbar">
  ${heading}
  <input id="search" type="search" aria-label="Search titles, paths and rules" placeholder="Search titles, paths and rules">
  <select id="language" aria-label="Language"${languages.length < 2 && " hidden"}>${languageOptions(languages)}</select>
  <label><input id="only-problems" type="checkbox"> Only problems</label>
  <label><input id="feed-size" type="checkbox"> Feed size</label>
</div>
<div id="groups">${groups}</div>
<p id="no-match" class="muted" role="status" hidden>No page matches.</p>`;
}

/** The range is only the slider's; the box beside it takes any valid value. */
export function slider(key: string, [min, max]: number[], hint: string, label: string = key): Markup {
  return html`<div class="slider">
  <label for="${key}" title="${hint}">${label}</label>
  <input id="${key}" data-key="${key}" type="range" min="${min}" max="${max}" step="1" aria-label="${key}" aria-description="${hint}">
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

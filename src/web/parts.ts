// The pieces that the contact sheet and the tuner both show. It runs in Node and in the browser.

import type { Problem } from "../check/problem.js";
import { count, formatPlace, grouped } from "../errors.js";
import { html, type Markup } from "./html.js";

export interface Tile {
  source: string | null;
  lang: string;
  title: string;
  lineCount: number;
  problems: Problem[];
}

export function problemList(problems: Problem[], withPlace: boolean = false): Markup {
  const item = ({ rule, severity, message, file, line }: Problem): Markup =>
    html`<li class="${severity}"><b>${rule}</b> ${withPlace && file && `${formatPlace({ file, line })}: `}${withCommands(message)}</li>`;
  return html`<ul class="problems">${problems.map(item)}</ul>`;
}

function withCommands(message: string): Markup[] {
  return message
    .split(/`(og-preview [a-z -]+)`/)
    .map((part, i) => (i % 2 ? html`<code>${part}</code>` : html`${part}`));
}

export function caption({ source, lang, lineCount, problems }: Tile, isMultilingual: boolean): Markup {
  const isUnreadable = problems.some(({ rule }) => rule === "unreadable");
  const facts = [isMultilingual && lang, !isUnreadable && count(lineCount, "line")].filter(Boolean).join(" · ");
  return html`<p class="source"><code>${source ?? "home page"}</code> <span>${facts}</span></p>${problemList(problems, isUnreadable)}`;
}

/** What the search box looks through. */
export function searchText({ source, title, problems }: Tile): string {
  return [source ?? "home page", title, ...problems.map(({ rule }) => rule)].join(" ").toLowerCase();
}

export function summary(tiles: Tile[]): string {
  const troubled = tiles.filter(({ problems }) => problems.length > 0).length;
  return `${count(tiles.length, "page")}, ${troubled === 0 ? "none" : grouped(troubled)} with problems`;
}

/** The list of pages under its search box and switches; browser/gallery.ts brings them to life. */
export function gallery(heading: Markup, tiles: Markup[]): Markup {
  return html`<div class="toolbar">
  ${heading}
  <input id="search" type="search" aria-label="Search titles, paths and rules" placeholder="Search titles, paths and rules">
  <label><input id="only-problems" type="checkbox"> Only problems</label>
  <label><input id="feed-size" type="checkbox"> Feed size</label>
</div>
<ol id="tiles" class="tiles">${tiles}</ol>
<p id="no-match" class="muted" role="status" hidden>No page matches.</p>`;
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

// The contact sheet: one file that opens from disk, with its style and script inside.

import type { Problem } from "../../check/problem.js";
import type { DrawnPage } from "../../preview/batch.js";
import { bundle } from "../shared/bundles.js";
import { caption, documentOf, gallery, groupList, searchText } from "../shared/fragments.js";
import { groupsOf, type TileGroup } from "../shared/groups.js";
import { html, Markup } from "../shared/html.js";
import type { Tile } from "../shared/tiles.js";

export const SHEET_NAME = "index.html";

export function isOurSheet(start: Buffer): boolean {
  return start.includes('<meta name="generator" content="og-preview">');
}

export function contactSheet(siteTitle: string, pages: (DrawnPage & Tile)[], ofSite: Problem[]): string {
  const groups = groupList(groupsOf(pages, ofSite), ofSite, (group) =>
    group.tiles.map((tile) => listItem(tile, group)),
  );

  const title = siteTitle ? `Cards of ${siteTitle}` : "Cards";
  const body = html`<header><h1>${title}</h1></header>
<main>${gallery(groups, pages, ofSite)}</main>
<script>${new Markup(bundle("sheet.js"))}</script>`;
  return documentOf(title, html`<style>${new Markup(bundle("sheet.css"))}</style>`, body);
}

function listItem(tile: DrawnPage & Tile, group: TileGroup): Markup {
  const url = tile.image?.split("/").map(encodeURIComponent).join("/");
  const card = url
    ? html`<a class="card" href="${url}"><img src="${url}" alt="${tile.title || "A card with no title"}" loading="lazy" decoding="async"></a>`
    : html`<div class="card absent"><span>${tile.title || "Not drawn"}</span></div>`;
  return html`\n<li class="tile" data-search="${searchText(tile)}">${card}${caption(tile, group)}</li>`;
}

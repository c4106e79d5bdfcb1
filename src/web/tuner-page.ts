// The tuner's markup. It holds nothing of the site: browser/tuner.ts fills it in.

import type { SettingKey } from "../settings/schema.js";
import { html, type Markup } from "./html.js";
import { documentOf, gallery } from "./parts.js";

/** The range is only the slider's; the box beside it takes any valid value. */
function slider(key: SettingKey, min: number, max: number, hint: string): Markup {
  return html`<div class="slider">
  <label for="${key}" title="${hint}">${key}</label>
  <input id="${key}" data-key="${key}" type="range" min="${min}" max="${max}" step="1" aria-description="${hint}">
  <input data-key="${key}" type="number" step="any" aria-label="${key}, as a number">
</div>`;
}

function field(key: SettingKey, type: "text" | "color", label: string = key): Markup {
  return html`<label class="${type}">${label}<input id="${key}" data-key="${key}" type="${type}" spellcheck="false" autocomplete="off"></label>`;
}

export function tunerPage(): string {
  const head = html`<link rel="stylesheet" href="/tuner.css">
<script type="module" src="/tuner.js"></script>`;

  const body = html`<header>
  <h1>og-preview</h1>
  <p id="notice" class="muted" role="status"></p>
  <a id="count" href="#pages" hidden></a>
</header>
<main>
<div class="bench">
  <section class="stage" aria-label="The card">
    <p id="error" role="alert" hidden></p>
    <div class="card"><img id="large" fetchpriority="high" alt="The card, at full size"></div>
  </section>

  <section class="controls" aria-label="Settings">
    <fieldset>
      <legend>Wrap</legend>
      ${slider("maxChars", 0, 80, "The first line's budget, in characters; 0 leaves the breaking to Hugo")}
      ${slider("padChars", 0, 12, "The indent of continuation lines, in characters")}
      ${slider("padPx", 0, 480, "The indent in pixels")}
      <div class="row">
        <label><input id="follow" type="checkbox"> padPx follows padChars</label>
        <label><input id="guides" type="checkbox"> Guides</label>
      </div>
    </fieldset>
    <fieldset>
      <legend>Type and place</legend>
      ${slider("size", 16, 128, "The font size, in pixels")}
      ${slider("linespacing", -20, 60, "Pixels between lines")}
      ${slider("x", 0, 400, "The left edge, in pixels")}
      ${slider("y", 0, 600, "The top of the first line, in pixels")}
      <div class="pair">${field("prompt", "text")}${field("continuation", "text")}</div>
    </fieldset>
    <fieldset>
      <legend>Colours</legend>
      <div class="row">
        ${field("background", "color")}${field("color", "color", "title")}${field("promptColor", "color", "prompt")}
        ${field("header.color", "color", "header")}${field("output.color", "color", "output")}
      </div>
    </fieldset>
    <div class="buttons">
      <button id="tune" type="button" class="primary">Apply best</button>
      <button id="reset" type="button">Reset</button>
      <button id="download" type="button">Download PNG</button>
      <button id="copy-config" type="button">Copy config</button>
      <button id="copy-command" type="button">Copy command</button>
    </div>
    <p id="snippet-file" class="muted"></p>
    <pre><code id="snippet"></code></pre>
  </section>

  <section class="details" aria-label="The card's text and problems">
    <div>
      <label class="text">Title<textarea id="title" rows="2"></textarea></label>
      <label class="text">Description<input id="description" type="text"></label>
      <div id="about" aria-live="polite"></div>
    </div>
    <figure>
      <figcaption class="muted">At feed size</figcaption>
      <div class="card"><img id="small" decoding="async" alt="The card, as small as a feed shows it"></div>
    </figure>
  </section>
</div>
<section id="pages" aria-labelledby="summary" hidden>${gallery(html`<h2 id="summary" aria-live="polite"></h2>`, html``, [])}</section>
</main>`;
  return documentOf("og-preview", head, body);
}

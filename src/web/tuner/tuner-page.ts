// The tuner's markup. It holds nothing of the site: browser/tuner.ts fills it in.

import { ANCHORS } from "../../image/anchor.js";
import { COLOR_NAMES } from "../../settings/colors.js";
import type { SettingKey } from "../../settings/schema.js";
import { documentOf, gallery, slider } from "../shared/fragments.js";
import { html, type Markup } from "../shared/html.js";
import { COLORED_KEYS, WRAP_KEY } from "./protocol.js";

const CROPS = {
  "": "As each look has it",
  extend: "Whole, edges continued",
  false: "Whole",
  true: "Cropped",
  auto: "Photos cropped, others continued",
  inset: "Photos cropped, others whole",
  large: "Photos and large ones cropped",
};

function option([value, label]: [string, string]): Markup {
  return html`<option value="${value}">${label}</option>`;
}

function presets(kind: "look" | "scheme"): Markup {
  return html`<div id="${kind}" class="presets"></div>
<p id="${kind}-masked" class="hint" hidden><span></span> <button type="button">Use the ${kind}'s</button></p>`;
}

function toggle(id: string, label: string): Markup {
  return html`<label class="toggle"><input id="${id}" type="checkbox"> ${label}</label>`;
}

function flag(key: SettingKey | typeof WRAP_KEY, label: string): Markup {
  return html`<label class="toggle"><input data-key="${key}" type="checkbox"> ${label}</label>`;
}

function field(key: SettingKey): Markup {
  return html`<label class="text key">${key}<input id="${key}" data-key="${key}" type="text" spellcheck="false" autocomplete="off"></label>`;
}

function swatch(name: string): Markup {
  return html`<label class="swatch"><input data-key="colors.${name}" type="color" aria-label="colors.${name}">${name}</label>`;
}

/** One of the scheme's names, or a colour of its own. */
function colored(key: SettingKey): Markup {
  return html`<div class="slider">
  <label for="${key}">${key}</label>
  <select data-key="${key}" aria-label="${key}, by name">
    <option value="" disabled>its own</option>${COLOR_NAMES.map((name) => html`<option>${name}</option>`)}
  </select>
  <input id="${key}" data-key="${key}" type="color">
</div>`;
}

const STAGE = html`<section class="stage" aria-label="The card">
  <p id="error" role="alert" hidden></p>
  <div class="card"><img id="large" fetchpriority="high" alt="The card, at full size"></div>
</section>`;

const WORDS = html`<section class="words" aria-label="The card's text and problems">
  <label class="text">Title<textarea id="title" rows="1" aria-describedby="trial"></textarea></label>
  <label class="text">Description<textarea id="description" rows="1" aria-describedby="trial"></textarea></label>
  <p id="trial" class="hint">Try other words here; the page's file stays as it is.</p>
  <div id="about" aria-live="polite"></div>
</section>`;

const FEED = html`<figure class="in-feed">
  <div class="post">
    <p class="author"><span id="feed-initial" aria-hidden="true"></span><b id="feed-site"></b> <span class="muted">now</span></p>
    <div class="link">
      <div class="framed"><img id="small" decoding="async" alt="The card, as small as a feed shows it"><div class="square"></div></div>
      <p id="feed-host" class="muted"></p>
      <p id="feed-title"></p>
    </div>
  </div>
  <figcaption class="hint">In a feed. Some apps show only the marked square.</figcaption>
</figure>`;

const GUIDES_AND_TUNE = html`${toggle("guides", "Guides")}
<div class="buttons"><button id="tune" type="button">Apply best size and wrap</button></div>`;

const KNOBS = html`<fieldset><p id="drawn" class="hint"></p>
<div id="wrap-switch" hidden>${flag(WRAP_KEY, "Wrap the title")}</div>${GUIDES_AND_TUNE}</fieldset>
<div id="knobs"></div>`;

const SETTINGS = html`
  <fieldset><legend>Look</legend>${presets("look")}
    <div class="pair">
      <label class="text key">wideLook<select id="wideLook" data-key="wideLook" aria-description="The look of pages with a wide cover"></select></label>
      <label class="text key">logo<select id="logo" data-key="logo"></select></label>
    </div>
    <p id="look-note" class="hint"></p>
  </fieldset>
  <fieldset><legend>Scheme</legend>${presets("scheme")}
    <p id="scheme-note" class="hint" hidden>Your looks have different schemes. Choose one for all cards.</p>
  </fieldset>
  <fieldset>
    <legend>Texts and cover</legend>
    <div class="pair">${field("header.text")}${field("output.text")}</div>
    <div class="pair">${field("prompt")}${field("continuation")}${field("cursor")}</div>
    <div class="pair">${field("dateFormat")}${field("list.title")}</div>
    ${flag("list.enabled", "Tags and other lists get cards")}
    <label class="text">Cover<select id="cover"></select></label>
    <div class="pair">
      <label class="text">Whole or cropped<select data-key="thumbnail.crop">${Object.entries(CROPS).map(option)}</select></label>
      <label class="text">A crop keeps<select data-key="thumbnail.anchor">
        ${ANCHORS.map((name) => option([name, name.replace(/\B[A-Z]/, (letter) => ` ${letter.toLowerCase()}`)]))}
      </select></label>
    </div>
  </fieldset>
  <fieldset>
    <legend>Size</legend>
    <p id="drawn" class="hint"></p>
    ${slider("size", [16, 128], "The font size, in pixels; the largest, if titles shrink")}
    ${slider("minSize", [16, 128], "The smallest size that a long title may take")}
    ${toggle("fit", "Long titles shrink to fit")}
    ${flag("balance", "Even out the lines")}
  </fieldset>
  <fieldset>
    <legend>Wrap</legend>
    ${slider("maxChars", [0, 80], "The first line's budget, in characters; 0 leaves the breaking to Hugo")}
    ${toggle("auto", "auto: as many as fit")}
    ${slider("padChars", [0, 12], "The indent of continuation lines, in characters")}
    ${slider("padPx", [0, 480], "The indent in pixels")}
    ${toggle("follow", "padPx follows padChars")}
  </fieldset>
  <fieldset>
    <legend>Place</legend>
    ${slider("linespacing", [-20, 60], "Pixels between lines")}
    ${slider("x", [0, 400], "The left edge, in pixels")}
    ${slider("y", [0, 600], "The top of the room for the title, in pixels")}
    ${GUIDES_AND_TUNE}
  </fieldset>
  <fieldset>
    <legend>Colours</legend>
    <div class="swatches">${COLOR_NAMES.map(swatch)}</div>
    ${COLORED_KEYS.map(colored)}
  </fieldset>`;

const controls = (isRecipe: boolean): Markup => html`<section class="controls" aria-label="Settings">
<div id="fields" class="fields">
  ${isRecipe ? KNOBS : SETTINGS}
  <fieldset>
    <legend>${isRecipe ? "Changes" : "Config"}</legend>
    <p id="snippet-where" class="hint"></p>
    <pre><code id="snippet"></code></pre>
  </fieldset>
</div>
<div class="actions">
  <div id="outcome" role="status"></div>
  <div class="buttons">
    <button id="save" type="button" hidden>Save</button>
    <button id="copy-config" type="button">Copy ${isRecipe ? "changes" : "config"}</button>
    <button id="copy-command" type="button">Copy command</button>
    <button id="download" type="button">Download</button>
    <button id="reset" type="button">Reset</button>
  </div>
</div>
</section>`;

export function tunerPage(isRecipe: boolean): string {
  const head = html`<link rel="stylesheet" href="/tuner.css">
<script type="module" src="/tuner.js"></script>`;

  const body = html`<header>
  <h1>og-preview</h1>
  <a id="count" href="#pages" hidden></a>
</header>
<main>
<div class="bench">${STAGE}${WORDS}${controls(isRecipe)}${FEED}</div>
<section id="pages" aria-labelledby="summary" hidden>${gallery(html``, [], [])}</section>
</main>`;
  return documentOf("og-preview", head, body);
}

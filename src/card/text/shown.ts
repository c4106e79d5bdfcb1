// Takes out of a text what the page may keep from its readers: shortcodes, comments, and HTML that can hide what it
// holds. `a <b hidden>b</b> c` becomes `a <b \ufdd0> c`. Twin of layouts/partials/og-card/page/shown.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { regexesOf, regexOf } from "./markup.js";

const { shortcode, comment, element, code, prose, shortcodeInLink, closingTag, ...tests } = patterns.shown;
const TOKEN = regexOf([shortcode, comment, element, code, prose].join("|"), "g");
const EVERY = regexesOf({ shortcode, shortcodeInLink }, "g");
const RE = regexesOf(tests);

/** A description, or another value that is shown as it is written, less what it hides. */
export function shownOfValue(text: string): string {
  return shownOf(text, (closingTag) => closingTag.test(text), true);
}

/**
 * A stub stands for each thing that is taken out: `<!---->` for a comment, else U+FDD0, which is never text.
 * @param isClosed whether the page has a closing tag for a shortcode, which may lie past the end of this text.
 * @param isValue a lone tag may then be what the text is about, so only comments and pairs go. They leave no stub.
 */
export function shownOf(text: string, isClosed: (closingTag: RegExp) => boolean, isValue: boolean = false): string {
  if (!/<|\{\{%/.test(text)) return text;
  /** How deep the text is in each element, and in each shortcode, whose name here starts with "{". */
  const depths = new Map<string, number>();
  let depth = 0;
  function step(name: string, by: number): void {
    const own = depths.get(name) ?? 0;
    if (own + by < 0) return;
    depths.set(name, own + by);
    depth += by;
  }

  let shown = "";
  for (const token of text.replace(EVERY.shortcodeInLink, "$1#$2").match(TOKEN) ?? []) {
    const wasShown = depth === 0;
    let stub = token;

    // Hugo runs a shortcode even in code or in a comment.
    for (const tag of token.match(EVERY.shortcode) ?? []) {
      const [, slash, name = ""] = RE.shortcodeName.exec(tag) ?? [];
      const closer = closingTag.replace("NAME", name.replace(/[^\w/-]/gu, "."));
      // One with no arguments, such as `paywall`, may act on all that follows it.
      const isSwitch = !isValue && RE.noArguments.test(tag) && !RE.hidesNothing.test(tag);
      if (slash) step(`{${name}`, -1);
      else if (!RE.selfClosed.test(tag) && (isSwitch || isClosed(regexOf(closer)))) step(`{${name}`, 1);
    }

    const [, slash, written] = RE.elementName.exec(token) ?? [];
    const name = written?.toLowerCase();
    const hides = (): boolean =>
      isValue ? RE.doesHide.test(token) && isClosed(regexOf(`(?i)</${name}\\b`)) : RE.canHide.test(token);
    if (RE.shortcodeName.test(token)) stub = "\ufdd0";
    else if (/^<[!?]/.test(token)) stub = "<!---->";
    else if (name && slash) step(name, -1);
    else if (name && !RE.holdsNothing.test(token) && (depths.get(name) || hides())) {
      stub = `<${name} \ufdd0>`;
      if (!token.endsWith("/>")) step(name, 1);
    }
    if (isValue) stub = depth > 0 || token.startsWith("<!--") ? "" : token;
    if (wasShown) shown += stub;
  }
  return shown;
}

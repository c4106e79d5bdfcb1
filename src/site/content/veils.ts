// A veil is what may keep text from a page's readers: a shortcode, a comment, or HTML that can hide what it holds.
// Twin of layouts/partials/og-card/page/veils.html.

/** Stands where a veil was. It is a code point that is never text. */
export const VEIL = "\ufdd0";

const SHORTCODE = /\{\{[<%](?:"(?:\\.|[^"\\])*"|`[^`]*`|.)*?(?:[>%]\}\}|$)/gs;
const COMMENT = /<!--.*?(?:-->|$)|<\?.*?\?>|<!\[CDATA\[.*?\]\]>/s;
const ELEMENT = /<\/?[A-Za-z](?:[^<>"']|"[^"]*"|'[^']*')*>/;
const CODE = /````.*?````|```.*?```|~~~.*?~~~|``.*?``|`(?:[^`\n]|\n[^`\n])*`|\\[\\`]/s;
const TOKEN = new RegExp(
  `${[SHORTCODE, COMMENT, ELEMENT, CODE].map(({ source }) => source).join("|")}|[^<{\`~\\\\]+|.`,
  "gs",
);

const LINK_TARGET = /((?:\]\(|href=")[^ \n(){}"]*)\{\{[<%][^{}]*[>%]\}\}([^ \n(){}"]*[)" ])/g;
const CAN_HIDE =
  /^<(audio|canvas|datalist|details|dialog|head|iframe|math|noembed|noframes|noscript|object|pre|rp|script|select|style|svg|template|textarea|title|video|\w+-[\w-]*)[\t\n\r />]|[\t\n\r "'](aria-hidden|class|data-[\w-]*|hidden|id|popover|style|[vx]-[\w-]*)[\t\n\r =/>]/i;
const SELF_CLOSED = /\/[\t\n\r ]*[>%]\}\}$/;
const HOLDS_NOTHING = /^<(br|embed|hr|img|input|link|meta|source|wbr)\b/i;

/** A shortcode with no arguments, such as `paywall`, may act on all that follows it. Contents and maths do not. */
function isSwitch(tag: string): boolean {
  return /^\{\{[<%] *[\w/-]+ *[>%]/.test(tag) && !/\b(toc|table.?of.?contents|katex|math|mathjax)\b/i.test(tag);
}

/**
 * A text with a stub in place of each veil and all that it encloses: `<!---->` for a comment, else a VEIL.
 * @param isClosed whether the page has a closing tag for a shortcode, which may lie past the end of this text.
 */
export function withoutVeiled(text: string, isClosed: (closingTag: RegExp) => boolean): string {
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
  for (const token of text.replace(LINK_TARGET, "$1#$2").match(TOKEN) ?? []) {
    const wasShown = depth === 0;
    let stub = token;

    // Hugo runs a shortcode even in code or in a comment.
    for (const tag of token.match(SHORTCODE) ?? []) {
      const [, slash, name] = /^\{\{[<%][\t\n\r ]*(\/?)[\t\n\r ]*([^\t\n\r *"%>]*)/.exec(tag) ?? [];
      const closingTag = `\\{\\{[<%][\\t\\n\\r ]*/[\\t\\n\\r ]*${name?.replace(/[^\w/-]/g, ".")}[\\t\\n\\r ]*[>%]`;
      if (slash) step(`{${name}`, -1);
      else if (!SELF_CLOSED.test(tag) && (isSwitch(tag) || isClosed(new RegExp(closingTag)))) step(`{${name}`, 1);
    }

    const [, slash, written] = /^<(\/?)([A-Za-z][\w-]*)/.exec(token) ?? [];
    const element = written?.toLowerCase();
    if (/^\{\{[<%]/.test(token)) stub = VEIL;
    else if (/^<[!?]/.test(token)) stub = "<!---->";
    else if (element && slash) step(element, -1);
    else if (element && !HOLDS_NOTHING.test(token) && (depths.get(element) || CAN_HIDE.test(token))) {
      stub = `<${element} ${VEIL}>`;
      if (!token.endsWith("/>")) step(element, 1);
    }
    if (wasShown) shown += stub;
  }
  return shown;
}

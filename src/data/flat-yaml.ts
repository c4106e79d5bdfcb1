// Reads the usual front matter, which is only keys with a value or a list of values, several times faster than js-yaml.
// Anything else is left to that: nesting, comments, escapes, texts over several lines, and every mistake.

const QUOTED = String.raw`"[^"\\\n]*"|'[^'\n]*'`;
/** Words with spaces between them. None starts a comment, or ends in ":" as a key does. */
const PLAIN = String.raw`\w(?:[^\s:]|:(?=\S)| +(?=[^\s#]))*`;
const VALUE = `(?:${QUOTED}|${PLAIN})`;
/** Between brackets, more marks have a meaning. */
const ITEM = String.raw`(?:${QUOTED}|\w(?:[^\s:,[\]{}]| +(?=[^\s#:,[\]{}]))*)`;

const IN_BRACKETS = String.raw`\[((?:${ITEM}(?:, *${ITEM})*)?)\]`;
const WITH_DASHES = String.raw`(\n( *)- ${VALUE}(?:\n\5- ${VALUE})*)`;
const ENTRY = new RegExp(String.raw`\n+([a-zA-Z][\w-]*):(?: +(${VALUE})| +${IN_BRACKETS}|${WITH_DASHES})(?=\n)`, "y");
const EACH_ITEM = new RegExp(ITEM, "g");

/** A longer text could overflow the stack of a regular expression. */
const MAX_LENGTH = 4000;

/**
 * Undefined if the text is not that simple.
 * @param resolve gives the value of a text with no quotes, which may be a number, a boolean or null.
 */
export function parseFlatYaml(source: string, resolve: (plain: string) => unknown): object | undefined {
  if (source.length > MAX_LENGTH) return undefined;
  const text = source.replaceAll("\r\n", "\n");
  if (/[^\P{Cc}\n]|[\ufeff\ufffe\uffff]/u.test(text)) return undefined;
  const read = (written: string): unknown => (/^["']/.test(written) ? written.slice(1, -1) : resolve(written));

  const end = text.replace(/\n+$/, "").length;
  const table: Record<string, unknown> = {};
  ENTRY.lastIndex = 0;
  while (ENTRY.lastIndex < end) {
    const [, key, value, inBrackets, withDashes] = ENTRY.exec(text) ?? [];
    if (key === undefined || key in table || resolve(key) !== key) return undefined;
    const items = withDashes?.split(/\n *- /).slice(1) ?? inBrackets?.match(EACH_ITEM) ?? [];
    table[key] = value === undefined ? items.map(read) : read(value);
  }
  return table;
}

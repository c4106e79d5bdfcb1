// Hugo's `title` function, under the site's `titleCaseStyle`.

import { asText, type Table } from "../../data/table.js";

const SMALL = "a an and as at but by en for if in nor of on or per the to v v. via vs vs.".split(" ");
const SMALL_IN_CHICAGO = [
  ...SMALL,
  ..."about above across after against along among around before between beyond concerning despite down".split(" "),
  ..."during following from into near over since through throughout towards under until upon with".split(" "),
  ..."within without".split(" "),
];

/** The letters that start a word in a form other than their capital. */
const TITLE_LETTERS = [..."ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ"];

export function titleCase(text: string, config: Table): string {
  const style = asText(config.titlecasestyle).toLowerCase();
  if (style === "none") return text;
  if (style === "firstupper") return capitalised(text);
  if (style === "go") return text.replace(/(?:\w|[^\0-\x7f\s])+/g, capitalised);

  const small = style === "chicago" ? SMALL_IN_CHICAGO : SMALL;
  return text.replace(/[\p{L}\p{N}][^\t\n\f\r /-]*/gu, (word, at: number) => {
    const [before, after] = [text.slice(0, at), text.slice(at + word.length)];
    const isInside = /(^|[^:–—-])[ /–—-]$/.test(before) && after !== "";
    // The "of" of "Of-Course" starts a compound, and that of "Out-of-Date" does not.
    const startsCompound = after.startsWith("-") && !before.endsWith("-");
    return isInside && !startsCompound && small.includes(word.toLowerCase()) ? word.toLowerCase() : capitalised(word);
  });
}

/** Go leaves a letter whose capital is two letters, such as "ß"; and modern Georgian has no title case. */
function capitalised(word: string): string {
  return word.replace(/^[^\u10d0-\u10ff]/u, (first) => {
    const capital = TITLE_LETTERS.find((letter) => letter.toLowerCase() === first.toLowerCase()) ?? first.toUpperCase();
    return capital.length === first.length ? capital : first;
  });
}

// What is wrong with the characters of a card's texts, each traced to the setting or the front matter that brought it.

import { PLACEHOLDERS } from "../card/page-text.js";
import type { Wording } from "../card/parts.js";
import type { CardScene } from "../card/scene.js";
import { compose } from "../card/text/compose.js";
import { RIGHT_TO_LEFT } from "../card/text/drawable.js";
import { quote } from "../errors.js";
import { nearest } from "../settings/nearest.js";
import { describeLack, lackedBy, namesOf } from "./glyphs.js";
import type { Finding, Rule } from "./problem.js";
import { howToGet, rightToLeftScriptOf, type Script, scriptOf, shapedScriptIn } from "./scripts.js";

export interface Speech {
  /** The page's language, and whether the site has others. */
  code: string;
  isMultilingual: boolean;
}

/** The config has these, so their faults are the site's. */
const OF_THE_SITE: Record<string, string> = {
  site: "site's title",
  sitedescription: "site's description",
  host: "site's host",
};

const PLURALS: Record<string, string> = { tags: "list of tags", pages: "list of pages" };

export function textFindings(scene: CardScene, speech: Speech): Finding[] {
  const { wordings, command } = scene.card;
  // The title matters most, so it leads.
  const title = command.wordings.at(-1) as Wording;
  return [
    ...findingsIn(title, speech, command.shown),
    ...wordings.flatMap((wording) => (wording === title ? [] : findingsIn(wording, speech))),
    ...unreadableGlyphs(scene),
  ];
}

/** @param standIn what the card shows if this text is left out. */
function findingsIn(wording: Wording, speech: Speech, standIn?: string): Finding[] {
  const { source, lines, refused, dropped, unknown } = wording;
  const decomposed = decomposedIn(lines.join(" "));
  if (refused.length + dropped.length + unknown.length === 0 && !decomposed && !lines.some(shapedScriptIn)) return [];
  const findings = unknown.map((written) => unknownPlaceholder(written, wording));
  const reword = source === undefined ? "ogCard.title" : source;
  const report = (rule: Rule, character: string, cause: string | undefined, words: (text: string) => string): void => {
    findings.push(blamed(wording, character, speech, { rule, cause }, words));
  };

  const leftOut = standIn ? `is left out and the card shows ${quote(standIn)}` : "is left out";
  const reversed = refused.join("").match(RIGHT_TO_LEFT);
  if (reversed) {
    const script = rightToLeftScriptOf(reversed.join(""));
    const fix = `give the card another text with ${reword}, or a hand-made picture with ownImage`;
    report(
      "right-to-left",
      reversed[0],
      script,
      (text) => `${text} ${leftOut}, since Hugo would draw ${script} back to front; ${fix}`,
    );
  } else if (decomposed) {
    const fix = "save the file with its letters composed (NFC)";
    report(
      refused[0] ? "missing-glyph" : "needs-shaping",
      decomposed.slice(-1),
      "decomposed",
      (text) => `${text} has "${decomposed.normalize()}" saved in parts, which Hugo cannot put together; ${fix}`,
    );
  } else if (refused[0]) {
    const script = scriptOf(refused.join(""), speech.code);
    const what = script ? `${script.name} letters such as ${namesOf(refused.slice(0, 1))}` : namesOf(refused);
    const fix = fontAdvice(script, speech);
    report(
      "missing-glyph",
      refused[0],
      script?.name,
      (text) => `${text} ${leftOut}, since no font has ${what}; ${fix}`,
    );
  } else {
    const script = shapedScriptIn(lines.join(""));
    const letter = script && [...lines.join("")].find(shapedScriptIn);
    const fix = `look at the card, and if it reads wrongly give it another text with ${reword}`;
    if (letter)
      report(
        "needs-shaping",
        letter,
        script,
        (text) => `Hugo does not shape ${script}, so marks in ${text} may be out of place; ${fix}`,
      );
  }

  if (dropped[0] && refused.length === 0) {
    const isFlag = [...dropped[0]].length > 1;
    const why = isFlag
      ? "Hugo cannot draw a flag; reword it"
      : "no font has it; add a font that does to fallbackFonts, or reword it";
    report(
      "dropped-character",
      dropped[0],
      undefined,
      (text) => `${namesOf(dropped)} is left out of ${text}, since ${why} with ${reword}`,
    );
  }
  return findings;
}

/** The first letter that is still in parts, though Unicode has it whole: Hangul, or marks in an unusual order. */
function decomposedIn(text: string): string | undefined {
  return text.match(/.[\p{M}\u1160-\u11ff]+/gu)?.find((letter) => letter.normalize().length < letter.length);
}

/** A finding that points to the value, or else the template, in which a character is written. */
function blamed(
  { source, values }: Wording,
  character: string,
  { code, isMultilingual }: Speech,
  finding: Pick<Finding, "rule" | "cause">,
  words: (text: string) => string,
): Finding {
  const field = [...values].find(([, value]) => compose(value).includes(character))?.[0];
  if (field === undefined && source === undefined) return { ...finding, message: words("the title"), field: "title" };
  if (field === undefined)
    return {
      ...finding,
      message: words(`${source}`),
      settings: source && [source],
      identity: `${finding.rule} ${source}`,
    };

  const ofTheSite = OF_THE_SITE[field];
  if (!ofTheSite || source?.startsWith("home."))
    return { ...finding, message: words(`the ${ofTheSite ?? PLURALS[field] ?? field}`), field };
  const text = `${source}, with the ${ofTheSite}${isMultilingual ? ` in ${code}` : ""},`;
  return { ...finding, message: words(text), field, identity: `${finding.rule} ${field} ${code}` };
}

function fontAdvice(script: Script | undefined, { code, isMultilingual }: Speech): string {
  const table = `[${isMultilingual ? `languages.${code}.` : ""}params.ogCard]`;
  return script ? howToGet(script, table) : `add a font that has them to fallbackFonts in ${table}`;
}

function unknownPlaceholder(written: string, { source }: Wording): Finding {
  const known = ["title", ...PLACEHOLDERS];
  const guess = written
    .slice(1, -1)
    .split("|")
    .map((name) => nearest(name, known) ?? name)
    .join("|");
  let fix = `did you mean {${guess}}?`;
  if (/^\{date[^\w|]/i.test(written)) fix = 'write {date}, and set dateFormat to a layout such as "2 Jan 2006"';
  else if (`{${guess}}`.toLowerCase() === written.toLowerCase())
    fix = `use ${known.map((name) => `{${name}}`).join(", ")} or {params.key}`;
  const message = `${quote(written)} in ${source} is not a placeholder, so it is drawn as it is; ${fix}`;
  return { rule: "unknown-placeholder", message, settings: source && [source], identity: message };
}

/** Glyphs that a font has, and that Hugo leaves out. No fallback steps in, since a template cannot tell. */
function unreadableGlyphs({ texts }: CardScene): Finding[] {
  return texts.flatMap(({ part, font, text, layout }): Finding[] => {
    const lacked = layout.lines.some((line) => line.hasGap) ? lackedBy(font, text) : [];
    if (lacked.length === 0) return [];
    const message = `${describeLack(font, lacked)}, and leaves a gap in the ${part.name}; use another font`;
    const blame = part.field ? { field: part.field } : { settings: part.font && [part.font], identity: message };
    return [{ rule: "missing-glyph", message, cause: font.file, ...blame }];
  });
}

// The characters on a card that its fonts lack, each traced to the setting or the front matter that brought it.

import { remember } from "../base/memo.js";
import { ELLIPSIS } from "../card/lines.js";
import type { PageText } from "../card/page-text.js";
import type { CardScene, CardText } from "../card/scene.js";
import type { Font } from "../font/font.js";
import type { SettingKey } from "../settings/schema.js";
import { splitWords } from "../wrap/characters.js";
import type { Finding } from "./problem.js";

type Origin = "title" | "description" | "prompt" | "continuation" | "header.text" | "output.text" | "font";

const NAMED_AT_MOST = 8;

export function missingGlyphs(scene: CardScene, page: PageText): Finding[] {
  const groups = new Map<string, { origin: Origin; layer: CardText; characters: Set<string> }>();
  for (const layer of scene.texts) {
    if (!layer.layout.lines.some(({ glyphs }) => glyphs.some(({ glyph }) => glyph.index === 0))) continue;
    for (const character of lackedBy(layer.face.font, layer.text)) {
      const origin = originOf(character, layer, scene, page);
      remember(groups, `${origin} ${layer.font}`, () => ({
        origin,
        layer,
        characters: new Set<string>(),
      })).characters.add(character);
    }
  }

  return [...groups.values()].map(({ origin, layer, characters }): Finding => {
    const lack = describeLack(layer.face.font, [...characters]);
    const otherFont = `set ${layer.font} to one that has ${characters.size > 1 ? "them" : "it"}`;
    const rule = "missing-glyph";
    if (origin === "title" || origin === "description") {
      const reword = `reword the card with ogCard.${origin === "title" ? "title" : "output.text"}`;
      return { rule, field: origin, message: `${lack} for the ${origin}; ${reword}, or ${otherFont}` };
    }
    const message =
      origin === "font"
        ? `${lack} to end cut-off text; ${otherFont}`
        : `${lack} for ${origin}; change that, or ${otherFont}`;
    return { rule, message, settings: [origin, layer.font] satisfies SettingKey[], identity: message };
  });
}

export function lackedBy(font: Font, text: string): string[] {
  const characters = [...new Set(splitWords(text).join(""))];
  return characters.filter((character) => font.glyphIndex(character.codePointAt(0) as number) === 0);
}

export function describeLack(font: Font, characters: string[]): string {
  const named = characters.slice(0, NAMED_AT_MOST).map(nameOf).join(", ");
  const more = characters.length > NAMED_AT_MOST ? ` or ${characters.length - NAMED_AT_MOST} more` : "";
  return `${font.file.split(/[/\\]/).at(-1)} has no ${named}${more}`;
}

function originOf(character: string, { name }: CardText, { settings, card }: CardScene, page: PageText): Origin {
  if (name === "prompt") return "prompt";
  if (name === "header" || name === "output") {
    const template = settings[`${name}.text`];
    if (template.includes(character)) return `${name}.text`;
    if (template.includes("{title}") && card.title.includes(character)) return "title";
    if (template.includes("{description}") && page.description.includes(character)) return "description";
    return character === ELLIPSIS && name === "output" ? "font" : `${name}.text`;
  }
  if (settings.continuation.includes(character) && card.command.lines.length > 1) return "continuation";
  if (card.title.includes(character)) return "title";
  return character === ELLIPSIS ? "font" : "prompt";
}

function nameOf(character: string): string {
  const code = `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;
  return /[\p{C}\p{M}]/u.test(character) ? code : `"${character}" (${code})`;
}

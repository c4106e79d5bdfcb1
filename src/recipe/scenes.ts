// From what Hugo recorded for a page to its scene.

import { join } from "node:path";
import { perObject, remember } from "../base/memo.js";
import { packageFile } from "../base/package-file.js";
import { type Drawing, drawingsIn, type Operation, type Part, type Text, textsOf } from "../drawing/drawing.js";
import type { DrawnTitle, Scene } from "../drawing/scene.js";
import { attempt, formatPlace, InputError } from "../errors.js";
import { readBytes } from "../files/read.js";
import { type Face, faceOf } from "../font/face.js";
import { type Font, parseFont } from "../font/font.js";
import { type Picture, parsePicture, turned } from "../image/picture.js";
import { LIMITS } from "../limits.js";
import { readOnce } from "../preview/assets.js";
import type { Producer } from "../preview/producer.js";
import type { Page } from "../site/content/page.js";
import { ALIGN_X, ALIGN_Y, layoutText } from "../text/layout.js";
import { callId } from "./filters.js";
import { COLOR, type Filter, type KnobKey, knobsFor } from "./knobs.js";
import type { RecordedPage } from "./overlay.js";
import type { FileRecord, OverlayRecord, PictureRecord, TextRecord } from "./partials.js";

export interface RecordedScene extends Omit<Scene, "values" | "drawnByHugo"> {
  /** Why we cannot match Hugo's picture, if we cannot: "base.jpg is not a PNG". */
  unmatched: string | undefined;
}

/** What images.Text takes where an option is left out. */
export const TEXT_DEFAULTS = { x: 10, y: 10, size: 20, linespacing: 2 };
const DEFAULT_FONT = { file: "", name: "Go Regular, Hugo's default font" };
/** The minor versions of Hugo that brought these. */
const SINCE = { alignx: 141, aligny: 147, wholeLines: 141 };

const PNG_COLOR_TYPE_AT = 25;
const PNG_OF_FEW_COLORS = [0, 3];

/** Undefined if the page has no card. */
export function sceneIn(producer: Producer, page: Page): Scene | undefined {
  const scene = attempt(() => producer.sceneOf(page));
  return scene instanceof InputError ? undefined : scene;
}

export class Scenes {
  readonly #pathOf: (file: string) => string;
  readonly #filters: Map<string, Filter>;
  readonly #fonts = new Map<string, Font | InputError>();
  readonly #pictures = new Map<string, (Picture & { hasFewColors: boolean }) | InputError>();
  readonly #parts = new Map<string, Part>();

  constructor(filters: Filter[], pathOf: (file: string) => string) {
    this.#filters = new Map(filters.map((filter) => [callId(filter.template, filter.offset), filter]));
    this.#pathOf = pathOf;
  }

  /** @throws InputError if a font or a picture cannot be read. */
  sceneOf(page: RecordedPage, card: PictureRecord): RecordedScene {
    const reasons: string[] = [];
    let drawing = this.#drawingOf(card, page.hugo, reasons);
    if (card.before) reasons.unshift("it is scaled or filtered after text is drawn on it");
    // The checks are about the title, so go back to the picture that it was drawn on.
    for (let earlier = card.before; earlier && !titleText(drawing); earlier = earlier.before) {
      const other = this.#drawingOf(earlier, page.hugo, reasons);
      if (titleText(other) || drawing.operations.length === 0) drawing = other;
    }
    const specs = card.steps.filter((step) => typeof step === "string");
    const formats = `${this.picture(card.base).format} ${specs.join(" ")}`.match(/\b(jpe?g|png|webp|gif)\b/gi);
    const format = /^jp/i.test(formats?.at(-1) ?? "") ? "jpeg" : "png";
    return { ...drawing, format, title: titleOf(page, drawing), unmatched: reasons[0] };
  }

  /** The pictures that these pages' cards are drawn on, of those that can be read. */
  basesOf(pages: RecordedPage[]): Set<Picture> {
    const steps = (card: PictureRecord | null | undefined): PictureRecord[] =>
      card ? [card, ...steps(card.before)] : [];
    const bases = pages.flatMap(({ card }) => steps(card)).map(({ base }) => attempt(() => this.picture(base)));
    return new Set(bases.flatMap((base) => (base instanceof InputError ? [] : base)));
  }

  /** Its bytes are read again when needed, so a site's pictures are never all in memory. Hugo does not turn it by Exif. */
  picture({ file, name }: FileRecord): Picture & { hasFewColors: boolean } {
    const read = (): Picture => parsePicture(readBytes(this.#pathOf(file), "image", LIMITS.imageBytes), name);
    return readOnce(this.#pictures, file, () => {
      const picture = read();
      const hasFewColors = PNG_OF_FEW_COLORS.includes(picture.bytes()[PNG_COLOR_TYPE_AT] ?? 0);
      return {
        ...picture,
        ...turned(picture, picture.turn),
        turn: undefined,
        hasFewColors,
        bytes: () => read().bytes(),
      };
    });
  }

  #font({ file, name }: FileRecord): Font {
    const path = file ? this.#pathOf(file) : packageFile(join("default-font", "Go-Regular.ttf"));
    return readOnce(this.#fonts, file, () => parseFont(readBytes(path, "font", LIMITS.fontBytes), name));
  }

  /** @param reasons gains each reason why only Hugo can draw it. */
  #drawingOf({ base, steps }: PictureRecord, version: number, reasons: string[]): Drawing {
    const background = this.picture(base);
    const drawing: Drawing = { width: background.width, height: background.height, background, operations: [] };
    // Hugo saves each step in the base's format, and keeps to a PNG's palette or greys.
    if (background.format !== "png") reasons.push(`${base.name} is not a PNG`);
    else if (background.hasFewColors) reasons.push(`${base.name} has a palette, or only greys`);

    const texts = steps.filter((step) => typeof step !== "string" && "text" in step);
    for (const step of steps) {
      if (typeof step === "string") {
        reasons.push(`it is converted by Process "${step.trim()}"`);
        continue;
      }
      const operation = attempt(() =>
        "text" in step
          ? this.#text(step, this.#partOfText(step, texts), drawing, version, reasons)
          : this.#overlay(step, drawing, version, reasons),
      );
      // A font or a picture that cannot be read has no line, so point to the call that uses it.
      if (operation instanceof InputError) throw new InputError(operation.message, this.#filters.get(step.at)?.place);
      drawing.operations.push(operation);
    }
    return drawing;
  }

  #text({ text, options, font }: TextRecord, part: Part, on: Drawing, version: number, reasons: string[]): Text {
    const number = (key: keyof typeof TEXT_DEFAULTS): number =>
      key in options ? numberOf(options[key], reasons) : TEXT_DEFAULTS[key];
    const alignment = <T extends string>(key: keyof typeof SINCE, known: readonly [T, ...T[]]): T =>
      (version >= SINCE[key] && known.find((one) => one === options[key])) || known[0];
    const digits = COLOR.exec(String(options.color))?.[1] ?? "fff";
    if (/^(...[^f]|.{6}(?!ff)..)$/i.test(digits)) reasons.push(`the colour #${digits} is not opaque`);
    const size = number("size");
    if (size < 1) reasons.push(`a text's size is ${size}`);
    const [x, y] = [Math.trunc(number("x")), Math.trunc(number("y"))];

    // The same text a few px away is its shadow, and does not count as overlapping it.
    const shadow = textsOf(on).find(
      (one) => one.text === text && one.size === size && Math.hypot(one.x - x, one.y - y) < size / 4,
    );
    const filter = {
      part: shadow?.part ?? part,
      ownPart: part,
      text,
      font: this.#font(font ?? DEFAULT_FONT),
      size: Math.max(1, size),
      color: `#${digits}`,
      x,
      y,
      linespacing: Math.trunc(number("linespacing")),
      alignx: alignment("alignx", ALIGN_X),
      aligny: alignment("aligny", ALIGN_Y),
    };
    const face = faceOf(filter.font, filter.size);
    return {
      ...filter,
      layout: layoutText(text, version < SINCE.wholeLines ? wordByWord(face) : face, filter, on.width),
    };
  }

  #overlay({ at, picture: record, x, y }: OverlayRecord, on: Drawing, version: number, reasons: string[]): Operation {
    const picture = record.steps.length > 0 ? this.#drawingOf(record, version, reasons) : this.picture(record.base);
    if ("format" in picture && picture.format === "webp") reasons.push(`${record.base.name} is a WebP`);
    const { width, height } = picture;
    // A band or a tint across the card is meant to lie under the texts.
    const part = {
      ...this.#partOf(at, "overlay"),
      isGround: width >= on.width || height >= on.height,
      isStacked: true,
    };
    const [left = 0, top = 0] = [x, y].map((value) => Math.trunc(numberOf(value, reasons)));
    return { part, picture, crop: false, x: left, y: top, width, height };
  }

  /** One call in a loop may draw a title and the small texts around it. Those are another part, which it can overlap. */
  #partOfText({ at, options }: TextRecord, all: TextRecord[]): Part {
    const part = this.#partOf(at, "text");
    const isSmaller = all.some((other) => other.at === at && Number(other.options.size) > Number(options.size));
    return isSmaller ? smallerTextsOf(part) : part;
  }

  #partOf(at: string, kind: string): Part {
    return remember(this.#parts, at, () => {
      const filter = this.#filters.get(at);
      const ids = (key: KnobKey): string[] => (filter ? knobsFor(filter, key).map(({ id }) => id) : []);
      const name = `${filter?.isLaterLines ? "rest of the " : ""}${filter?.field ?? kind}`;
      return {
        name: filter ? `${name} at ${formatPlace(filter.place)}` : kind,
        x: ids("x"),
        y: ids("y"),
        size: ids("size"),
        spacing: kind === "text" ? ids("linespacing") : undefined,
        budget: filter?.isWrapped ? (ids("maxChars")[0] ?? "maxChars") : undefined,
        color: ids("color")[0],
        source: filter?.name,
        field: filter?.field,
        isLaterLines: filter?.isLaterLines,
      };
    });
  }
}

const smallerTextsOf = perObject(
  (part: Part): Part => ({ ...part, name: part.name.replace(/^.*? at /, "smaller text at "), field: undefined }),
);

/** Older Hugos draw each word with the space after it, and so never kern a space with the letter that follows. */
const wordByWord = perObject(
  (face: Face): Face => ({
    ...face,
    kerning: (left, right) => (left === face.glyph(0x20) ? 0 : face.kerning(left, right)),
  }),
);

/** Hugo takes other values for numbers too, but each version in its own way, so it must then draw the card itself. */
function numberOf(value: unknown, reasons: string[]): number {
  if (typeof value === "number" || (typeof value === "string" && /^(0|-?[1-9]\d*)$/.test(value))) return Number(value);
  reasons.push(`${JSON.stringify(value)} is not a plain number`);
  return 0;
}

export function titleTexts(drawing: Drawing): Text[] {
  return drawingsIn(drawing).flatMap((one) => textsOf(one).filter(({ part }) => part.field === "title"));
}

/** The text that holds the title, or its first line. If several seem to, it is the largest. */
export function titleText(drawing: Drawing): Text | undefined {
  const firstLines = titleTexts(drawing).filter(({ part }) => !part.isLaterLines);
  return firstLines.sort((a, b) => b.size - a.size)[0];
}

/** The text that holds the later lines of a wrapped title, if they have one of their own. */
export function laterLines(drawing: Drawing): Text | undefined {
  return titleTexts(drawing).find(({ part }) => part.isLaterLines);
}

function titleOf({ title, wraps }: RecordedPage, drawing: Drawing): DrawnTitle | undefined {
  const first = titleText(drawing);
  if (!first) return undefined;
  // The recipe may wrap other texts too, and an empty one is in every title.
  const wrap = wraps?.find(({ result: { firstLine } }) =>
    firstLine ? first.text.includes(firstLine) : !first.text.trim(),
  );
  if (!wrap) return { text: title, size: first.size };

  const { firstLine, rest } = wrap.result;
  const later = laterLines(drawing);
  const face = faceOf(first.font, first.size);
  const grid = {
    maxChars: Math.trunc(Number(wrap.maxChars)),
    padChars: Math.trunc(Number(wrap.padChars ?? 0)),
    padPx: (later ?? first).x - first.x,
    x: first.x,
    y: first.y,
    cell: face.glyph(0x20).advance / 64,
    pitch: face.ascent + (later ?? first).linespacing,
  };
  const lines = [firstLine, ...rest.split("\n")].filter((line) => line !== "");
  return {
    text: title,
    size: first.size,
    wrap: { lines, ...grid, source: { text: wrap.text, continuation: wrap.continuation, breaks: wrap.breaks } },
  };
}

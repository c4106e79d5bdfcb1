// Every setting: what it means, and which values it takes. The types below are derived from these tables, and an
// editor shows their comments. The defaults are in layouts/partials/og-card/defaults.json, which Hugo reads too.

import { ANCHORS } from "../image/anchor.js";
import { LIMITS } from "../limits.js";
import { ALIGN_X } from "../text/layout.js";
import { dateLayout } from "./date-format.js";
import { globs } from "./globs.js";
import {
  boolean,
  color,
  file,
  findingFiles,
  hexColor,
  inAnyCase,
  integer,
  names,
  namingFiles,
  number,
  oneOf,
  optional,
  orWord,
  type Parser,
  type SettingValue,
  singleLine,
  text,
} from "./values.js";

const offset = integer(-LIMITS.offset, LIMITS.offset);
export const fontSize: Parser<number> = number(1, LIMITS.fontSize);
const side = integer(1, LIMITS.canvasSide);
const cells = integer(0, LIMITS.cells);
const em = number(0.01, 10);

const TOP_LEVEL = {
  /** False: no card, and the theme's own tags stand. */
  enabled: boolean,
  /** Front matter keys that name a hand-made share image, which takes the card's place. */
  ownImage: findingFiles(names),
  /** Front matter keys, and globs in a bundle, by which the theme finds a picture. If ours would leave it out, the theme's tags stand. */
  themeImage: findingFiles(globs),
  /** Adds a hash of the card to its URL. */
  cacheBust: boolean,
  /** Of the card, without its extension. */
  fileName: oneOf(["og", "og-card"]),
  /** The picture's alt text, with placeholders. */
  alt: text,
  /** `auto` is JPEG for a card with a thumbnail or a base image. */
  format: oneOf(["png", "jpeg", "auto"]),
  /** A file of settings that these are merged onto: `banner`, `plain`, `poster`, `terminal`, `window` or a site's own. */
  look: text,
  /** The look of a page whose cover is wide, unless the page sets its own; `""` for none. */
  wideLook: optional(text),
  /** A file of the six `colors`. */
  scheme: text,
  /** Of the canvas, when there is no `base`. */
  width: side,
  /** Of the canvas, when there is no `base`. */
  height: side,
  /** The canvas. Like every colour, a hex value or one of the names in `colors`. */
  background: color,
  /** An image to draw on, which gives the card its size. */
  base: optional(namingFiles(text)),
  /** The base fills `width`×`height`, over `background`. */
  crop: boolean,
  /** A picture in `assets/` or `static/`, for the layer whose `image` is `{logo}`. Each look but `plain` has one. */
  logo: optional(namingFiles(text)),
  /** A TTF or OTF file. */
  font: namingFiles(file),
  /** For the characters that a text's font lacks; the shipped fallback fonts come after them. */
  fallbackFonts: namingFiles(names),
  /** The font's cell width in em. Unset, it is measured. */
  fontAdvance: optional(em),
  /** The font's ascent in em. Unset, it is measured. */
  fontAscent: optional(em),
  /** The command's left edge. */
  x: offset,
  /** The top of the command's first line. */
  y: offset,
  /** Px that the command and the output keep from the right edge, where `maxChars` is `auto`. */
  right: offset,
  /** Px that they keep from the bottom edge, for `minSize` and `aligny`. */
  bottom: offset,
  /** `center` centres them between `y` and `bottom`. */
  aligny: oneOf(["top", "center"]),
  /** The command's font size in px. */
  size: fontSize,
  /** Set, the command takes the largest size from `size` down to this at which it fits. */
  minSize: optional(fontSize),
  /** With `minSize`, the command gives up some size to save a line. Its lines are then evened out. */
  balance: boolean,
  /** Px between the command's lines, on top of the font's ascent. */
  linespacing: offset,
  /** Of the command. */
  color,
  /** The first line's budget in cells; `auto` is what fits, and 0 leaves the breaking to Hugo. */
  maxChars: orWord(cells, "auto"),
  /** The indent of the continuation lines, in cells. */
  padChars: cells,
  /** The indent in px. Unset, it follows `padChars`. */
  padPx: optional(offset),
  /** Ends every line of the command but the last. */
  continuation: singleLine,
  /** Stands before the title; `""` for none. */
  prompt: text,
  /** Of the prompt and the cursor. */
  promptColor: color,
  /** Follows the command when there is no output. */
  cursor: singleLine,
  /** The command is cut off with "…" past this many lines; 0 for no limit. */
  maxLines: cells,
  /** `strip` decodes entities in the page's texts, and reduces inline HTML and Markdown to their text. */
  markup: oneOf(["keep", "strip"]),
  /** How `{date}` is written, in the page's language: a Go layout such as `2 Jan 2006`, or `:date_long` and its like. */
  dateFormat: dateLayout,
  /** A text for the card, in place of the page's title. */
  title: optional(text),
};

const GROUPS = {
  /** The line above the command. */
  header: {
    /** Placeholders such as `{site}` are replaced; `""` for none. */
    text,
    /** Unset, the command's. */
    x: optional(offset),
    y: offset,
    size: fontSize,
    color,
    /** Unset, the command's. */
    font: optional(namingFiles(text)),
    /** What `x` means. */
    alignx: oneOf(ALIGN_X),
    /** It is shortened to this many cells; 0 leaves the breaking to Hugo. */
    maxChars: cells,
  },
  /** The lines below the command. */
  output: {
    /** With the same placeholders as the header; `""` for none. */
    text,
    size: fontSize,
    linespacing: offset,
    /** Px below the command's last line. */
    gap: offset,
    /** Pins the output instead of letting it follow the command. */
    y: optional(offset),
    color,
    /** Unset, the command's. */
    font: optional(namingFiles(text)),
    /** `auto` is what fits, and 0 leaves the breaking to Hugo. */
    maxChars: orWord(cells, "auto"),
    /** 0 for no limit. With 4 or more, each row of a list of one or two pages may take two. */
    maxLines: cells,
    /** Where a text that is too long ends: after a word, with "…"; or after a sentence, if that keeps a third of it. */
    cut: oneOf(["word", "sentence"]),
  },
  home: {
    /** The home page's command, with placeholders. */
    title: text,
    /** Its output, with placeholders. */
    output: text,
    /** A picture to share for it, in place of its card. */
    image: optional(findingFiles(text)),
  },
  /** The lists that have no content file: a tag, a taxonomy, and a section with no `_index.md`. */
  list: {
    /** They get cards of their own, in place of the home page's. */
    enabled: boolean,
    /** Their command, with placeholders. */
    title: text,
  },
  /** The page's picture, hung from the top right corner. */
  thumbnail: {
    /** The front matter keys that may name it; the first that the page has counts. */
    param: findingFiles(names),
    /** Globs for a file in the page's bundle, tried when no key names one. */
    match: findingFiles(globs),
    /** Of the box it is fitted to. */
    width: side,
    /** Of the box it is fitted to. */
    height: side,
    top: offset,
    right: offset,
    /** Pins its left edge instead of `right`. */
    x: optional(offset),
    /** Set, the command goes this many px below its box, and it takes the place of the header and the output. */
    gap: optional(offset),
    /**
     * True: it is cropped to fill its box. With `extend` it is whole, and the colours of its edges fill the rest. `auto`
     * crops a photo and extends any other picture. `inset` crops a small photo too, and leaves the rest of the box
     * empty. `large` is `inset` that also crops any picture of 600 px or more.
     */
    crop: orWord(boolean, "extend", "auto", "inset", "large"),
    /** Which part a crop keeps. */
    anchor: inAnyCase(ANCHORS),
    /** A colour behind the picture itself, so that a dark logo shows. */
    background: optional(orWord(color, "")),
  },
  /** Each overrides one colour of the scheme, with a hex value. */
  colors: {
    background: hexColor,
    surface: hexColor,
    foreground: hexColor,
    muted: hexColor,
    prompt: hexColor,
    accent: hexColor,
  },
};

export const LAYER_PARSERS = {
  /** A colour. */
  fill: orWord(color, ""),
  /** A picture in `assets/` or `static/`, fitted into `width`×`height`; `{logo}` is the site's. */
  image: namingFiles(text),
  /** With placeholders. */
  text,
  x: offset,
  y: offset,
  /** Set, it starts this many px after the images and shared texts that are level with it, if there are any. */
  gap: offset,
  /** Of a fill or an image; by default, the card's. */
  width: side,
  /** The same. A text is centred in it. */
  height: side,
  /** What `x` means. */
  alignx: oneOf(ALIGN_X),
  /** `center` centres an image in its `height`. */
  aligny: oneOf(["top", "center"]),
  size: fontSize,
  linespacing: offset,
  color,
  /** Unset, the command's. */
  font: namingFiles(text),
  /** `auto` is what fits beside its neighbours; 0, the default, leaves the breaking to Hugo. */
  maxChars: orWord(cells, "auto"),
  /** With `maxChars`: by default 1, and 0 for no limit. */
  maxLines: cells,
  /** A colour behind a text. */
  background: orWord(color, ""),
  /** Px between a text and the edge of its background. */
  padding: integer(0, LIMITS.offset),
};

type Groups = typeof GROUPS;
type ValueOf<P> = P extends Parser<infer Value> ? Value : never;

/** What a table's parsers give. A key whose parser is `optional` may be missing. */
type Values<Table> = { [K in keyof Table]?: NonNullable<ValueOf<Table[K]>> } & {
  [K in keyof Table as undefined extends ValueOf<Table[K]> ? never : K]: ValueOf<Table[K]>;
};

/** One more layer: a `fill`, an `image` or a `text`. `""` empties one. */
export type LayerSettings = Partial<Values<typeof LAYER_PARSERS>>;

/** A list may be written as its only item. */
type Written<T> = { [K in keyof T]?: T[K] extends string[] ? string | string[] : T[K] };

/** Settings as they are written in `[params.ogCard]`. Whatever is left out keeps its default. */
export type CardSettings = Written<Values<typeof TOP_LEVEL>> & { [G in keyof Groups]?: Written<Values<Groups[G]>> } & {
  layers?: Record<string, LayerSettings>;
};

type Dotted<G extends keyof Groups> = { [K in keyof Groups[G] as `${G}.${K & string}`]: Groups[G][K] };

/** The settings whose keys are the same on every site. */
type FixedSettings = Values<
  typeof TOP_LEVEL &
    Dotted<"header"> &
    Dotted<"output"> &
    Dotted<"home"> &
    Dotted<"list"> &
    Dotted<"thumbnail"> &
    Dotted<"colors">
>;

/** Checked and complete, with a group's keys dotted. */
export type Settings = FixedSettings & { [key: `layers.${string}`]: string | number | undefined };
export type SettingKey = keyof Settings;

const PARSERS = new Map<string, unknown>([
  ...Object.entries(TOP_LEVEL),
  ...Object.entries(GROUPS).flatMap(([group, table]) =>
    Object.entries(table).map(([key, parser]) => [`${group}.${key}`, parser] as const),
  ),
]);

/** Less those of `layers`, whose names are the author's. */
export const SETTING_KEYS = [...PARSERS.keys()] as (keyof FixedSettings)[];

/** The keys that some values have, in the order of the docs. */
export function keysOf(values: Partial<Settings>): SettingKey[] {
  const ofLayers = Object.keys(values).filter((key): key is `layers.${string}` => key.startsWith("layers."));
  return [...SETTING_KEYS.filter((key) => key in values), ...ofLayers];
}

export function parserOf(key: SettingKey): Parser<SettingValue> {
  return (PARSERS.get(key) ?? LAYER_PARSERS[key.split(".")[2] as keyof LayerSettings]) as Parser<SettingValue>;
}

/** Whether a setting's value is a file's name, or a list of them. */
export function namesFiles(key: string): boolean {
  return parserOf(key as SettingKey)?.files === "named";
}

/** Whether a setting names files, or says how a page's are found. */
export function isFileKey(key: string): boolean {
  return parserOf(key as SettingKey)?.files !== undefined;
}

// What every setting means. schema.ts has the values that each takes.

export const COLOR_NAMES = ["background", "surface", "foreground", "muted", "prompt", "accent"] as const;
export type ColorName = (typeof COLOR_NAMES)[number];

export type AlignX = "left" | "center" | "right";

interface CommandSettings {
  /** False: no card, and the theme's own tags stand. */
  enabled: boolean;
  /** Front matter keys that name a hand-made share image, which takes the card's place. */
  ownImage: string[];
  /** Adds a hash of the card to its URL. */
  cacheBust: boolean;
  /** `auto` is JPEG for a card with a thumbnail or a base image. */
  format: "png" | "jpeg" | "auto";
  /** A file of settings that these are merged onto: `plain`, `window` or a site's own. */
  look: string;
  /** A file of the six `colors`. */
  scheme: string;
  /** Of the canvas, when there is no `base`. */
  width: number;
  /** Of the canvas, when there is no `base`. */
  height: number;
  /** The canvas. Like every colour, a hex value or one of the names in `colors`. */
  background: string;
  /** An image to draw on, which gives the card its size. */
  base?: string;
  /** The base fills `width`×`height`, over `background`. */
  crop: boolean;
  /** A TTF or OTF file. */
  font: string;
  /** For the characters that a text's font lacks; the shipped fallback fonts come after them. */
  fallbackFonts: string[];
  /** The font's cell width in em. Unset, it is measured. */
  fontAdvance?: number;
  /** The font's ascent in em. Unset, it is measured. */
  fontAscent?: number;
  /** The command's left edge. */
  x: number;
  /** The top of the command's first line. */
  y: number;
  /** Px that the command and the output keep from the right edge, where `maxChars` is `auto`. */
  right: number;
  /** Px that they keep from the bottom edge, for `minSize` and `aligny`. */
  bottom: number;
  /** `center` centres them between `y` and `bottom`. */
  aligny: "top" | "center";
  /** The command's font size in px. */
  size: number;
  /** Set, the command takes the largest size from `size` down to this at which it fits. */
  minSize?: number;
  /** With `minSize`, the command gives up some size to save a line. Its lines are then evened out. */
  balance: boolean;
  /** Px between the command's lines, on top of the font's ascent. */
  linespacing: number;
  /** Of the command. */
  color: string;
  /** The first line's budget in cells; `auto` is what fits, and 0 leaves the breaking to Hugo. */
  maxChars: number | "auto";
  /** The indent of the continuation lines, in cells. */
  padChars: number;
  /** The indent in px. Unset, it follows `padChars`. */
  padPx?: number;
  /** Ends every line of the command but the last. */
  continuation: string;
  /** Stands before the title; `""` for none. */
  prompt: string;
  /** Of the prompt and the cursor. */
  promptColor: string;
  /** Follows the command when there is no output. */
  cursor: string;
  /** The command is cut off with "…" past this many lines; 0 for no limit. */
  maxLines: number;
  /** `strip` decodes entities in the page's texts, and reduces inline HTML and Markdown to their text. */
  markup: "keep" | "strip";
  /** A Go layout for `{date}`, such as `2 Jan 2006`. */
  dateFormat: string;
  /** A text for the card, in place of the page's title. */
  title?: string;
}

interface Groups {
  /** The line above the command. */
  header: {
    /** Placeholders such as `{site}` are replaced; `""` for none. */
    text: string;
    /** Unset, the command's. */
    x?: number;
    y: number;
    size: number;
    color: string;
    /** Unset, the command's. */
    font?: string;
    /** What `x` means. */
    alignx: AlignX;
    /** It is shortened to this many cells; 0 leaves the breaking to Hugo. */
    maxChars: number;
  };
  /** The lines below the command. */
  output: {
    /** With the same placeholders as the header; `""` for none. */
    text: string;
    size: number;
    linespacing: number;
    /** Px below the command's last line. */
    gap: number;
    /** Pins the output instead of letting it follow the command. */
    y?: number;
    color: string;
    /** `auto` is what fits, and 0 leaves the breaking to Hugo. */
    maxChars: number | "auto";
    /** 0 for no limit. */
    maxLines: number;
  };
  /** The home page's texts, with placeholders. */
  home: { title: string; output: string };
  /** The lists that have no content file: a tag, a taxonomy, and a section with no `_index.md`. */
  list: {
    /** They get cards of their own, in place of the home page's. */
    enabled: boolean;
    /** Their command, with placeholders. */
    title: string;
  };
  /** The page's picture, hung from the top right corner. */
  thumbnail: {
    /** The front matter keys that may name it; the first that the page has counts. */
    param: string[];
    /** Globs for a file in the page's bundle, tried when no key names one. */
    match: string[];
    /** Of the box it is fitted to. */
    width: number;
    /** Of the box it is fitted to. */
    height: number;
    top: number;
    right: number;
    /** Pins its left edge instead of `right`. */
    x?: number;
    /** It fills its box, cropped from the centre. With `auto` only a photo does, and any other picture is shown whole. */
    crop: boolean | "auto";
    /** A colour behind the picture itself, so that a dark logo shows. */
    background?: string;
  };
  /** Each overrides one colour of the scheme, with a hex value. */
  colors: Record<ColorName, string>;
}

/** One more layer: a `fill`, an `image` or a `text`. `""` empties one. */
export interface LayerSettings {
  /** A colour. */
  fill?: string;
  /** A picture, fitted into `width`×`height`. */
  image?: string;
  /** With placeholders. */
  text?: string;
  x?: number;
  y?: number;
  /** Of a fill or an image; by default, the card's. */
  width?: number;
  /** The same. A text is centred in it. */
  height?: number;
  /** What `x` means. */
  alignx?: AlignX;
  size?: number;
  linespacing?: number;
  color?: string;
  /** Unset, the command's. */
  font?: string;
  /** 0, the default, leaves the breaking to Hugo. */
  maxChars?: number;
  /** With `maxChars`: by default 1, and 0 for no limit. */
  maxLines?: number;
  /** A colour behind a text. */
  background?: string;
  /** Px between a text and the edge of its background. */
  padding?: number;
}

/** A list may be written as its only item. */
type Written<T> = { [K in keyof T]?: T[K] extends string[] ? string | string[] : T[K] };

/** Settings as they are written in `[params.ogCard]`. Whatever is left out keeps its default. */
export type CardSettings = Written<CommandSettings> & { [G in keyof Groups]?: Written<Groups[G]> } & {
  layers?: Record<string, LayerSettings>;
};

type Dotted<G extends keyof Groups> = { [K in keyof Groups[G] as `${G}.${K & string}`]: Groups[G][K] };

/** The settings whose keys are the same on every site. */
export type FixedSettings = CommandSettings &
  Dotted<"header"> &
  Dotted<"output"> &
  Dotted<"home"> &
  Dotted<"list"> &
  Dotted<"thumbnail"> &
  Dotted<"colors">;

/** Checked and complete, with a group's keys dotted. */
export type Settings = FixedSettings & { [key: `layers.${string}`]: string | number | undefined };
export type SettingKey = keyof Settings;

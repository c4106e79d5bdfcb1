import type { Font } from "../font/font.js";
import type { Picture } from "../image/picture.js";
import type { SettingKey } from "../settings/schema.js";

/** The files that the settings and the page name, under their settings' keys. */
export interface Materials {
  font: Font;
  "header.font"?: Font | undefined;
  "output.font"?: Font | undefined;
  [key: `layers.${string}.font`]: Font | undefined;
  /** `fallbackFonts`, then the shipped ones. Each is opened when it is first called. */
  fallbacks: (() => Font)[];
  base?: Picture | undefined;
  logo?: Picture | undefined;
  /** Why the cards go without a picture, by the setting that names it: `logo`, or a layer's `image`. */
  unusable: Map<SettingKey, string>;
  thumbnail?: Picture | undefined;
  [key: `layers.${string}.image`]: Picture | undefined;
}

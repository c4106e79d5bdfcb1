import type { ColorName, Settings } from "./types.js";

/** The hex value of a colour setting, which may be written as one of the scheme's names. */
export function hexOf(settings: Settings, color: string): string {
  return settings[`colors.${color as ColorName}`] ?? color;
}

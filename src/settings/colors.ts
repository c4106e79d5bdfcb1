// The six colours of a scheme. Twin of og-card/settings/color.html.

export const COLOR_NAMES = ["background", "surface", "foreground", "muted", "prompt", "accent"] as const;
export type ColorName = (typeof COLOR_NAMES)[number];

/** The hex value of a colour setting, which may be written as one of the scheme's names. */
export function hexOf(settings: Record<`colors.${ColorName}`, string>, color: string): string {
  return settings[`colors.${color as ColorName}`] ?? color;
}

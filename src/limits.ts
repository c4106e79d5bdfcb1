/** How much we accept, far above what authors bring. docs/limits.md lists the same numbers. */
export const LIMITS = {
  /** Characters in a title, a description or a text setting. */
  textLength: 20_000,
  fontSize: 1000,
  fontBytes: 64 * 2 ** 20,
  /** Hugo's `images.Padding`, which makes the plain canvas, goes no further. */
  canvasSide: 5000,
  imagePixels: 64_000_000,
  imageBytes: 64 * 2 ** 20,
  /** Either way from the origin, for any position or spacing. */
  offset: 20_000,
  /** For `maxChars`, `padChars` and `maxLines`. */
  cells: 1000,
  /** Each costs Hugo a copy of the whole image. */
  layers: 32,
  layerName: 40,
  /** Texts and overlays on one card of a recipe. Each step is recorded with all before it. */
  recipeSteps: 500,
  /** Items in `fallbackFonts`, `thumbnail.param` and `ownImage`. */
  listItems: 16,
  frontMatterBytes: 2 ** 20,
  configBytes: 4 * 2 ** 20,
  nesting: 64,
  /** Parentheses in one action, or blocks around one. */
  templateNesting: 200,
  yamlAliases: 1000,
  /** Values in one document, counting each use of a YAML alias. */
  values: 200_000,
} as const;

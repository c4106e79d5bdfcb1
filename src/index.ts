export type { Problem, Rule } from "./check/problem.js";
export { InputError } from "./errors.js";
export { type CardOptions, type RenderedCard, renderCard } from "./preview/render-card.js";
export { type RenderedText, renderText, type TextOptions } from "./preview/render-text.js";
export type { CardSettings } from "./settings/schema.js";
export type { Breaks } from "./wrap/pieces.js";
export { type DetailedWrap, terminalWordwrap, type Wrap, type WrapOptions } from "./wrap/wrap.js";

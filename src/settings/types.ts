export type AlignX = "left" | "center" | "right";
export { COLOR_NAMES } from "./colors.js";

// The one door to @napi-rs/canvas. It is loaded on first use, so that commands which draw nothing never pay for it.

import { createRequire } from "node:module";
import type * as Canvas from "@napi-rs/canvas";
import { lazy } from "../base/lazy.js";

export const canvasLibrary = lazy("@napi-rs/canvas", (path): typeof Canvas => {
  // We fill outlines and never use a system font. Scanning for them would be most of the load time.
  const before = process.env.DISABLE_SYSTEM_FONTS_LOAD;
  process.env.DISABLE_SYSTEM_FONTS_LOAD = "1";
  const library = createRequire(import.meta.url)(path);
  if (before === undefined) delete process.env.DISABLE_SYSTEM_FONTS_LOAD;
  return library;
});

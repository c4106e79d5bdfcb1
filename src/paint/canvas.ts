// The one door to @napi-rs/canvas. It is loaded on first use, so that commands which draw nothing never pay for it.

import type * as Canvas from "@napi-rs/canvas";
import { lazy } from "../base/lazy.js";

const load = lazy<typeof Canvas>("@napi-rs/canvas");
let library: typeof Canvas | undefined;

export function canvasLibrary(): typeof Canvas {
  if (library) return library;
  // We fill outlines and never use a system font. Scanning for them would be most of the load time.
  const before = process.env.DISABLE_SYSTEM_FONTS_LOAD;
  process.env.DISABLE_SYSTEM_FONTS_LOAD = "1";
  library = load();
  if (before === undefined) delete process.env.DISABLE_SYSTEM_FONTS_LOAD;
  return library;
}

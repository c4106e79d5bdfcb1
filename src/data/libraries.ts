// A site has one config format or the other, and a typed title has none.

import type * as Yaml from "js-yaml";
import type * as Toml from "smol-toml";
import { lazy } from "../base/lazy.js";

export const yaml = lazy<typeof Yaml>("js-yaml");
export const toml = lazy<typeof Toml>("smol-toml");

// The public names that no command lists whole, for each release's records to be held against.

import { problem } from "../../src/check/problem.js";
import { LOOKS, SCHEMES } from "../../src/settings/presets.js";
import { LAYER_PARSERS, SETTING_KEYS } from "../../src/settings/schema.js";

export const NAMES = { settings: SETTING_KEYS, layer: Object.keys(LAYER_PARSERS), looks: LOOKS, schemes: SCHEMES };

export const severityOf = (rule) => problem(rule, "").severity;

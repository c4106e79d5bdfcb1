// The arguments after `--` go to Hugo's build. Those that change its pages must reach the preview and `hugo list` too,
// so each flag is followed, known to be harmless, or refused.

import { parseArgs } from "node:util";
import { InputError, quote } from "../errors.js";
import type { SiteOptions } from "../site/config/site.js";

interface HugoArgs {
  /** Which config is read, as og-preview's own flags would say it. */
  choices: Pick<SiteOptions, "environment" | "config">;
  /** Config keys. A list has commas between its items. */
  keys: Record<string, string>;
}

const CHOICES = {
  environment: { type: "string", short: "e" },
  config: { type: "string" },
} as const;

const CONFIG_KEYS = {
  buildDrafts: { type: "boolean", short: "D" },
  buildFuture: { type: "boolean", short: "F" },
  buildExpired: { type: "boolean", short: "E" },
  enableGitInfo: { type: "boolean" },
  baseURL: { type: "string", short: "b" },
  cacheDir: { type: "string" },
  contentDir: { type: "string", short: "c" },
  layoutDir: { type: "string", short: "l" },
  themesDir: { type: "string" },
  theme: { type: "string", short: "t", multiple: true },
  disableKinds: { type: "string", multiple: true },
} as const;

const HARMLESS = {
  logLevel: { type: "string" },
  poll: { type: "string" },
  verbose: { type: "boolean", short: "v" },
} as const;
const HARMLESS_SWITCHES =
  /^(minify|gc|quiet|debug|ignoreCache|panicOnWarning|cleanDestinationDir|forceSyncStatic|no(BuildLock|Chmod|Times)|print\w+|templateMetrics\w*)$/;

const BUILD_IT = "build with it yourself, then give --public";
const REFUSED = {
  destination: { type: "string", short: "d", fix: "build there yourself, then give --public" },
  source: { type: "string", short: "s", fix: "give --site" },
  configDir: { type: "string", fix: "og-preview reads only config/" },
  watch: { type: "boolean", short: "w", fix: "the build would never end" },
  renderToMemory: { type: "boolean", short: "M", fix: "there would be no files to read" },
  clock: { type: "string", fix: "the preview goes by today's date, so give -F or -E" },
  renderSegments: { type: "string", fix: "name the content folders to verify, before the --" },
  ignoreVendorPaths: { type: "string", fix: "og-preview reads _vendor/" },
} as const;

/** @throws InputError */
export function readHugoArgs(args: string[]): HugoArgs {
  const options = { ...CHOICES, ...CONFIG_KEYS, ...HARMLESS, ...REFUSED };
  const { values, positionals } = parseArgs({ args, options, strict: false });
  for (const [name, { fix }] of Object.entries(REFUSED)) {
    if (name in values) throw new InputError(`verify cannot pass --${name} to Hugo; ${fix}`);
  }
  const unknown = Object.keys(values).find((name) => !(name in options) && !HARMLESS_SWITCHES.test(name));
  if (unknown)
    throw new InputError(`verify cannot follow Hugo's ${unknown.length > 1 ? "--" : "-"}${unknown}; ${BUILD_IT}`);
  const bare = Object.entries(options).find(([name, { type }]) => type === "string" && String(values[name]) === "true");
  if (bare) throw new InputError(`Hugo's --${bare[0]} needs a value`);
  const word = positionals.find((one) => one !== "build");
  if (word !== undefined) throw new InputError(`${quote(word)} is not a flag of Hugo's build; put paths before the --`);

  const given = (names: object): Record<string, string> =>
    Object.fromEntries(Object.keys(names).flatMap((name) => (name in values ? [[name, `${values[name]}`]] : [])));
  return { choices: given(CHOICES), keys: given(CONFIG_KEYS) };
}

// The arguments after `--` go to Hugo's build. Those that change its pages must reach the preview and `hugo list` too.

import { parseArgs } from "node:util";
import { InputError } from "../errors.js";
import type { SiteOptions } from "../site/config/site.js";
import type { BuildFlags } from "../site/content/publishing.js";

export type Choices = BuildFlags & Pick<SiteOptions, "environment" | "config">;

export interface HugoArgs {
  /** As og-preview's own flags would say them. */
  choices: Choices;
  /** Config keys, as the variables that both Hugo and og-preview read. */
  variables: Record<string, string>;
}

const CHOICES = {
  buildDrafts: { type: "boolean", short: "D" },
  buildFuture: { type: "boolean", short: "F" },
  buildExpired: { type: "boolean", short: "E" },
  environment: { type: "string", short: "e" },
  config: { type: "string" },
} as const;

const CONFIG_KEYS = {
  baseURL: { type: "string", short: "b" },
  theme: { type: "string", short: "t" },
  contentDir: { type: "string", short: "c" },
  layoutDir: { type: "string", short: "l" },
  themesDir: { type: "string" },
} as const;

const REFUSED = {
  destination: { type: "string", short: "d", fix: "build there yourself, then give --public" },
  source: { type: "string", short: "s", fix: "give --site" },
  configDir: { type: "string", fix: "og-preview reads only config/" },
  watch: { type: "boolean", short: "w", fix: "the build would never end" },
  renderToMemory: { type: "boolean", short: "M", fix: "there would be no files to read" },
} as const;

export function readHugoArgs(args: string[]): HugoArgs {
  const { values } = parseArgs({ args, options: { ...CHOICES, ...CONFIG_KEYS, ...REFUSED }, strict: false });
  const given = (options: object): [string, string | boolean][] =>
    Object.keys(options).flatMap((name) => (values[name] === undefined ? [] : [[name, values[name]]]));

  for (const [name, { fix }] of Object.entries(REFUSED)) {
    if (name in values) throw new InputError(`verify cannot pass --${name} to Hugo; ${fix}`);
  }
  const choices = given(CHOICES).map(([name, value]) => [
    name,
    name.startsWith("build") ? value !== "false" : `${value}`,
  ]);
  const variables = given(CONFIG_KEYS).map(([name, value]) => [`HUGO_${name.toUpperCase()}`, `${value}`]);
  return { choices: Object.fromEntries(choices), variables: Object.fromEntries(variables) };
}

// The flags that choose a site and its pages, the same in every command that has them.

import { type Command, Option } from "commander";
import { InputError, quote } from "../errors.js";
import { Previewer } from "../preview/previewer.js";
import type { Language } from "../site/config/languages.js";
import { openSite, type Site, type SiteOptions } from "../site/config/site.js";
import type { Reading } from "../site/content/pages.js";
import type { BuildFlags } from "../site/content/publishing.js";
import { settingsFromFlags } from "./card-flags.js";
import { warnAll } from "./terminal.js";

export type PageFlags = SiteOptions & BuildFlags;

export type SitePages = Reading & { previewer: Previewer };

export const PATHS_HELP = "content files or folders; by default, the whole site around the working folder";

export function addSiteFlags(command: Command): Command {
  return command
    .optionsGroup("Site:")
    .option("--site <dir>", "the site's folder; by default it is found upwards")
    .option("-e, --environment <name>", "Hugo's environment; by default production")
    .option("--config <files>", "the config files, as in Hugo: a.toml,b.toml, from the site's folder");
}

export function addPageFlags(command: Command): Command {
  return addSiteFlags(command)
    .option("-D, --build-drafts", "include drafts")
    .option("-F, --build-future", "include pages dated in the future")
    .option("-E, --build-expired", "include expired pages")
    .addOption(new Option("--buildDrafts").hideHelp())
    .addOption(new Option("--buildFuture").hideHelp())
    .addOption(new Option("--buildExpired").hideHelp());
}

export function addLanguageFlag(command: Command): Command {
  return addSiteFlags(command).option("--lang <code>", "use this language's settings; by default the site's main one");
}

export function noSiteError(otherwise: string): InputError {
  return new InputError(`there is no Hugo site here or above; ${otherwise}`);
}

export function requireSite(site: Site, otherwise: string): void {
  if (site.isPlain) throw noSiteError(otherwise);
}

/** For the commands that work on one title, inside a site or not. */
export function openForTitle(flags: SiteOptions & { lang?: string }): { previewer: Previewer; language: Language } {
  const site = openSite(flags);
  const language = languageNamed(site, flags.lang);
  const previewer = new Previewer(site, settingsFromFlags(flags));
  warnAll(site.warnings);
  return { previewer, language };
}

/** With no name, the site's main language. */
export function languageNamed({ languages }: Site, name: string | undefined): Language {
  const language = languages.find(({ code }) => code === (name?.toLowerCase() ?? code));
  if (language) return language;
  const codes = languages.map(({ code }) => code).join(", ");
  throw new InputError(`--lang ${quote(name)} is not a language of this site; use one of ${codes}`);
}

/** For the commands that work on a site's pages. */
export function openPages(paths: string[], flags: PageFlags): SitePages {
  const opened = readSitePages(paths, flags, (warning) => warnAll([warning]));
  if (paths.length === 0)
    requireSite(opened.previewer.site, "run this inside one, give --site, or name a folder of Markdown");
  return opened;
}

/** With no site and no paths, there are no pages. */
export function readSitePages(paths: string[], flags: PageFlags, warn: (message: string) => void): SitePages {
  const settings = settingsFromFlags(flags);
  const site = openSite(flags, paths);
  const previewer = new Previewer(site, settings);
  for (const warning of site.warnings) warn(warning);
  previewer.checkSettings();
  return { previewer, ...previewer.readPages(flags, paths, warn) };
}

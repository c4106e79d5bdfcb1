import type { Command } from "commander";
import { count, InputError } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import { writeWhole } from "../../files/write.js";
import { plannedCopies } from "../../install/partials.js";
import { openSite, type SiteOptions } from "../../site/config/site.js";
import { addSiteFlags, requireSite } from "../site-flags.js";
import { print } from "../terminal.js";

const NEXT_STEP = `
Add this line to the <head> of your templates, before any other og:image tag:

  {{ partial "og-card/meta.html" . }}

Then see every page's card with: og-preview batch`;

export function addInit(program: Command): void {
  const command = program
    .command("init")
    .description("copy the partials and the font into a site")
    .option("--force", "replace copies that differ from this version's");
  addSiteFlags(command).addHelpText("after", "\nExample:\n  og-preview init --site my-blog").action(run);
}

function run(flags: SiteOptions & { force?: boolean }): void {
  const site = openSite(flags);
  requireSite(site, "run this inside one, or give --site");
  const copies = plannedCopies(site).filter(({ state }) => state !== "same");

  // The partials work as a set, so it is all of them or none.
  const differing = copies.filter(({ state }) => state === "differs").map(({ path }) => displayPath(path));
  if (differing.length > 0 && !flags.force) {
    const what = `${differing.join(", ")}: not the same as this version's, so nothing was copied`;
    throw new InputError(`${what}; save any edits of yours, then run \`og-preview init --force\``);
  }

  for (const { path, bytes, state } of copies) {
    writeWhole(displayPath(path), bytes);
    print(`${state === "missing" ? "created" : "replaced"} ${displayPath(path)}`);
  }
  print(copies.length > 0 ? `${count(copies.length, "file")} copied.` : "The partials and the font are up to date.");
  print(NEXT_STEP);
}

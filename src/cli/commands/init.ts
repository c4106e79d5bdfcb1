import { dirname } from "node:path";
import type { Command } from "commander";
import { count } from "../../errors.js";
import { displayPath, statOf } from "../../files/read.js";
import { applyChanges, type FileChange, type Touched } from "../../install/changes.js";
import { FONTS } from "../../install/font-mount.js";
import { type InitPlan, planInit } from "../../install/init.js";
import type { Hunk } from "../../install/wire/edit.js";
import { Previewer } from "../../preview/previewer.js";
import { LOOKS, SCHEMES } from "../../settings/presets.js";
import { parseSource } from "../../settings/settings.js";
import { openSite, type Site, type SiteOptions } from "../../site/config/site.js";
import type { Copy } from "../../site/installed/copies.js";
import { addSiteFlags, requireSite } from "../site-flags.js";
import { bold, dim, green, oneLine, print, red, tell, warnAll } from "../terminal.js";

type Flags = SiteOptions & { force?: boolean; write?: boolean; look?: string; scheme?: string };

/** A file's change, as it is shown. */
type Shown = FileChange & { note?: string | undefined; hunks?: Hunk[] };

const NOT_DONE = 2;

const EXAMPLES = `
Examples:
  og-preview init                          copy the files, and show what --write would change
  og-preview init --write --scheme nord
  og-preview init --write --force          after an upgrade`;

export function addInit(program: Command): void {
  const command = program
    .command("init")
    .description("copy the partials and fonts into a site, and put the card in its pages' tags")
    .option("--write", "also change the site's templates and config; without it, the change is printed")
    .option("--look <name>", `the look to save: ${LOOKS.join(", ")}; window on a site with no ogCard yet`)
    .option("--scheme <name>", `the colours to save: ${SCHEMES.join(", ")}`)
    .option("--force", "replace copies that differ from this version's");
  addSiteFlags(command).addHelpText("after", EXAMPLES).action(run);
}

function run(flags: Flags): void {
  const source = parseSource({ look: flags.look, scheme: flags.scheme });
  const site = openSite(flags);
  requireSite(site, "run this inside one, or give --site");
  warnAll(site.warnings);
  // The site may have looks and schemes of its own.
  if (Object.keys(source.values).length > 0) new Previewer(site, source).checkSettings();
  const plan = planInit(site, { ...flags, settings: source.values });
  if (flags.write) write(site, plan);
  else propose(site, plan);
}

function propose(site: Site, plan: InitPlan): void {
  applyChanges(site, copyChanges(plan));
  printCopies(plan.copies);

  const changes = shownChanges(plan);
  if ("reason" in plan.wiring) {
    print(`\nThis site cannot be wired for you: ${oneLine(plan.wiring.reason)}.\n\n${plan.wiring.advice}`);
    if (Object.keys(plan.settings).length > 0)
      print(`\nFor a start, set these in [params.ogCard]: ${describeSettings(plan)}`);
    print("\nThen check the built pages with: og-preview verify");
    return;
  }
  if (changes.length > 0) {
    print(`\n${bold("og-preview init --write")} would make these changes:`);
    printChanges(changes, changes.map(wouldTouch), { created: "create", changed: "change", deleted: "delete" });
  }
  printEnding(plan, changes.length > 0 ? "See every page's card with: og-preview batch" : undefined);
}

function wouldTouch({ path, content }: FileChange): Touched {
  return { file: displayPath(path), action: content === null ? "deleted" : statOf(path) ? "changed" : "created" };
}

function write(site: Site, plan: InitPlan): void {
  if ("reason" in plan.wiring) {
    tell(`${red("error")}: ${oneLine(plan.wiring.reason)}; nothing was changed`);
    tell(`\n${plan.wiring.advice}`);
    process.exitCode = NOT_DONE;
    return;
  }
  const changes = shownChanges(plan);
  const touched = applyChanges(site, [...copyChanges(plan), ...changes]);
  printCopies(plan.copies);
  printChanges(changes, touched, { created: "created", changed: "changed", deleted: "deleted" });
  printEnding(plan);
}

function copyChanges({ copies }: InitPlan): FileChange[] {
  return copies.map(({ path, bytes }) => ({ path, content: bytes }));
}

function shownChanges(plan: InitPlan): Shown[] {
  const { wiring, config, fontMount } = plan;
  const note = `params.ogCard: ${describeSettings(plan)}`;
  return [
    ...("changes" in wiring ? wiring.changes : []),
    ...("changes" in config ? config.changes.map((change) => ({ ...change, note })) : []),
    ...(fontMount ? [{ ...fontMount, note: `a mount for ${FONTS}, which the site's other mounts hide` }] : []),
  ];
}

function describeSettings({ settings }: InitPlan): string {
  return Object.entries(settings)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
    .join(", ");
}

/** Each file that is replaced gets a line. New ones are many, so those of one folder share theirs. */
function printCopies(copies: Copy[]): void {
  const created = new Map<string, string[]>();
  for (const { path, state } of copies) {
    const file = displayPath(path);
    const folder = /^.*partials\/og-card(?=\/)/.exec(file)?.[0] ?? dirname(file);
    if (state === "missing") created.set(folder, [...(created.get(folder) ?? []), file]);
    else print(`replaced ${oneLine(file)}`);
  }
  for (const [folder, files] of created) {
    print(`created ${oneLine(files.length > 1 ? `${files.length} files in ${folder}/` : files.join())}`);
  }
  print(copies.length > 0 ? `${count(copies.length, "file")} copied.` : "The partials and the fonts are up to date.");
}

function printChanges(changes: Shown[], touched: Touched[], verbs: Record<Touched["action"], string>): void {
  for (const { path, note, hunks = [] } of changes) {
    const file = displayPath(path);
    const action = touched.find((one) => one.file === file)?.action ?? "changed";
    print(`\n${verbs[action]} ${bold(oneLine(file))}${note ? ` (${oneLine(note)})` : ""}`);
    for (const { line, removed, added } of hunks) {
      const lines = [
        ...removed.map((text) => red(`- ${oneLine(text.trim().replaceAll("\t", " "))}`)),
        ...added.map((text) => green(`+ ${oneLine(text.trim().replaceAll("\t", " "))}`)),
      ];
      for (const [i, text] of lines.entries()) print(`${dim((i === 0 ? String(line) : "").padStart(5))} ${text}`);
    }
  }
}

function printEnding(
  { config }: InitPlan,
  next = "The site is wired. Check its built pages with: og-preview verify",
): void {
  if ("reason" in config) {
    warnAll([`the settings cannot be saved: ${config.reason}`]);
    print(`\n${config.snippet.where}\n\n${config.snippet.text.trimEnd()}`);
  }
  print(`\n${next}`);
}

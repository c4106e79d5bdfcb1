import { type Command, Option } from "commander";
import { attempt, InputError } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import { applyChanges, type FileChange, pruneFolders } from "../../install/changes.js";
import type { SettingChanges } from "../../install/config-edit/settings.js";
import { firstSettings } from "../../install/first-settings.js";
import { changesOf, type InitOptions, type InitPlan, planInit } from "../../install/init.js";
import { withLock } from "../../install/lock.js";
import { noteOnRecipe, notesOn } from "../../install/notes.js";
import { whyHugoIsTooOld } from "../../install/old-hugo.js";
import { planRemoval, type Removal } from "../../install/remove.js";
import { keepShareImages } from "../../install/share-images.js";
import { Previewer } from "../../preview/previewer.js";
import { LOOKS, SCHEMES } from "../../settings/presets.js";
import { parseSource } from "../../settings/settings.js";
import { openProject, openSite, type Site, type SiteOptions } from "../../site/config/site.js";
import { callsCard } from "../../site/templates/wiring.js";
import { describeChanges, describeSettings, editsOf, printCopies, printRemoval } from "../init/changes.js";
import { fetchFonts, printNeededFonts } from "../init/fonts.js";
import { printSummary } from "../init/summary.js";
import { addSiteFlags, noSiteError } from "../site-flags.js";
import { bold, oneLine, print, red, tell, warnAll } from "../terminal.js";

interface Flags extends SiteOptions {
  write?: boolean;
  remove?: boolean;
  fetchFonts?: boolean;
  force?: boolean;
  look?: string;
  scheme?: string;
}

const NOT_DONE = 2;

const EXAMPLES = `
Examples:
  og-preview init --write                  install into themes/og-card/, or upgrade, and wire the site
  og-preview init --write --scheme nord --fetch-fonts
  og-preview init                          copy the files to layouts/, and show what --write would change
  og-preview init --remove --write         take it all out again`;

export function addInit(program: Command): void {
  const remove = new Option("--remove", "list what init has put in the site; with --write, take it out");
  const command = program
    .command("init")
    .description("install the partials and fonts in a site, and put the card in its pages' tags")
    .option("--write", "also change the site's templates and config; without it, the change is printed")
    .option("--look <name>", `the look to save: ${LOOKS.join(", ")}; terminal on a site with no cards yet`)
    .option("--scheme <name>", `the colours to save: ${SCHEMES.join(", ")}`)
    .option("--fetch-fonts", "download the free fonts that the site's scripts need, through npm")
    .option("--force", "replace copies that you have edited, and go on though Hugo is too old")
    .addOption(remove.conflicts(["look", "scheme", "fetchFonts", "force"]));
  addSiteFlags(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(flags: Flags): Promise<void> {
  const { values: settings } = parseSource({ look: flags.look, scheme: flags.scheme });
  const root = openProject(flags)?.root;
  if (root === undefined) throw noSiteError("run this inside one, or give --site");
  await withLock(root, async () => {
    const site = openSite({ ...flags, asksHugo: true });
    warnAll(site.warnings);
    if (flags.remove) return remove(site, flags);
    // The site may have looks and schemes of its own.
    if (Object.keys(settings).length > 0) new Previewer(site, { values: settings }).checkSettings();
    const first = await firstSettings(site, settings);
    const planned = callsCard(site) ? undefined : previewerWith(site, { ...first?.settings, ...settings });
    const shareImages = planned && keepShareImages(planned);
    await refuseOldHugo(root, planned?.edited(parseSource(shareImages?.settings ?? {}).values), flags);
    const options = { ...flags, settings, first, shareImages };
    if (flags.write) await write(site, planInit(site, options), flags);
    else propose(site, options, flags);
  });
}

/** Undefined if the site's own settings are wrong, which the summary will say. */
function previewerWith(site: Site, settings: SettingChanges): Previewer | undefined {
  const previewer = new Previewer(site, { values: {} }).edited(parseSource(settings).values);
  return attempt(() => previewer.checkSettings()) instanceof InputError ? undefined : previewer;
}

async function refuseOldHugo(root: string, planned: Previewer | undefined, { write, force }: Flags): Promise<void> {
  const why = await whyHugoIsTooOld(root, planned);
  if (!why) return;
  if (!write || force) warnAll([why]);
  else throw new InputError(`${why}; nothing was changed. Upgrade Hugo, or add --force if a newer one builds the site`);
}

function apply(site: Site, { component, record }: InitPlan | Removal, changes: FileChange[]): void {
  applyChanges({ ...site, component }, changes);
  pruneFolders(site.root, changes, record.emptyFolders);
}

function propose(site: Site, options: InitOptions, flags: Flags): void {
  const copying = planInit(site, options);
  if (copying.copies.length > 0)
    print("Without --write, init copies the partials and fonts, and changes nothing else.");
  const copiesAlone = { ...copying, wiring: { changes: [] }, fetched: [], edits: [] };
  apply(site, copying, changesOf(site, copiesAlone));
  printCopies(copiesAlone);

  const writing = attempt(() => planInit(site, { ...options, write: true }));
  const plan = writing instanceof InputError ? copying : writing;
  if ("reason" in plan.wiring) {
    print(`\nThis site cannot be wired for you: ${oneLine(plan.wiring.reason)}.\n\n${plan.wiring.advice}`);
    // Only --write saves a logo as a PNG.
    const { logo: _, ...others } = plan.settings;
    const settings = describeSettings(plan.fetched.length > 0 ? others : plan.settings);
    if (settings) print(`\nFor a start, set these in [params.ogCard]: ${settings}`);
    print("\nThen check the built pages with: og-preview verify");
    return;
  }
  const changes = editsOf(site, plan);
  if (changes.length > 0) print(`\n${bold("og-preview init --write")} would make these changes:`);
  if (plan.component && !copying.component) print(`\nmove those files into ${oneLine(displayPath(plan.component))}/`);
  for (const line of describeChanges(changes, "would")) print(line);
  if (flags.fetchFonts) printNeededFonts(site, plan);
  printNotes([noteOnRecipe(site)], plan);
  if (changes.length > 0) print("\nSee every page's card with: og-preview batch");
  else print("\nThe site is wired. Check its built pages with: og-preview verify");
}

async function write(site: Site, planned: InitPlan, flags: Flags): Promise<void> {
  const { wiring } = planned;
  if ("reason" in wiring) {
    tell(`${red("error")}: ${oneLine(wiring.reason)}; nothing was changed`);
    tell(`\n${wiring.advice}`);
    process.exitCode = NOT_DONE;
    return;
  }
  const plan = flags.fetchFonts ? fetchFonts(site, planned) : planned;
  const lines = describeChanges(editsOf(site, plan), "did");
  apply(site, plan, changesOf(site, plan));
  printCopies(plan);
  for (const line of lines) print(line);
  printNotes(notesOn(site, plan), plan);
  await printSummary(() => openSite(flags), plan.first !== undefined);
}

function printNotes(notes: (string | undefined)[], { notSaved }: InitPlan): void {
  for (const note of notes) if (note) print(`\n${oneLine(note)}`);
  if (!notSaved) return;
  warnAll([`the settings cannot be saved: ${notSaved.reason}`]);
  print(`\n${notSaved.snippet.where}\n\n${notSaved.snippet.text.trimEnd()}`);
}

function remove(site: Site, flags: Flags): void {
  const removal = planRemoval(site);
  const changes = [...removal.edits, ...removal.files.map((path) => ({ path, content: null }))];
  if (flags.write) apply(site, removal, changes);
  printRemoval(removal, flags.write ? "did" : "would");
}

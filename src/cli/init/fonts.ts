// `init --fetch-fonts`: says what it will download, then does.

import { type FontPackage, fontFileOf, howToGet, packageOf, type Script } from "../../check/scripts.js";
import { checkChanges } from "../../install/changes.js";
import { makeEdits } from "../../install/config-edit/steps.js";
import { changesOf, type InitPlan } from "../../install/init.js";
import { fontEdits, fontInSite, type Need, neededFonts, supplyFonts } from "../../install/needed-fonts.js";
import { fetchFont } from "../../install/npm-fonts.js";
import { Previewer } from "../../preview/previewer.js";
import { parseSource } from "../../settings/settings.js";
import type { Site } from "../../site/config/site.js";
import { print, warnAll } from "../terminal.js";

const NONE_NEEDED = "No card needs another font.";

/** With the settings that are about to be saved, since a look decides which texts a card shows. */
function survey(site: Site, { settings }: InitPlan): { previewer: Previewer; needs: Need[] } {
  const previewer = new Previewer(site, { values: {} }).edited(parseSource(settings).values);
  previewer.checkSettings();
  const { pages } = previewer.readPages({ buildFuture: true }, [], () => {});
  return { previewer, needs: neededFonts(previewer, pages) };
}

export function printNeededFonts(site: Site, plan: InitPlan): void {
  const { needs } = survey(site, plan);
  print(needs.length > 0 ? "\nWith --write, --fetch-fonts would add these to fallbackFonts:" : `\n${NONE_NEEDED}`);
  for (const script of new Map(needs.map(({ script }) => [script.font, script])).values()) {
    const source = packageOf(script);
    if (fontInSite(site, script)) print(`  ${fontFileOf(script)}, which the site has`);
    else if (source) print(`  ${describe(script, source)}`);
    else warnOfNoPackage(script);
  }
}

export function fetchFonts(site: Site, plan: InitPlan): InitPlan {
  // Whatever would be refused is refused before the download: the plan's own changes, and the lines for the fonts.
  checkChanges({ ...site, component: plan.component }, changesOf(site, plan));
  const { previewer, needs } = survey(site, plan);
  if (needs.length === 0) {
    print(NONE_NEEDED);
    return plan;
  }
  const lines = needs.flatMap(({ language, script }) => fontEdits(previewer, language, [fontFileOf(script)]));
  checkChanges(site, makeEdits(site, [...plan.edits, ...lines]).changes);

  return supplyFonts(previewer, needs, plan, (script) => {
    const source = packageOf(script);
    if (!source) return warnOfNoPackage(script);
    print(`downloading ${describe(script, source)}`);
    return fetchFont(site.root, script, source);
  });
}

function describe({ name: script, font }: Script, { name, version, megabytes }: FontPackage): string {
  return `${font} for ${script}: ${name}@${version} from npm, ${megabytes.download} MB, of which the site keeps ${megabytes.font} MB`;
}

function warnOfNoPackage(script: Script): undefined {
  warnAll([`there is no font to fetch for ${script.name}; ${howToGet(script, "[params.ogCard]")}`]);
}

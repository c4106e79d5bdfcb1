// node scripts/date-names.js NEWEST_HUGO HUGO_0_131: writes layouts/partials/og-card/dates.json from `time.Format`.
// Each value is the newest Hugo's. Where that has a fault, such as months with no name, it is the older one's.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const LOCALES =
  `ar bg bn ca cs da de de-at el en en-au en-ca en-gb en-in es es-mx et fa fi fr fr-ca he hi hr hu id it ja
  ko lt lv ms nb nl no pl pt pt-pt ro ru sk sl sr sr-latn sv th tr uk vi zh zh-hant`.split(/\s+/);
/** Sites use these keys, though Hugo knows them only with their script. */
const ALIASES = { "zh-hk": "zh-hant", "zh-tw": "zh-hant" };

/** 2 January 2006 in a form is that form's Go layout, but for the names in it. */
const TEMPLATE = `{{ range slice "short" "medium" "long" "full" }}{{ time.Format (print ":date_" .) "2006-01-02" }}|{{ end }}
{{ range $layout := slice "January" "Jan" }}{{ range seq 12 }}{{ time.Format $layout (printf "2006-%02d-01" .) }}|{{ end }}
{{ end }}{{ range $layout := slice "Monday" "Mon" }}{{ range seq 7 }}{{ time.Format $layout (printf "2006-01-%02d" .) }}|{{ end }}
{{ end }}`;

/** For each locale: the four forms, the months, the short months, the weekdays and the short weekdays. */
function ask(hugo) {
  const site = mkdtempSync(join(tmpdir(), "og-preview-dates-"));
  const languages = Object.fromEntries(LOCALES.map((locale) => [locale, { weight: 1 }]));
  const config = { languages, defaultContentLanguageInSubdir: true, outputs: { home: ["json"] } };
  writeFileSync(join(site, "hugo.json"), JSON.stringify(config));
  mkdirSync(join(site, "layouts"));
  writeFileSync(join(site, "layouts/index.json"), TEMPLATE);
  execFileSync(hugo, ["--quiet", "--source", site]);

  const answers = LOCALES.map((locale) => {
    const lines = readFileSync(join(site, "public", locale, "index.json"), "utf8").split("\n", 5);
    const [forms, ...names] = lines.map((line) => line.split("|").slice(0, -1));
    const [[january], [jan], [, monday]] = names;
    const layoutOf = (form) => {
      // In Finnish, Hugo leaves the weekday as the letters of its pattern.
      const layout = form.replace("cccc", monday).replace(monday, "Monday").replace(january, "January");
      return jan && !layout.includes("January") ? layout.replace(jan, "Jan") : layout;
    };
    return [forms.map(layoutOf), ...names];
  });
  rmSync(site, { recursive: true });
  return answers;
}

const [newest, older] = process.argv.slice(2).map(ask);
const isFault = (value) => value === "" || /\bG\b/.test(value);
const table = {};
for (const [i, locale] of LOCALES.entries()) {
  const groups = newest[i].map((values, group) =>
    values.map((value, at) => (isFault(value) ? older[i][group][at] : value)),
  );
  const line = groups.map((values) => values.join("|")).join(" || ");
  // Few fonts have the narrow no-break space, and Fira Mono is not one of them.
  table[locale] = line.replaceAll("\u202f", "\u00a0");
}
for (const [alias, locale] of Object.entries(ALIASES)) table[alias] = table[locale];
const sorted = Object.fromEntries(Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1)));
writeFileSync("layouts/partials/og-card/dates.json", `${JSON.stringify(sorted, null, 2)}\n`);

// The command lines whose exit status and JSON keys are recorded in surface.json.

export const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";

export const RUNS = [
  "render Fine --json --look window --scheme nord --date 2025-03-14 --tags a,b -o card.jpg",
  "text Fine --json",
  "pad --json --to 1",
  "check --json",
  "check --json --strict",
  "check --json --max 40 --look plain",
  "batch --json",
  "tune --json",
  "tune --json --write",
  "init",
  "init --write --force --look plain --scheme nord",
  "init --write --scheme nrod",
  "verify --public nowhere",
  "verify -- --destination x",
  "render Fine --look nope",
  "render Fine --fallback-font gone.ttf",
];

export const SITE = {
  "hugo.toml": 'baseURL = "https://example.org/"\ntitle = "Site"\n',
  "layouts/_default/single.html": "<head></head>",
  "layouts/_default/list.html": "<head></head>",
  "content/fine.md": "---\ntitle: Fine\n---\n",
  "content/long.md": `---\ntitle: ${LONG}\n---\n`,
  "content/off.md": "---\ntitle: Off\nogCard: false\n---\n",
};

/** Every key of a document, dotted; a list's items share theirs. */
export function keysIn(value, path = "") {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => keysIn(item, `${path}[]`)))];
  if (typeof value !== "object" || value === null) return [path];
  return Object.entries(value).flatMap(([key, item]) => keysIn(item, `${path}.${key}`));
}

export const flagsIn = (help) => [...new Set(help.split("Examples:")[0].match(/(?<=^ {2}(?:-\w, )?)--?[\w-]+/gm))];

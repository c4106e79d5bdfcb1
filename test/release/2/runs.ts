// The site in which the command lines of surface.json were run, and how their output was read.

export const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";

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

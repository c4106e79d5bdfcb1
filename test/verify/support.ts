import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { cli } from "../support/cli.js";
import { CARD_FILES, filesIn, folderWith } from "../support/files.js";

export const META = '{{ partial "og-card/meta.html" . }}';
export const SMALL = "[params.ogCard]\nwidth = 600\nheight = 315\nsize = 28";

const REQUIRED = ["title", "type", "url"].map((name) => `<meta property="og:${name}" content="x">`).join("");
export const html = (head, body = "") =>
  `<!doctype html><html><head><title>T</title>${REQUIRED}${head}</head><body>${body}</body></html>`;

export const siteWith = (config, files) =>
  folderWith({
    ...CARD_FILES,
    "hugo.toml": `title = "Site"\n${config}`,
    "layouts/_default/single.html": html(META),
    "layouts/_default/list.html": html(META, "{{ range (.Paginate .Pages 1).Pages }}.{{ end }}"),
    ...files,
  });

const STAGE = /^(Hugo is \w+ing|Comparing) .*\n/gm;

/** The lines that name a stage are in `stages`, and not in `stderr`. */
export const verifyWith =
  (hugo) =>
  (site, args = "", env = {}) => {
    const result = cli(site, ["verify", ...args.split(" ").filter(Boolean)], {
      env: { ...process.env, HUGO: hugo.path, TMPDIR: folderWith(), ...env },
    });
    return Object.assign(result, { stages: result.stderr.match(STAGE), stderr: result.stderr.replace(STAGE, "") });
  };

/** Every file and folder, with a digest of each file. */
export const stateOf = (site) => [
  readdirSync(site, { recursive: true }).sort(),
  Object.values(filesIn(site)).map((bytes) => createHash("md5").update(bytes).digest("hex")),
];
export const urlsOf = ({ pages }) =>
  Object.fromEntries(pages.map(({ lang, source, path, url }) => [`${lang} ${source ?? path}`, url]));
export const allOf = ({ pages, problems }) => [...problems, ...pages.flatMap((page) => page.problems)];

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");

const google = (family, style, file) => join(ROOT, "node_modules/@expo-google-fonts", family, style, file);
export const FONTS = {
  fira: join(ROOT, "fonts/FiraMono-Regular.ttf"),
  jetbrains: google("jetbrains-mono", "400Regular", "JetBrainsMono_400Regular.ttf"),
  roboto: google("roboto", "400Regular", "Roboto_400Regular.ttf"),
  interMedium: google("inter", "500Medium", "Inter_500Medium.ttf"),
  interSemiBold: google("inter", "600SemiBold", "Inter_600SemiBold.ttf"),
  dejavu: join(ROOT, "node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  dejavuMono: join(ROOT, "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf"),
  firaMedium: join(ROOT, "fonts/FiraMono-Medium.ttf"),
  notoMono: join(ROOT, "fonts/NotoSansMono-Regular.ttf"),
  emoji: join(ROOT, "fonts/NotoEmoji-Bold.ttf"),
  japanese: google("noto-sans-jp", "400Regular", "NotoSansJP_400Regular.ttf"),
  korean: google("noto-sans-kr", "400Regular", "NotoSansKR_400Regular.ttf"),
  chinese: google("noto-sans-sc", "400Regular", "NotoSansSC_400Regular.ttf"),
  hebrew: google("noto-sans-hebrew", "400Regular", "NotoSansHebrew_400Regular.ttf"),
  thai: google("noto-sans-thai", "400Regular", "NotoSansThai_400Regular.ttf"),
  cff: join(ROOT, "node_modules/source-sans/OTF/SourceSans3-Regular.otf"),
};

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const made = [];
export function deleteFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** A new folder with these files. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "og-preview-test-")));
  made.push(folder);
  return write(folder, files);
}

/** Every file below a folder, as `folderWith` takes them. */
export function filesIn(folder, prefix = "") {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(
    paths.map((path) => [prefix + relative(folder, path).replaceAll("\\", "/"), readFileSync(path)]),
  );
}

/** What a site needs to draw cards. */
export const CARD_FILES = {
  ...filesIn(join(ROOT, "layouts"), "layouts/"),
  ...filesIn(join(ROOT, "fonts"), "assets/fonts/"),
};

export const page = (frontMatter) => `${JSON.stringify(frontMatter, null, 2)}\n`;

/** YAML front matter. */
export const md = (yaml) => `---\n${yaml}\n---\nText.\n`;

export const EXAMPLE = Object.fromEntries(
  Object.entries(filesIn(join(ROOT, "example"))).filter(([name]) =>
    /^(hugo\.toml|content\/|layouts\/_default\/)/.test(name),
  ),
);

/** A site with this config, and a page for each title. */
export const siteOfTitles = (titles, config = "") =>
  folderWith({
    "hugo.toml": `title = "Site"\n${config}\n`,
    ...Object.fromEntries(titles.map((title, i) => [`content/p${i}.md`, md(`title: ${JSON.stringify(title)}`)])),
  });

// Finds the Hugos and the Chromium that the tests and the benchmark run, and fetches a missing Hugo where it can.

import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const RELEASES = {
  newest: { variable: "HUGO", debian: "sid" },
  "0.131": { variable: "HUGO_0_131", debian: "trixie" },
};
export type Release = keyof typeof RELEASES;

/** The first with `aligny`. */
const OLDEST_RECENT = 147;
/** npm runs its scripts from the project's root. */
const root = process.cwd();

function minorVersion(hugo: string) {
  const { stdout } = spawnSync(hugo, ["version"], { encoding: "utf8" });
  return Number(/hugo v0\.(\d+)/.exec(stdout ?? "")?.[1]);
}

export function findHugo(release: Release): string | undefined {
  const { variable, debian } = RELEASES[release];
  const fits = (hugo: string) =>
    release === "newest" ? minorVersion(hugo) >= OLDEST_RECENT : `0.${minorVersion(hugo)}` === release;

  const named = process.env[variable];
  if (named) {
    if (!fits(named)) throw new Error(`${variable}=${named} is not a working Hugo of the right version (${release})`);
    return named;
  }
  const folder = join(root, "node_modules/.cache/hugo", debian);
  const fetched = join(folder, "hugo");
  const found = ["hugo", fetched].find(fits);
  if (found || spawnSync("apt-get", ["--version"]).status !== 0) return found;

  console.error(`Getting Hugo (${release}) from Debian ${debian}...`);
  spawnSync("bash", [join(root, "scripts/get-hugo.sh"), debian, folder], { stdio: ["ignore", 2, 2] });
  return fits(fetched) ? fetched : undefined;
}

export function findChromium(): string | undefined {
  const candidates = process.env.CHROMIUM ? [process.env.CHROMIUM] : ["chromium", "chromium-browser", "google-chrome"];
  const paths = candidates.map((name) => spawnSync("which", [name], { encoding: "utf8" }).stdout?.trim());
  return paths.find(Boolean) ?? process.env.CHROMIUM;
}

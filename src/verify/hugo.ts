// Runs the author's own Hugo: to build the site, and to say which URL each content file has.

import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { ToolError } from "../errors.js";
import { realPath } from "../files/read.js";
import { hugoLaunch, noHugo } from "../site/config/hugo-program.js";
import type { Site } from "../site/config/site.js";

/** By a content file's real path. One that is mounted in several languages has several. */
export type Permalinks = Map<string, string[]>;

const IS_WINDOWS = process.platform === "win32";
const LINES_SHOWN = 30;

export class Hugo {
  readonly #site: Site;
  readonly #config: string | undefined;
  #running: ChildProcess | undefined;

  /** @param config the value of `--config`. */
  constructor(site: Site, config: string | undefined) {
    this.#site = site;
    this.#config = config;
  }

  async build(args: string[]): Promise<void> {
    await this.#run(args, "build the site");
  }

  async permalinks(): Promise<Permalinks> {
    const output = await this.#run(["list", "all"], "list the site's pages");
    // Some versions write their warnings to stdout, before the table.
    const [header = [], ...rows] = parseCsv(output.slice(Math.max(0, output.search(/^path,/m))));
    const permalinks: Permalinks = new Map();
    for (const row of rows) {
      const [source, permalink] = [row[0], row[header.indexOf("permalink")]];
      if (!source || !permalink) continue;
      const path = realPath(resolve(this.#site.root, source));
      permalinks.set(path, [...(permalinks.get(path) ?? []), permalink]);
    }
    return permalinks;
  }

  /** Ends what it started too: a Hugo from npm is a script that starts the real one. */
  stop(): void {
    const pid = this.#running?.pid;
    if (pid === undefined) return;
    try {
      if (IS_WINDOWS) spawnSync("taskkill", ["/pid", `${pid}`, "/t", "/f"]);
      else process.kill(-pid, "SIGKILL");
    } catch {
      // It has just ended.
    }
  }

  /** Returns stdout. */
  #run(args: string[], purpose: string): Promise<string> {
    const { root, environment } = this.#site;
    const launch = hugoLaunch([...args, "-e", environment, ...(this.#config ? ["--config", this.#config] : [])]);
    const child = spawn(launch.file, launch.args, {
      shell: launch.shell,
      cwd: root,
      env: { ...process.env, NO_COLOR: "1" },
      stdio: ["ignore", "pipe", "pipe"],
      // A process group of its own, for `stop`.
      detached: !IS_WINDOWS,
    });
    this.#running = child;

    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        output[stream] += text;
      });
    }
    return new Promise((done, fail) => {
      child.on("error", (error) => fail(noHugo(error)));
      child.on("close", (status, signal) => {
        this.#running = undefined;
        if (status === 0) return done(output.stdout);
        const said = errorLines(`${output.stdout}\n${output.stderr}`);
        fail(new ToolError(`Hugo could not ${purpose} (${signal ?? `exit status ${status}`})`, said));
      });
    });
  }
}

/** From Hugo's first error on: before it come a banner, warnings, or the help. */
function errorLines(output: string): string[] {
  const lines = [...new Set(output.split(/\r?\n/))].filter((line) => line.trim() !== "");
  const first = lines.findIndex((line) => /^(error|panic)\b/i.test(line));
  const errors = first < 0 ? lines.slice(-LINES_SHOWN) : lines.slice(first);
  const shown = errors.slice(0, LINES_SHOWN).map((line) => line.replaceAll("\t", "  "));
  return errors.length > LINES_SHOWN ? [...shown, "…"] : shown;
}

function parseCsv(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare = "", end] of text.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\r\n]*))(,|\r?\n|$)/g)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ",") rows.push([]);
  }
  return rows;
}

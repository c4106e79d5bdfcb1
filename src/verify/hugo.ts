// Runs the author's own Hugo: to build the site, and to say which URL each content file has.

import { type ChildProcess, spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { ToolError } from "../errors.js";
import { realPath } from "../files/read.js";
import { hugoLaunch, noHugo } from "../site/config/hugo-program.js";
import type { Site } from "../site/config/site.js";
import type { Choices } from "./hugo-args.js";
import { type Scratch, scratchFor } from "./untouched.js";

/** By a content file's real path. One that is mounted in several languages has several. */
export type Permalinks = Map<string, string[]>;

const BUILD_FLAGS = ["buildDrafts", "buildFuture", "buildExpired"] as const;
const LINES_SHOWN = 30;

export class Hugo {
  readonly #site: Site;
  readonly #choices: Choices;
  readonly #scratch: Scratch;
  #child: ChildProcess | undefined;

  /** Call `close` when done. */
  constructor(site: Site, choices: Choices) {
    this.#site = site;
    this.#choices = choices;
    this.#scratch = scratchFor(site);
  }

  /** Returns the folder of the built site. */
  async build(args: string[]): Promise<string> {
    const flags = BUILD_FLAGS.filter((name) => this.#choices[name]).map((name) => `--${name}`);
    const folder = join(this.#scratch.folder, "public");
    await this.#run([], ["-d", folder, ...flags, ...args], "build the site");
    return folder;
  }

  async permalinks(): Promise<Permalinks> {
    const output = await this.#run(
      ["list", "all"],
      ["-d", join(this.#scratch.folder, "unused")],
      "list the site's pages",
    );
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

  close(): void {
    this.#child?.kill("SIGKILL");
    this.#scratch.clear();
  }

  /** Returns stdout. */
  #run(command: string[], args: string[], purpose: string): Promise<string> {
    const { root, environment } = this.#site;
    const { config } = this.#choices;
    const common = ["-e", environment, ...(config ? ["--config", config] : [])];
    const launch = hugoLaunch([...command, ...common, ...args]);
    const child = spawn(launch.file, launch.args, {
      shell: launch.shell,
      cwd: root,
      env: { ...process.env, ...this.#scratch.variables, NO_COLOR: "1" },
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.#child = child;

    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        output[stream] += text;
      });
    }
    return new Promise((done, fail) => {
      child.on("error", (error) => fail(noHugo(error)));
      child.on("close", (status, signal) => {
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

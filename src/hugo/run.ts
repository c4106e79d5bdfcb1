// Runs the author's own Hugo, and ends it if it hangs or if this process ends first.

import type { ChildProcess } from "node:child_process";
import { atExit } from "../base/at-exit.js";
import { count, InputError, quote, TimeoutError, ToolError } from "../errors.js";
import { crossSpawn, hugoEnvironment, hugoProgram, noHugo } from "../site/config/hugo-program.js";
import type { Site } from "../site/config/site.js";
import { type ConfigKeys, setVariables } from "./variables.js";

export interface HugoRun {
  /** Hugo runs in this folder, with this environment. */
  site: Pick<Site, "root" | "environment">;
  /** The value of `--config`. */
  config?: string | undefined;
  /** They win over the site's config, Hugo's flags and the user's variables. */
  keys?: ConfigKeys;
  /** How long Hugo may take, unless the user has set another limit. */
  seconds?: number;
  /** Ends Hugo early. The promise is then rejected with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Gets the warnings that our partials printed, if Hugo succeeds. */
  warn?: (warnings: string[]) => void;
}

const IS_WINDOWS = process.platform === "win32";
const LINES_SHOWN = 30;
const TIMEOUT_VARIABLE = "OG_PREVIEW_HUGO_TIMEOUT";
const USUAL_SECONDS = 300;
/** A longer timer overflows in Node, and fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Returns what Hugo printed on stdout.
 * @param purpose completes "Hugo could not …".
 * @throws NoHugoError, or a ToolError with Hugo's own words.
 */
export async function runHugo(args: string[], purpose: string, run: HugoRun): Promise<string> {
  run.signal?.throwIfAborted();
  const seconds = ownTimeout() ?? run.seconds ?? USUAL_SECONDS;
  const flags = ["-e", run.site.environment, ...(run.config ? ["--config", run.config] : [])];
  const env = hugoEnvironment(run.site.root);
  setVariables(env, run.keys ?? {});

  const child = crossSpawn().spawn(hugoProgram(), [...args, ...flags], {
    cwd: run.site.root,
    env,
    stdio: ["ignore", "pipe", "pipe"],
    // A process group of its own, for `stop`.
    detached: !IS_WINDOWS,
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
    });
  }

  const end = (): void => stop(child);
  const callOff = atExit(end);
  const timeout = AbortSignal.timeout(Math.min(seconds * 1000, LONGEST_TIMER_MS));
  for (const signal of [timeout, run.signal]) signal?.addEventListener("abort", end);
  const ending = await new Promise<string | undefined>((done, fail) => {
    child.on("error", (error) => fail(noHugo(error)));
    child.on("close", (status, signal) => done(status === 0 ? undefined : (signal ?? `exit status ${status}`)));
  }).finally(() => {
    callOff();
    for (const signal of [timeout, run.signal]) signal?.removeEventListener("abort", end);
  });

  run.signal?.throwIfAborted();
  if (ending === undefined && !timeout.aborted) {
    run.warn?.(`${output.stdout}\n${output.stderr}`.match(/(?<=^WARN +)og-card: .*/gm) ?? []);
    return output.stdout;
  }
  const why = timeout.aborted
    ? `in ${count(seconds, "second")}, so it was stopped; if it needs longer, set ${TIMEOUT_VARIABLE} to more seconds`
    : `(${ending})`;
  const Failure = timeout.aborted ? TimeoutError : ToolError;
  throw new Failure(`Hugo could not ${purpose} ${why}`, errorLines(`${output.stdout}\n${output.stderr}`));
}

function ownTimeout(): number | undefined {
  const text = process.env[TIMEOUT_VARIABLE];
  if (!text) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InputError(`${TIMEOUT_VARIABLE} is ${quote(text)}; set it to a whole number of seconds, such as 600`);
}

/** Ends what Hugo started too: a Hugo from npm is a script that starts the real one. */
function stop({ pid, stdout, stderr }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) crossSpawn().sync("taskkill", ["/pid", `${pid}`, "/t", "/f"]);
    else process.kill(-pid, "SIGKILL");
  } catch {
    // It has just ended.
  }
  // A program that has left Hugo's process group may still hold these open.
  stdout?.destroy();
  stderr?.destroy();
}

/** From Hugo's first error on: before it come a banner, warnings, or the help. */
function errorLines(output: string): string[] {
  const lines = [...new Set(output.split(/\r?\n/))].filter((line) => line.trim() !== "");
  const first = lines.findIndex((line) => /^(error|panic)\b/i.test(line));
  const errors = first < 0 ? lines.slice(-LINES_SHOWN) : lines.slice(first);
  const shown = errors.slice(0, LINES_SHOWN).map((line) => line.replaceAll("\t", "  "));
  return errors.length > LINES_SHOWN ? [...shown, "…"] : shown;
}

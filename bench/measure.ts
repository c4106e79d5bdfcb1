// Times whole processes, from start to exit, and watches their memory.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

export const BIN = resolve("bin/og-preview.js");

export interface Job {
  program: string;
  args: string[];
  cwd: string;
  /** It starts with the caches that the run before left in its folder. */
  isCached?: boolean;
  /** The exit status that it must have, if not 0. */
  status?: number;
  /** Called before each run, which counts from 1. */
  prepare?: (run: number) => void;
}

export interface Result {
  seconds: number;
  /** With that of the programs that it starts. Only Linux tells it; elsewhere it is NaN. */
  peakMb: number;
}

/** Whatever either side wrote or cached in the run before. */
const OUTPUTS = ["public", "og.png"];
export const VERIFY_CACHE = "verify-cache";
const CACHES = ["resources", "og-preview", VERIFY_CACHE];
const WATCH_EVERY_MS = 20;

export function ours(cwd: string, ...args: string[]): Job {
  return { program: process.execPath, args: [BIN, ...args], cwd };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** The sum of the kernel's high-water marks for a process and those below it; 0 once it has ended. */
function peakBytes(pid: number | string | undefined): number {
  try {
    const own = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "latin1"))?.[1] ?? 0;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "latin1").match(/\d+/g) ?? [];
    return [...children].reduce((sum, child) => sum + peakBytes(child), Number(own) * 1024);
  } catch {
    return 0;
  }
}

async function runOnce(
  { program, args, cwd, isCached, prepare, status: expected = 0 }: Job,
  run: number,
): Promise<Result> {
  for (const name of isCached ? OUTPUTS : [...OUTPUTS, ...CACHES])
    rmSync(join(cwd, name), { recursive: true, force: true });
  prepare?.(run);
  // With NODE_EXTRA_CA_CERTS, which proxies often set, Node reads every certificate before it runs anything.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, OG_PREVIEW_CACHE_DIR: join(cwd, VERIFY_CACHE) };

  const start = performance.now();
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const printed = Promise.all([child.stdout.toArray(), child.stderr.toArray()]);
  let peak = 0;
  const watch = setInterval(() => {
    peak = Math.max(peak, peakBytes(child.pid));
  }, WATCH_EVERY_MS);
  const [status] = await once(child, "exit").finally(() => clearInterval(watch));
  const seconds = (performance.now() - start) / 1000;
  if (status !== expected) throw new Error(`${program} ${args.join(" ")} failed:\n${(await printed).flat().join("")}`);
  return { seconds, peakMb: peak / 1e6 || Number.NaN };
}

/** Each job's quickest run, since a shared machine only ever adds time. They take turns, so that all meet its slow spells. */
export async function measure<Jobs extends Job[]>(runs: number, ...jobs: Jobs): Promise<{ [K in keyof Jobs]: Result }> {
  const results = jobs.map((): Result[] => []);
  for (let run = 1; run <= runs; run++) {
    for (const [i, job] of jobs.entries()) results[i]?.push(await runOnce(job, run));
  }
  const summaries = results.map((all) => ({
    seconds: Math.min(...all.map(({ seconds }) => seconds)),
    peakMb: median(all.map(({ peakMb }) => peakMb)),
  }));
  return summaries as { [K in keyof Jobs]: Result };
}

/** The size of each card below a folder, by its page's number. */
export function cardSizes(folder: string): Map<string, number> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => /^posts.\d.*\.(png|jpg)$/.test(name) && !/\bt\.\w+$/.test(name),
  );
  return new Map(names.map((name) => [/\d+/.exec(name)?.[0] ?? "", statSync(join(folder, name)).size]));
}

// Times whole processes, from start to exit.

import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

export const BIN = resolve("bin/og-preview.js");

export interface Job {
  program: string;
  args: string[];
  cwd: string;
  /** It starts with the caches of the run before, and this is called first. */
  warm?: (run: number) => void;
}

export interface Result {
  seconds: number;
  /** Only for a job from `withPeak`. */
  peakMb: number;
}

/** Whatever either side wrote or cached in the run before. */
const OUTPUTS = ["public", "og.png"];
const CACHES = ["resources", "og-preview"];

/** With this variable, which proxies often set, Node reads every certificate before it runs anything. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** On Linux a child's maxRSS starts at its parent's, so the kernel's own mark for the process is read instead. */
const REPORT_PEAK = `import { existsSync, readFileSync } from "node:fs";
  const status = () => (existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "");
  process.on("exit", () => console.error("peak", /VmHWM:\\s*(\\d+)/.exec(status())?.[1] ?? process.resourceUsage().maxRSS));`;

export function ours(cwd: string, ...args: string[]): Job {
  return { program: process.execPath, args: [BIN, ...args], cwd };
}

/** Another program's mark is read from outside, for as long as it runs. This needs Linux. */
const WATCH_PEAK = `"$@" & job=$!
  while mark=$(grep -s VmHWM /proc/$job/status); do peak=\${mark//[!0-9]/}; sleep 0.02; done
  echo "peak $peak" >&2; wait $job`;

export function withPeak(job: Job): Job {
  if (job.program !== process.execPath)
    return { ...job, program: "bash", args: ["-c", WATCH_PEAK, "-", job.program, ...job.args] };
  return { ...job, args: ["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`, ...job.args] };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

function runOnce({ program, args, cwd, warm }: Job, run: number): Result {
  for (const name of warm ? OUTPUTS : [...OUTPUTS, ...CACHES])
    rmSync(join(cwd, name), { recursive: true, force: true });
  warm?.(run);
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, env: ENVIRONMENT, encoding: "utf8", maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stderr}`);
  return { seconds, peakMb: (Number(/^peak (\d+)/m.exec(stderr)?.[1]) * 1024) / 1e6 };
}

/** The medians of each job. They take turns, so that a slow spell of the machine falls on all of them. */
export function measure<Jobs extends Job[]>(runs: number, ...jobs: Jobs): { [K in keyof Jobs]: Result } {
  for (const job of jobs) if (job.warm) runOnce(job, 0);
  const rounds = Array.from({ length: runs }, (_, i) => jobs.map((job) => runOnce(job, i + 1)));
  const medians = jobs.map((_, i) => ({
    seconds: median(rounds.map((round) => round[i]?.seconds ?? Number.NaN)),
    peakMb: median(rounds.map((round) => round[i]?.peakMb ?? Number.NaN)),
  }));
  return medians as { [K in keyof Jobs]: Result };
}

/** The size of each card below a folder, by its page's number. */
export function cardSizes(folder: string): Map<string, number> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => /^posts.\d.*\.(png|jpg)$/.test(name) && !/\bt\.\w+$/.test(name),
  );
  return new Map(names.map((name) => [/\d+/.exec(name)?.[0] ?? "", statSync(join(folder, name)).size]));
}

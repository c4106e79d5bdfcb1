import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { BIN } from "./cli.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** The test is not over until the process is. Returns a function that ends it sooner, and gives the signal that it died of. */
export function endWithTest(child, signal = "SIGTERM") {
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill(signal);
    return (await exited)[1];
  };
  onTestFinished(stop);
  return stop;
}

/** Runs `og-preview serve` until the test ends, and gives the URL that it prints. */
export const startTuner = async (...args) => (await stoppableTuner(...args)).url;

export async function stoppableTuner(cwd, args = ["--port", "0"], bin = BIN) {
  const child = spawn(process.execPath, [bin, "serve", ...args], { cwd });
  const stop = endWithTest(child);
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  return new Promise((resolve, reject) => {
    child.stdout.once("data", (chunk) => resolve({ url: /http:\S+/.exec(chunk)[0], stop }));
    child.once("close", () => reject(new Error(`serve ended: ${stderr}`)));
  });
}

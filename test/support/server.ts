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

/** Runs `og-preview serve` until the test ends, and gives the URL that it prints. */
export const startTuner = async (...args) => (await stoppableTuner(...args)).url;

export async function stoppableTuner(cwd, args = ["--port", "0"], bin = BIN) {
  const child = spawn(process.execPath, [bin, "serve", ...args], { cwd });
  const closed = once(child, "close");
  const stop = async () => {
    child.kill();
    await closed;
  };
  onTestFinished(stop);
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  return new Promise((resolve, reject) => {
    child.stdout.once("data", (chunk) => resolve({ url: /http:\S+/.exec(chunk)[0], stop }));
    child.once("close", () => reject(new Error(`serve ended: ${stderr}`)));
  });
}

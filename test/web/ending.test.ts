import { expect, test } from "vitest";
import { folderWith, md } from "../support/files.js";
import { runs } from "../support/runs.js";
import { stoppableTuner } from "../support/server.js";

const ROUNDS = runs(5);

test.skipIf(process.platform === "win32")(
  "SIGTERM just after a save ends the server",
  { timeout: 60_000 * ROUNDS },
  async () => {
    const site = folderWith({ "hugo.toml": "[params.ogCard]\n", "content/a.md": md("title: A") });
    for (let round = 0; round < ROUNDS; round++) {
      const { url, stop } = await stoppableTuner(site, ["--port", "0", "--write"]);
      const { saveToken } = await (await fetch(`${url}api/site`)).json();
      const headers = { origin: new URL(url).origin, "x-save-token": saveToken };
      const { status } = await fetch(`${url}api/save?size=${40 + (round % 2)}`, { method: "POST", headers });
      expect([status, await stop()]).toEqual([200, "SIGTERM"]);
    }
  },
);

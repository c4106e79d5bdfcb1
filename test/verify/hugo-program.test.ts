import { delimiter, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { launchOf } from "../../src/site/config/hugo-program.js";
import { folderWith } from "../support/files.js";

afterEach(() => vi.unstubAllEnvs());

test("on Windows, the first Hugo on the PATH is started, through the shell if npm installed it", () => {
  const [npm, winget] = [folderWith({ hugo: "", "hugo.cmd": "" }), folderWith({ "hugo.exe": "" })];
  const args = ["-d", "C:\\R & D\\", 'a"b'];
  const byShell = { file: `"${join(npm, "hugo.cmd")}" "-d" "C:\\R & D\\\\" "a""b"`, args: [], shell: true };

  vi.stubEnv("PATH", [npm, winget].join(delimiter));
  for (const name of ["hugo", "hugo.cmd", join(npm, "hugo")]) expect(launchOf(name, args, "win32")).toEqual(byShell);
  expect(launchOf("hugo", args, "linux")).toEqual({ file: "hugo", args, shell: false });
  expect(launchOf("gone", args, "win32")).toEqual({ file: "gone", args, shell: false });

  vi.stubEnv("PATH", [winget, npm].join(delimiter));
  expect(launchOf("hugo", args, "win32")).toEqual({ file: join(winget, "hugo.exe"), args, shell: false });
});

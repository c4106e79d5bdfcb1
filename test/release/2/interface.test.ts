// What commit 8751334 offers to people and programs, as that commit gave it. A later release may only add to it.

import { expect, test } from "vitest";
import * as library from "../../../src/index.js";
import { cli, run } from "../../support/cli.js";
import { folderWith } from "../../support/files.js";
import { NAMES, severityOf } from "../names.js";
import { flagsIn, keysIn, RUNS, SITE } from "./runs.js";
import { recorded } from "./site.js";

const surface = JSON.parse(String(recorded("surface.json")));

test.each(Object.entries(surface.flags))("%s keeps its flags", async (command, flags) => {
  expect(flagsIn((await run(folderWith(), [command, "--help"])).stdout)).toEqual(expect.arrayContaining(flags));
});

test.each(RUNS)("%s keeps its exit status and its keys", (line) => {
  const result = cli(folderWith(SITE), line.split(" "));
  const { status, keys } = surface.runs[line];
  expect(result.status).toBe(status);
  if (keys) expect(keysIn(result.json)).toEqual(expect.arrayContaining(keys));
});

test("the settings, looks, schemes and rules keep their names", () => {
  for (const [kind, now] of Object.entries(NAMES)) expect(now).toEqual(expect.arrayContaining(surface[kind]));
  for (const [rule, severity] of Object.entries(surface.rules)) expect(severityOf(rule)).toBe(severity);
});

test("the library keeps its exports and their results", async () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(surface.exports));
  const { png, ...card } = await library.renderCard(surface.renderCard.options);
  expect(card).toMatchObject(surface.renderCard.result);
  expect(library.terminalWordwrap(surface.terminalWordwrap.options)).toEqual(surface.terminalWordwrap.result);
});

// The tests of a release's surface.json: its flags, exit statuses, JSON keys, names and exports.

import { expect, test } from "vitest";
import { problem } from "../../src/check/problem.js";
import * as library from "../../src/index.js";
import { LOOKS, SCHEMES } from "../../src/settings/presets.js";
import { LAYER_PARSERS, SETTING_KEYS } from "../../src/settings/schema.js";
import { cli, run } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { flagsIn, keysIn, SITE } from "./2/runs.js";

const NAMES = { settings: SETTING_KEYS, layer: Object.keys(LAYER_PARSERS), looks: LOOKS, schemes: SCHEMES };

const severityOf = (rule) => problem(rule, "").severity;

export function holdSurface(surface) {
  test.each(Object.entries(surface.flags))("%s keeps its flags", async (command, flags) => {
    expect(flagsIn((await run(folderWith(), [command, "--help"])).stdout)).toEqual(expect.arrayContaining(flags));
  });

  test.each(Object.keys(surface.runs))("%s keeps its exit status and its keys", (line) => {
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
  });
}

import fc from "fast-check";
import { expect, test } from "vitest";
import { sceneOf } from "../../src/card/scene.js";
import { layoutErrorsOf } from "../../src/check/layout-errors.js";
import { parsePicture } from "../../src/image/picture.js";
import { previewOf, textOf } from "../support/cards.js";
import { samplePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";

const word = fc.oneof(
  { weight: 9, arbitrary: fc.stringMatching(/^[!-~]{1,14}$/) },
  fc.constantFrom(
    "Émile",
    "Ångström",
    "Hướng",
    "ẩn",
    "jungle",
    "🚀",
    "kube-controller-manager",
    "/etc/conf.d/dns.conf",
  ),
);
const words = (maxLength) => fc.array(word, { minLength: 1, maxLength, size: "max" });
const prose = (maxLength) => words(maxLength).map((list) => list.join(" "));

test("window has no error and cuts no title of under 120 characters, with a pane or without", () => {
  const { settings, materials } = previewOf({}, { look: "window" }).scene;
  const thumbnail = parsePicture(samplePicture(800, 600), "t.png");
  const pages = fc.record({
    title: prose(24).map((title) => [...title].slice(0, 119).join("")),
    ...{ description: fc.oneof(fc.constant(""), prose(30)), section: prose(8), host: prose(6), tags: words(9) },
    date: fc.constant("2026-03-07"),
  });
  const property = fc.property(pages, fc.boolean(), (fields, hasPane) => {
    const scene = sceneOf(textOf(fields), settings, hasPane ? { ...materials, thumbnail } : materials);
    expect(layoutErrorsOf(scene).map(({ rule, parts }) => [rule, ...parts.map(({ part }) => part.name)])).toEqual([]);
    expect(scene.command.linesNeeded).toBe(scene.command.lines.length);
  });
  fc.assert(property, { seed: 11, numRuns: runs(600), endOnFailure: true });
});

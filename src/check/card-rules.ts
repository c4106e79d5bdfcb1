// Every rule for a card that was made from our settings.

import type { PageText } from "../card/page-text.js";
import type { CardScene } from "../card/scene.js";
import { Adviser, type Trials } from "./advice.js";
import { contrastProblems } from "./contrast.js";
import { layoutProblem } from "./drawing-rules.js";
import { glyphProblems, thinFonts } from "./glyphs.js";
import { keepClear } from "./keep-clear.js";
import { adviceFor } from "./layout-advice.js";
import { type Metrics, metricsToCorrect } from "./metrics.js";
import { oddSize, unbuildablePictures } from "./picture-rules.js";
import { blame, type Origins, type Problem, problem } from "./problem.js";
import { safeBudget } from "./room.js";
import { type PageLanguage, textProblems, unknownLocale } from "./text-rules.js";
import { titleProblems } from "./title-rules.js";

interface Checked {
  scene: CardScene;
  page: PageText;
  language: PageLanguage;
  origins: Origins;
  sceneWith: Trials<CardScene>["sceneWith"];
}

export function cardProblems({ scene, page, language, origins, sceneWith }: Checked): Problem[] {
  const adviser = new Adviser(scene, { sceneWith, otherErrors, safeBudget: (part) => safeBudget(scene, part) });
  return [
    ...unbuildablePictures(scene, origins),
    ...wrongMetrics(adviser, origins),
    ...adviser.errors.map((error) => {
      const forEveryPage = keepClear(error, adviser);
      return layoutProblem(error, origins, forEveryPage ?? adviceFor(error, adviser), forEveryPage);
    }),
    ...textProblems(scene, language, origins),
    ...unknownLocale(scene, language, origins),
    ...glyphProblems(scene, origins),
    ...thinFonts(scene, origins),
    ...titleProblems(page, adviser, origins),
    ...contrastProblems(scene, origins),
    ...oddSize(scene, origins),
  ];
}

/**
 * The errors that a change of settings can bring, beside layout errors. Showing more of a text can bring a letter that
 * cannot be drawn into view, and a size can bring out a wrong metric.
 */
export function otherErrors({ cardTexts, settings, materials }: CardScene): string[] {
  const leftOut = cardTexts.filter(({ refused }) => refused.length > 0).map(({ source }) => `left out: ${source}`);
  return [...leftOut, ...Object.keys(metricsToCorrect(settings, materials.font))];
}

function wrongMetrics(adviser: Adviser<CardScene>, origins: Origins): Problem[] {
  const { settings, materials } = adviser.scene;
  const changes = metricsToCorrect(settings, materials.font);
  const right = Object.entries(changes) as [keyof Metrics, number][];
  if (right.length === 0) return [];
  const wrong = right.map(([key]) => `${key} is ${settings[key]}`).join(" and ");
  const values = right.map(([key, value]) => `${key} to ${value}`).join(" and ");
  const remove = `remove ${right.length > 1 ? "them" : "it"}, so that the font is measured`;
  const what = `${wrong}, which does not match ${materials.font.file}`;
  const message = `${what}; ${remove}${adviser.holds(changes, () => true) ? `, or set ${values}` : ""}`;
  return [problem("font-metrics", message, blame(origins, undefined, Object.keys(changes), what))];
}

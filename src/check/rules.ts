// Every rule that can be judged from a laid-out card.

import type { PageText } from "../card/page-text.js";
import type { CardScene } from "../card/scene.js";
import type { SettingKey } from "../settings/schema.js";
import { Adviser, type Retry } from "./advice.js";
import { contrastFindings } from "./contrast.js";
import { layoutFindings } from "./layout-rules.js";
import { type Metrics, metricsToCorrect } from "./metrics.js";
import type { Finding } from "./problem.js";
import { whyOddSize } from "./size.js";
import { type Speech, textFindings } from "./text-rules.js";
import { titleFindings } from "./title-rules.js";

export function findingsOf(scene: CardScene, page: PageText, speech: Speech, retry: Retry): Finding[] {
  const adviser = new Adviser(scene, retry);
  return [
    ...unbuildablePictures(scene),
    ...wrongMetrics(scene, adviser),
    ...layoutFindings(scene, adviser),
    ...textFindings(scene, speech),
    ...titleFindings(scene, page, adviser),
    ...contrastFindings(scene),
    ...oddSize(scene),
  ];
}

function unbuildablePictures({ background, shapes }: CardScene): Finding[] {
  const base =
    typeof background === "string"
      ? []
      : [{ picture: background, part: { source: "base" as const, field: undefined } }];
  return [...base, ...shapes.filter((shape) => "picture" in shape)].flatMap(({ picture, part }): Finding[] => {
    if (!picture.breaksBuild) return [];
    const message = `${picture.file}: ${picture.breaksBuild}`;
    return [
      {
        rule: "breaks-build",
        message,
        ...(part.source ? { settings: [part.source], identity: message } : { field: part.field }),
      },
    ];
  });
}

function wrongMetrics({ settings, materials: { font } }: CardScene, adviser: Adviser): Finding[] {
  const changes = metricsToCorrect(settings, font);
  const right = Object.entries(changes) as [keyof Metrics, number][];
  if (right.length === 0) return [];
  const wrong = right.map(([key]) => `${key} is ${settings[key]}`).join(" and ");
  const values = right.map(([key, value]) => `${key} to ${value}`).join(" and ");
  const remove = `remove ${right.length > 1 ? "them" : "it"}, so that the font is measured`;
  const what = `${wrong}, which does not match ${font.file}`;
  const message = `${what}; ${remove}${adviser.holds(changes, () => true) ? `, or set ${values}` : ""}`;
  const keys: SettingKey[] = right.map(([key]) => key);
  return [{ rule: "font-metrics", message, settings: keys, identity: what }];
}

function oddSize({ width, height, background }: CardScene): Finding[] {
  const why = whyOddSize({ width, height });
  if (!why) return [];
  const fix =
    typeof background === "string"
      ? "1200×630 is the usual size"
      : "with crop = true the base fills a card of the usual size";
  const message = `the card is ${width}×${height}, and ${why}; ${fix}`;
  const settings: SettingKey[] = typeof background === "string" ? ["width", "height"] : ["base"];
  return [{ rule: "odd-size", message, settings, identity: message }];
}

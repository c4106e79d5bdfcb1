// What saving a recipe changes, as an author is told.

import { displayPath } from "../files/read.js";
import { hunkLines, hunksOf } from "../install/hunks.js";
import type { Template } from "../site/templates/layouts.js";
import { type Knob, type KnobKey, type Knobs, knobsFor } from "./knobs.js";
import type { RecipeProducer } from "./producer.js";
import { savedPathOf } from "./save.js";
import { replaced, replacementsIn } from "./values.js";

/**
 * As lines under each file's name.
 * @param areSaved whether they have been saved, which for a theme's template is in a copy.
 */
export function describeEdits(producer: RecipeProducer, areSaved: boolean = false): string[] {
  return producer.recipe.templates.flatMap((template) => {
    const file = displayPath(template.path ?? template.name);
    if (template.onDisk === null) return `${file}, a new file with the wrap partial`;
    const saved = areSaved ? displayPath(savedPathOf(producer.site, template)) : file;
    const lines = [...changedKnobs(producer, template), ...changedLines(producer, template)];
    return lines.length > 0 ? [saved === file ? file : `${saved}, a copy of ${file}`, ...lines] : [];
  });
}

/** The `maxChars` of a wrap that is not saved yet has no old value. */
function changedKnobs({ knobs, values }: RecipeProducer, template: Template): string[] {
  const isNew = ({ key }: Knob): boolean => key === "maxChars" && template.onDisk !== undefined;
  return knobs.all
    .filter((knob) => knobs.literals.get(knob)?.template === template && values[knob.id] !== knob.value && !isNew(knob))
    .sort((a, b) => a.line - b.line)
    .map(
      (knob) => `  line ${knob.line}: ${knob.id} = ${values[knob.id]} (was ${knob.value})${otherUsesOf(knob, knobs)}`,
    );
}

function changedLines({ knobs, values }: RecipeProducer, template: Template): string[] {
  if (!template.onDisk) return [];
  const text = replaced(template, replacementsIn(template, knobs, values)).toString("latin1");
  return hunksOf(template.onDisk, text, 2).flatMap(hunkLines);
}

/** One number may be given to several options, and its id names only the first. A wrap's two texts are one title. */
function otherUsesOf(knob: Knob, { filters }: Knobs): string {
  const keys: KnobKey[] = ["x", "y", "size", "linespacing", "color"];
  const uses = filters.flatMap((filter) => {
    const name =
      filter.isLaterLines && !knob.id.startsWith(`${filter.name}.`) ? (filter.field ?? filter.name) : filter.name;
    return keys.filter((key) => knobsFor(filter, key).includes(knob)).map((key) => `${name}.${key}`);
  });
  const others = [...new Set(uses)].filter((use) => use !== knob.id.replace(/\d+$/, ""));
  return others.length > 0 ? `, which also sets ${others.join(" and ")}` : "";
}

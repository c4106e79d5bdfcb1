// What a page inherits from `cascade` in its ancestors' front matter and in the config.

import { asList, asTexts, isTable, newTable, type Table, tableAt, type Value, valueAt } from "../../data/table.js";
import { InputError, type Place } from "../../errors.js";
import { matchesAny } from "../config/glob.js";
import { unfollowedPattern } from "../config/unfollowed.js";

/** Front matter keys with their values, and where they are written. */
export interface Fields {
  values: Table;
  placeOf(keys: string[]): Place;
}

export interface Cascade extends Fields {
  /** Globs; none matches every page. */
  target: Record<keyof TargetedPage | "matrix", string[]>;
  /** For a warning: a pattern in its target that we cannot follow, such as "! en". */
  unfollowed: string | undefined;
}

/** What a cascade's target is matched against. */
export interface TargetedPage {
  path: string;
  kind: string;
  environment: string;
  lang: string;
}

/** The entries of a `cascade`, the strongest first. */
export function parseCascade(value: Value | undefined, placeOf: Fields["placeOf"]): Cascade[] {
  return asList(value)
    .filter(isTable)
    .map((entry) => {
      const { target, _target, params, ...fields } = entry;
      const globs = (...keys: string[]): string[] => {
        const list = asTexts(valueAt(target ?? _target, ...keys));
        try {
          for (const glob of list) matchesAny([glob], "");
        } catch (error) {
          throw error instanceof InputError ? new InputError(error.reason, placeOf(["cascade", ...keys])) : error;
        }
        return list;
      };
      return {
        values: newTable(fields, tableAt(params)),
        placeOf: (keys) => placeOf(["cascade", ...keys]),
        unfollowed: unfollowedPattern(target ?? _target),
        target: {
          path: globs("path"),
          kind: globs("kind"),
          environment: globs("environment"),
          lang: globs("lang"),
          matrix: globs("sites", "matrix", "languages"),
        },
      };
    });
}

/** Twin of the test in layouts/partials/og-card/cascades.html. */
export function appliesTo({ target }: Cascade, { path, kind, environment, lang }: TargetedPage): boolean {
  return (
    matchesAny(target.path, path) &&
    matchesAny(target.kind, kind) &&
    matchesAny(target.environment, environment) &&
    matchesAny(target.lang, lang) &&
    matchesAny(target.matrix, lang)
  );
}

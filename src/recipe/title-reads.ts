// Where a template reads a page's title.

import type { TextRange } from "../base/text-range.js";
import { invocationsIn, onlyOperand, operandsIn, type Pipeline, stringOf } from "../site/templates/parse.js";

/** Code that gives a page's title. */
interface TitleRead extends TextRange {
  /** The code for that page. */
  page: string;
}

const TITLE_FIELD = /^(\$\w*|page|)((?:\.\w+)*?)\.(?:Title|LinkTitle|Name|Params\.[Tt]itle)$/;
const PARAMS = /^(\$\w*|page|)((?:\.\w+)*?)\.Params?$/;

/** `.Title`, `.LinkTitle` and `.Name`, and the title as a parameter. Only Hugo knows whether it is of the page drawn. */
export function titleReadsIn(pipeline: Pipeline): TitleRead[] {
  const read = (pattern: RegExp, text: string, { start, end }: TextRange): TitleRead[] => {
    const [isRead, head = "", fields = ""] = pattern.exec(text) ?? [];
    return isRead ? [{ start, end, page: head + fields || "." }] : [];
  };
  const calls = invocationsIn(pipeline).filter(({ args }) => args.length > 0);
  const fields = operandsIn(pipeline).filter((operand) => !calls.some(({ name }) => name === operand));
  const byKey = calls.filter(
    ({ args, isPiped }) => !isPiped && /^title$/i.test(stringOf(onlyOperand(args.at(-1))) ?? ""),
  );
  return [
    ...fields.flatMap((operand) => read(TITLE_FIELD, operand.text, operand)),
    ...byKey.flatMap(({ name, args, end }) => {
      const params = name.text === "index" && args.length === 2 ? onlyOperand(args[0]) : name;
      return read(PARAMS, params?.text ?? "", { start: name.start, end });
    }),
  ];
}

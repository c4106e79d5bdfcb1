/** Does to a file's text what a snippet's sentence tells a person to do. */
export function pasteAsTold(text, { where, text: pasted }) {
  const lines = text.match(/.*\r?\n|.+/g)?.map((line) => line.replace(/(?<!\n)$/, "\n")) ?? [];
  const ranges = [...where.matchAll(/\blines? (\d+)(?: to (\d+))?/g)].map(([, from, to = from]) => [+from, +to]);
  const isNamed = (i) => ranges.some(([from, to]) => from <= i + 1 && i + 1 <= to);

  if (/^Add this .* after line \d+:$/.test(where)) return lines.toSpliced(ranges[0][0], 0, pasted).join("");
  if (/^(Add this to |Delete .* add this at the end:$)/.test(where)) {
    return lines.filter((_, i) => !isNamed(i)).join("") + pasted;
  }
  if (!where.startsWith("Put this in place of ") || ranges.length !== 1) throw new Error(`cannot follow: ${where}`);
  const [[from, to]] = ranges;
  return lines.toSpliced(from - 1, to - from + 1, pasted).join("");
}

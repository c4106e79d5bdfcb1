import fc from "fast-check";

/** text, maxChars, continuation, padChars, firstLine, rest, lineCount */
export const TABLE = [
  ["hello world", 11, " \\", 2, "hello world", "", 1],
  ["hello world", 10, " \\", 2, "hello \\", "world", 2],
  ["one two three four five", 12, " \\", 4, "one two \\", "three \\\nfour \\\nfive", 4],
  ["see abcdefghijklmnop", 10, "\\", 2, "see abcde\\", "fghijkl\\\nmnop", 3],
  ["a b\n\nc\n", 10, " \\", 0, "a b \\", "c", 2],
  ["café naïve", 10, undefined, undefined, "café naïve", "", 1],
  ["あいうえおかきく", 10, undefined, 2, "あいうえお", "かきく", 2],
  [" \n\t", 10, " \\", 2, "", "", 0],
  ["あい", 1, "", 0, "あ", "い", 2],
  ["a\u00a0b\u0085c\ufeffd\u200be", 20, "", 0, "a b c\ufeffd\u200be", "", 1],
  [1984, "3", "", 0.9, "198", "4", 2],
].map(([text, maxChars, continuation, padChars, firstLine, rest, lineCount]) => ({
  options: { text, maxChars, continuation, padChars },
  wrap: { firstLine, rest, lineCount },
}));

const SPACES = [..."     \n\n\t\r\v\f\u0085\u00a0\u1680\u2003\u2028\u2029\u202f\u205f\u3000", "  ", "\r\n"];
const ODD = [..."\ufeff\u200b\u180e\u001cé\u0301😀👩\u200d\\…", "<b>&amp;%s", "{{ . }}", "$1"];
// Each end of each wide range, and its narrow neighbour.
const EDGES = [0x1100, 0x1160, 0x2e80, 0xa4d0, 0xac00, 0xd7a4, 0xf900, 0xfb00, 0xfe30, 0xfe50, 0xff01, 0xff61, 0xffe0]
  .concat(0xffe7, 0x20000, 0x3fffe)
  .flatMap((edge) => [String.fromCodePoint(edge - 1), String.fromCodePoint(edge)]);

export const texts = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: fc.stringMatching(/^[a-z]{1,7}$/) },
      { weight: 6, arbitrary: fc.constantFrom(...SPACES) },
      { weight: 2, arbitrary: fc.constantFrom(...ODD, ...EDGES, "日本語", "한국어") },
      { weight: 1, arbitrary: fc.stringMatching(/^[a-zあ]{10,45}$/) },
    ),
    { maxLength: 30, size: "max" },
  )
  .map((parts) => parts.join(""));

export const wrapCases = fc
  .record({
    text: texts,
    room: fc.integer({ min: 1, max: 30 }),
    padChars: fc.integer({ min: 0, max: 8 }),
    ending: fc.constantFrom(["", 0], ["\\", 1], [" \\", 2], ["、", 2], [" %s", 3], [" && \\", 5]),
  })
  .map(({ text, room, padChars, ending: [continuation, width] }) => ({
    text,
    maxChars: room + padChars + width,
    continuation,
    padChars,
  }));

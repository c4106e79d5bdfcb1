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

/** text, maxChars, lines, cutLine; each with the card's continuation and an indent of 4 */
export const NATURAL_TABLE = [
  ["A look at kube-controller-manager flags", 28, ["A look at kube-controller- \\", "manager flags"]],
  [
    "Editing /etc/NetworkManager/conf.d/dns.conf safely",
    28,
    ["Editing /etc/ \\", "NetworkManager/conf.d/ \\", "dns.conf safely"],
  ],
  [
    "Settings of ~/.config/fontconfig/fonts.conf",
    17,
    ["Settings of ~/ \\", ".config/ \\", "fontconfig/ \\", "fonts.conf"],
  ],
  ["Always pass --force-with-lease-please", 18, ["Always pass \\", "--force- \\", "with-lease- \\", "please"]],
  ["A short and well-known word", 22, ["A short and \\", "well-known word"]],
  ["see a/abcdefghijklmnop/b", 14, ["see a/abcdef \\", "ghijklmn \\", "op/b"], 0],
  [
    "自宅のサーバーでKubernetesとPrometheusを動かす",
    28,
    ["自宅のサーバーで \\", "Kubernetesと \\", "Prometheusを動かす"],
  ],
  [
    "自宅のサーバーでKubernetesとPrometheusを動かす",
    26,
    ["自宅のサーバーで \\", "Kubernetesと \\", "Prometheusを動かす"],
  ],
  ["これは本です。それも本です。", 14, ["これは \\", "本です。 \\", "それも \\", "本です。"]],
  ["Acme Cloud 東京リージョンを開始しました", 22, ["Acme Cloud 東京 \\", "リージョンを \\", "開始しました"]],
  ["新機能のお知らせと第3回勉強会", 20, ["新機能のお知らせと \\", "第3回勉強会"]],
  ["今アップグレードしてみました", 20, ["今アップグレード \\", "してみました"]],
  ["東京都知事選挙候補者の話", 16, ["東京都知事選挙 \\", "候補者の話"]],
  ["インフラストラクチャーの話", 16, ["インフラストラ \\", "クチャーの話"], 0],
  ["在家里的服务器上运行容器", 16, ["在家里的服务器 \\", "上运行容器"]],
  ["あいうえお「かき」ちょっとサーバー", 14, ["あいうえお \\", "「かき」 \\", "ちょっと \\", "サーバー"]],
  ["우리 집에서 서버를 운영하기", 17, ["우리 집에서 \\", "서버를 \\", "운영하기"]],
  ["Pourquoi choisir Debian\u00a0? Mon avis", 26, ["Pourquoi choisir \\", "Debian ? Mon avis"]],
  ["Sauvegardes à la maison : le guide complet", 25, ["Sauvegardes à la \\", "maison : le guide \\", "complet"]],
  [
    "Ce que veut dire « auto-hébergement » en pratique",
    26,
    ["Ce que veut dire \\", "« auto-hébergement » \\", "en pratique"],
  ],
  ["Voir « kube-controller-manager » ?", 22, ["Voir « kube- \\", "controller- \\", "manager » ?"]],
  ["a b c d e :wq !x", 11, ["a b c d e \\", ":wq !x"]],
  ["新しいパソコンを買う", 14, ["新しい \\", "パソコン \\", "を買う"]],
  ["one\u00a0two\u202fthree\u00a0four", 14, ["one two \\", "three four"]],
  ["Crème brûlée für Anfänger".normalize("NFD"), 25, ["Crème brûlée für Anfänger".normalize("NFD")]],
  ["🚀 Shipping version two", 22, ["🚀 Shipping version \\", "two"]],
  ["👩‍💻👩🏽‍🚀🇫🇷❤️1️⃣👨‍👩‍👧", 8, ["👩‍💻👩🏽‍🚀🇫🇷 \\", "❤️ \\", "1️⃣👨‍👩‍👧"]],
  [" \n", 28, []],
].map(([text, maxChars, lines, cutLine = -1]) => ({
  options: { text, maxChars, continuation: " \\", padChars: 4, breaks: "natural", details: true },
  wrap: { firstLine: lines[0] ?? "", rest: lines.slice(1).join("\n"), lineCount: lines.length, lines, cutLine },
}));

export const EMOJI = ["🚀", "❤️", "👩‍💻", "👩🏽‍🚀", "👨‍👩‍👧", "🇫🇷", "1️⃣", "☝🏿", "⭐", "🏳️‍🌈", "❤️‍🔥", "🏴󠁧󠁢󠁷󠁬󠁳󠁿"];
export const SCRIPTS = [
  "Hướng",
  "dẫn",
  "brûlée",
  "ёжик",
  "ไม้น้ำ",
  "हिन्दी",
  "한국어를",
  "ガイド",
  "日本語",
  "≠",
  "ＡＢ１",
];
const MARKS = [..."-/_.—,:?&\\()\"'「」。、ーっャ（）…%$"];
const STRAY = [..."\u0301\u3099\u200d\ufe0f\u00ad\u{1f3fd}\u{1f1eb}\u1161❤🌐#Z@"];

const naturalTexts = fc
  .array(
    fc.oneof(
      { weight: 5, arbitrary: fc.stringMatching(/^[a-z0-9]{1,9}$/) },
      { weight: 3, arbitrary: fc.constantFrom(" ", " ", "\u00a0") },
      { weight: 1, arbitrary: fc.constantFrom(...SPACES) },
      { weight: 4, arbitrary: fc.constantFrom(...MARKS, "https://", "~/.config/", "--") },
      { weight: 2, arbitrary: fc.constantFrom(" :", " ; ", " ?!", " »", " »,", "« ", " (« ", "\u00a0! ", "ン") },
      { weight: 3, arbitrary: fc.constantFrom(...SCRIPTS, ...SCRIPTS.map((word) => word.normalize("NFD"))) },
      { weight: 2, arbitrary: fc.stringMatching(/^[あいかお本語]{1,6}$/) },
      { weight: 2, arbitrary: fc.stringMatching(/^[アカッーヶ々本3の・]{1,9}$/) },
      { weight: 2, arbitrary: fc.constantFrom(...EMOJI) },
      { weight: 2, arbitrary: fc.constantFrom(...STRAY, ...ODD, ...EDGES) },
    ),
    { maxLength: 30, size: "max" },
  )
  .map((parts) => parts.join(""));

export const naturalCases = fc
  .tuple(wrapCases, naturalTexts)
  .map(([options, text]) => ({ ...options, text, breaks: "natural", details: true }));

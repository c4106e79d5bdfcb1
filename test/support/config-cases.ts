// Config files as people save them, each with a change to it and the file that must result.

import { filesIn } from "./files.js";

export const textsIn = (folder) =>
  Object.fromEntries(Object.entries(filesIn(folder)).map(([name, bytes]) => [name, bytes.toString()]));

const SIZE = { size: 50 };
const NESTED = { size: 50, "header.y": 9 };

/** [what, file name, before, changes, after] */
export const EDITS = [
  ["an empty file", "hugo.toml", "", SIZE, "[params.ogCard]\nsize = 50\n"],
  ["only a comment", "hugo.toml", "# mine\n", SIZE, "# mine\n\n[params.ogCard]\nsize = 50\n"],
  [
    "no params",
    "hugo.toml",
    "title = 'T' # name\n[[menu.main]]\nname = 'a'\n",
    NESTED,
    "title = 'T' # name\n[[menu.main]]\nname = 'a'\n\n[params.ogCard]\nsize = 50\n\n[params.ogCard.header]\ny = 9\n",
  ],
  [
    "a value with a comment",
    "config.toml",
    "[params.ogcard]\nSIZE   = 64  # big\nx=1\n",
    SIZE,
    "[params.ogcard]\nSIZE   = 50  # big\nx=1\n",
  ],
  ["[Params]", "hugo.toml", "[Params]\na = 1\n", SIZE, "[Params]\na = 1\n\n[Params.ogCard]\nsize = 50\n"],
  [
    "ogCard before params, with tabs",
    "hugo.toml",
    "[params.ogCard]\n\tx = 1 # left\n\t# y = 2\n\n# About me\n[params]\n\ta = 1\n",
    NESTED,
    "[params.ogCard]\n\tx = 1 # left\n\tsize = 50\n\t# y = 2\n\n[params.ogCard.header]\n\ty = 9\n\n# About me\n[params]\n\ta = 1\n",
  ],
  [
    "only a sub-table",
    "hugo.toml",
    "[params]\n  [params.ogCard.header]\n    size = 20\n[markup]\n",
    NESTED,
    "[params]\n  [params.ogCard.header]\n    size = 20\n    y = 9\n\n  [params.ogCard]\n    size = 50\n[markup]\n",
  ],
  [
    "dotted keys",
    "hugo.toml",
    "[params]\nogCard.x = 1\na = 1\n",
    NESTED,
    "[params]\nogCard.x = 1\nogCard.size = 50\nogCard.header.y = 9\na = 1\n",
  ],
  [
    "dotted params",
    "hugo.toml",
    "params.a = 1\ntitle = 'T'\n",
    SIZE,
    "params.a = 1\nparams.ogCard.size = 50\ntitle = 'T'\n",
  ],
  [
    "a quoted dotted key",
    "hugo.toml",
    '[params."ogCard"]\n"header.y" = 1\n',
    { "header.y": 9 },
    '[params."ogCard"]\n"header.y" = 9\n',
  ],
  [
    "an inline ogCard",
    "hugo.toml",
    "[params]\nogCard = { x = 1, header = {} } # mine\n",
    NESTED,
    "[params]\nogCard = { x = 1, header = { y = 9 }, size = 50 } # mine\n",
  ],
  ["inline params", "hugo.toml", "params = {a = 1}\n", SIZE, "params = {a = 1, ogCard.size = 50}\n"],
  [
    "a header within a text",
    "hugo.toml",
    "[params]\nnote = '''\n[params.ogCard]\nsize = 1 😀\n'''\n[params.ogCard]\nsize = 2\n",
    SIZE,
    "[params]\nnote = '''\n[params.ogCard]\nsize = 1 😀\n'''\n[params.ogCard]\nsize = 50\n",
  ],
  [
    "each kind of value",
    "hugo.toml",
    "[params.ogCard]\nownImage = [\n  'a',\n]\n",
    { ownImage: ["b", "c"], cacheBust: true, maxChars: "auto", continuation: ' \\"é', "layers.logo.x": -2 },
    '[params.ogCard]\nownImage = ["b", "c"]\ncacheBust = true\nmaxChars = "auto"\ncontinuation = " \\\\\\"é"\n\n[params.ogCard.layers.logo]\nx = -2\n',
  ],
  [
    "removal",
    "hugo.toml",
    "[params.ogCard]\nx = 1\n  size = 2 # why\ny = 3\n\n[params.ogCard.header]\ny = 1\n",
    { size: undefined, y: undefined, "header.y": undefined, padPx: undefined },
    "[params.ogCard]\nx = 1\n",
  ],
  [
    "removal in braces",
    "hugo.toml",
    "params.ogCard = { size = 2, x = 1, y = 3 }\n",
    { size: undefined, y: undefined },
    "params.ogCard = { x = 1 }\n",
  ],
  ["a params file", "config/_default/params.toml", "a = 1\n", SIZE, "a = 1\n\n[ogCard]\nsize = 50\n"],
  [
    "a params file that repeats its name",
    "config/_default/params.toml",
    "[params]\na = 1\n",
    SIZE,
    "[params]\na = 1\n\n[params.ogCard]\nsize = 50\n",
  ],

  ["an empty file", "hugo.yaml", "", SIZE, "params:\n  ogCard:\n    size: 50\n"],
  ["only a comment", "hugo.yaml", "---\n# mine\n", SIZE, "---\n# mine\nparams:\n  ogCard:\n    size: 50\n"],
  [
    "no params, and document marks",
    "config.yml",
    "---\ntitle: T # name\n...\n",
    NESTED,
    '---\ntitle: T # name\nparams:\n  ogCard:\n    size: 50\n    header:\n      "y": 9\n...\n',
  ],
  [
    "Params with four spaces",
    "hugo.yaml",
    "Params:\n    tags:\n    - a\n    - b: 1 # one\n      # c: 2\n\n# The menu\nmenu: {}\n",
    SIZE,
    "Params:\n    tags:\n    - a\n    - b: 1 # one\n      # c: 2\n    ogCard:\n        size: 50\n\n# The menu\nmenu: {}\n",
  ],
  [
    "empty params",
    "hugo.yaml",
    "params: # none yet\ntitle: T\n",
    SIZE,
    "params: # none yet\n  ogCard:\n    size: 50\ntitle: T\n",
  ],
  ["a null ogCard", "hugo.yaml", "params:\n  ogCard: ~\n", SIZE, "params:\n  ogCard:\n    size: 50\n"],
  [
    "values with comments",
    "hugo.yaml",
    "params:\n  ogcard:\n    size:   64 # big\n    y: # none\n    color: '#fff'\n",
    { size: 50, y: 9, color: "#000" },
    'params:\n  ogcard:\n    size:   50 # big\n    y: 9 # none\n    color: "#000"\n',
  ],
  [
    "a text of several lines",
    "hugo.yaml",
    "params:\n  note: |\n    # no comment\n    ogCard: 1\n\ntitle: T\n",
    SIZE,
    "params:\n  note: |\n    # no comment\n    ogCard: 1\n  ogCard:\n    size: 50\n\ntitle: T\n",
  ],
  [
    "a list and a text of several lines, replaced",
    "hugo.yaml",
    "params:\n  ogCard:\n    ownImage: # keys\n    - a\n    - b\n    prompt: >-\n      $\n    x: 1\n",
    { ownImage: ["c"], prompt: "no" },
    'params:\n  ogCard:\n    ownImage: ["c"] # keys\n    prompt: "no"\n    x: 1\n',
  ],
  [
    "flow style",
    "hugo.yaml",
    "params: {a: 1, ogCard: {x: 1}}\n",
    NESTED,
    'params: {a: 1, ogCard: {x: 1, size: 50, header: { "y": 9 }}}\n',
  ],
  [
    "flow style on several lines",
    "hugo.yaml",
    "params:\n  ogCard: {\n    x: 1 # left\n    }\n",
    SIZE,
    "params:\n  ogCard: {\n    x: 1, # left\n    size: 50\n    }\n",
  ],
  [
    "anchors elsewhere, and a merge",
    "hugo.yaml",
    "base: &base\n  x: &x 1\n  size: 2\nparams:\n  ogCard:\n    <<: *base\n    padPx: *x\n",
    { size: 50, padPx: 9 },
    "base: &base\n  x: &x 1\n  size: 2\nparams:\n  ogCard:\n    <<: *base\n    padPx: 9\n    size: 50\n",
  ],
  [
    "params as an alias",
    "hugo.yaml",
    "base: &base\n  a: 1\nparams: *base\n",
    SIZE,
    "base: &base\n  a: 1\nparams:\n  <<: *base\n  ogCard:\n    size: 50\n",
  ],
  [
    "removal",
    "hugo.yaml",
    "params:\n  ogCard:\n    size: 2 # why\n    x: 1\n    header:\n      y: 1\n",
    { size: undefined, "header.y": undefined },
    "params:\n  ogCard:\n    x: 1\n",
  ],
  ["a params file", "config/_default/params.yaml", "a: 1\n", SIZE, "a: 1\nogCard:\n  size: 50\n"],

  ["no keys", "hugo.json", "{}\n", SIZE, '{\n  "params": {\n    "ogCard": {\n      "size": 50\n    }\n  }\n}\n'],
  [
    "tabs",
    "hugo.json",
    '{\n\t"Params": {\n\t\t"a": [1.0, "#\\/"]\n\t},\n\t"title": "T"\n}\n',
    NESTED,
    '{\n\t"Params": {\n\t\t"a": [1.0, "#\\/"],\n\t\t"ogCard": {\n\t\t\t"size": 50,\n\t\t\t"header": {\n\t\t\t\t"y": 9\n\t\t\t}\n\t\t}\n\t},\n\t"title": "T"\n}\n',
  ],
  [
    "one line",
    "hugo.json",
    '{"params":{"ogCard":{"size":1}}}\n',
    NESTED,
    '{"params":{"ogCard":{"size":50, "header": { "y": 9 }}}}\n',
  ],
  [
    "null params",
    "hugo.json",
    '{\n    "params": null\n}\n',
    SIZE,
    '{\n    "params": {\n        "ogCard": {\n            "size": 50\n        }\n    }\n}\n',
  ],
  [
    "removal",
    "config/_default/params.json",
    '{\n  "ogCard": {\n    "size": 1,\n    "x": 1,\n    "header": {\n      "y": 1\n    }\n  }\n}\n',
    { size: undefined, "header.y": undefined },
    '{\n  "ogCard": {\n    "x": 1\n  }\n}\n',
  ],
];

/** [what, file name, text, changes, the reason] */
export const REFUSALS = [
  ["ogCard = false", "hugo.toml", "[params]\nogCard = false\n", SIZE, /no safe place/],
  [
    "a comment in a list",
    "hugo.toml",
    "[params.ogCard]\nownImage = [\n'a', # mine\n]\n",
    { ownImage: ["b"] },
    /comment/,
  ],
  [
    "an ogCard that is shared",
    "hugo.yaml",
    "params:\n  ogCard: &card\n    x: 1\n  other: *card\n",
    SIZE,
    /params\.other\.\w+ would change/,
  ],
  [
    "a value that is shared",
    "hugo.yaml",
    "params:\n  ogCard:\n    size: &size 1\n  other: *size\n",
    SIZE,
    /params\.other would change/,
  ],
  [
    "a key that is merged in",
    "hugo.yaml",
    "base: &base\n  size: 2\nparams:\n  ogCard:\n    <<: *base\n",
    { size: undefined },
    /no safe place/,
  ],
];

/** Ways to save the same text. */
export const SAVED_AS = {
  LF: (text) => text,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "a BOM": (text) => `\ufeff${text}`,
  "no final newline": (text) => text.trimEnd(),
};

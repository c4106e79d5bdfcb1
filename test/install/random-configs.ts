// Configs in many layouts, as `folderWith` takes them. Each names the theme "t", and may import the module "m".

import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (parts, between) => parts.filter(Boolean).join(between);

const TOML = {
  top: ['theme = "t"', "# Mine\ntheme = ['t'] # é\ntitle = '''\n[[module.imports]]\n'''"],
  params: [
    "",
    "[params]",
    "[Params]\n  a = 1 # one\n  # b = 2",
    "[params.social]\nx = 'y'",
    "[params.ogCard]\nscheme = 'paper' # light",
  ],
  module: [
    "",
    "[module]",
    "[module.hugoVersion]\nmin = '0.100.0'",
    "[module]\nimports = []",
    "[module]\nimports = [\n  # first\n  { path = 'm' }, # mine\n]",
    "[module]\n  [[module.imports]]\n    path = 'm' # mine\n    [[module.imports.mounts]]\n      source = 'assets'\n      target = 'assets'",
    "[[Module.Imports]]\npath = 'm'\n# The end",
  ],
  inline: ["", "module = { imports = [{ path = 'm' }] }", "module = {}", "module.proxy = 'direct'"],
  last: ["", "# Menus\n[[menus.main]]\nname = 'a'"],
};
const YAML = {
  top: ["theme: t", "---\n# Mine\ntheme:\n  - t # é"],
  params: [
    "",
    "params:",
    "params: {}",
    "params:\n    a: 1 # one\n    # b: 2",
    "params:\n  a: |\n    one\n    two",
    "params:\n  ogCard: { scheme: 'paper' }",
  ],
  module: [
    "",
    "module:",
    "module: { imports: [] }",
    "module:\n  imports:",
    "module:\n  imports: [{ path: m }] # mine",
    "module:\n  imports:\n  # first\n  - path: m # mine\n  proxy: direct",
    "module:\n  imports:\n    - path: m\n      mounts:\n        - source: assets\n          target: assets",
  ],
  last: ["", "# Small print\ncopyright: >\n  All\n  mine", "copyright: |-\n  Mine"],
};
const JSON_PARTS = {
  params: [{}, { params: {} }, { params: { a: [1] } }, { params: { ogCard: { scheme: "paper" } } }],
  module: [{}, { module: {} }, { module: { imports: [] } }, { module: { imports: [{ path: "m" }] } }],
};
/** Files of config/_default/, which stand for a key. */
const SPLIT = {
  params: { "params.toml": ["", "a = 1 # one"], "params.yaml": ["# None yet", "a: |\n  one"], "params.json": ["{}"] },
  module: {
    "module.toml": ["", "[[imports]]\npath = 'm'"],
    "module.yaml": ["imports:\n- path: m"],
    "module.json": ['{"imports":[]}'],
  },
};

const sections = (parts) =>
  fc
    .tuple(pick(...parts.params), pick(...parts.module), pick(...parts.last))
    .chain((all) => fc.shuffledSubarray(all, { minLength: 3 }));
const gap = pick("\n", "\n\n");
const toml = fc
  .tuple(pick(...TOML.top), pick(...TOML.inline), sections(TOML), gap)
  .map(([top, inline, rest, between]) => {
    const hasModule = rest.some((part) => /module/i.test(part));
    return ["toml", joined([top, !hasModule && inline, ...rest], between)];
  });
const yaml = fc
  .tuple(pick(...YAML.top), sections(YAML), gap)
  .map(([top, rest, between]) => ["yaml", joined([top, ...rest], between)]);
const json = fc
  .tuple(pick(...JSON_PARTS.params), pick(...JSON_PARTS.module), pick(0, 2, "\t"))
  .map(([params, module, indent]) => ["json", JSON.stringify({ theme: "t", ...module, ...params }, null, indent)]);

const split = (files) =>
  pick(
    [],
    ...Object.entries(files).flatMap(([name, texts]) => texts.map((text) => [[`config/_default/${name}`, text]])),
  );
const others = fc.oneof(
  fc.constant([]),
  fc.tuple(split(SPLIT.params), split(SPLIT.module)).map((both) => both.flat()),
  fc.constant([["config/development/hugo.toml", "[[module.imports]]\npath = 'm'"]]),
);

export const randomConfig = fc
  .record({
    main: fc.oneof(toml, yaml, json),
    name: pick("hugo", "config", "config/_default/hugo"),
    others,
    end: pick("", "\n", "\n\n"),
    newline: pick("\n", "\r\n"),
    bom: pick("", "", "", "\ufeff"),
  })
  .map(({ main: [format, text], name, others, end, newline, bom }) => {
    const files = [[`${name}.${format}`, bom + text], ...others];
    return Object.fromEntries(files.map(([file, content]) => [file, (content + end).replaceAll("\n", newline)]));
  });

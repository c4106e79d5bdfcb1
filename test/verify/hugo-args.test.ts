import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { readHugoArgs } from "../../src/hugo/args.js";
import { withHugo } from "../support/hugo.js";

const read = (args) => readHugoArgs(args.split(" "));

test("takes from Hugo's arguments those that change the pages", () => {
  const args = "--minify -DF --buildExpired=false -e staging --config=a.toml,b.toml --logLevel info -b https://x.org/";
  expect(read(`${args} -t a,b --theme c --enableGitInfo --disableKinds home --disableKinds=rss`)).toEqual({
    choices: { environment: "staging", config: "a.toml,b.toml" },
    keys: {
      buildDrafts: "true",
      buildFuture: "true",
      buildExpired: "false",
      baseURL: "https://x.org/",
      theme: "a,b,c",
      enableGitInfo: "true",
      disableKinds: "home,rss",
    },
  });
});

test.each([
  ["-d public", /cannot pass --destination to Hugo; .*--public/],
  ["-Ddpublic", /cannot pass --destination/],
  ["--clock 2030-01-01T00:00:00Z", /cannot pass --clock to Hugo; .*-F/],
  ["--renderSegments=a", /cannot pass --renderSegments/],
  ["--trace trace.out", /cannot follow Hugo's --trace/],
  ["--profile-cpu=cpu.out", /cannot follow Hugo's --profile-cpu/],
  ["-x", /cannot follow Hugo's -x/],
  ["server", /"server" is not a flag/],
  ["--minify --baseURL", /--baseURL needs a value/],
])("refuses %s by name", (args, message) => {
  expect(() => read(args)).toThrow(message);
});

withHugo(["newest", "0.131"], "Hugo's flags", (hugo) => {
  test("each is known", () => {
    const help = spawnSync(hugo.path, ["--help"], { encoding: "utf8" }).stdout;
    const flags = [...help.matchAll(/^ +(?:-\w, )?(--\w+)( \w+ {2})?/gm)].map(
      ([, flag, value]) => flag + (value ? " x" : ""),
    );
    const isUnknown = (flag) => {
      try {
        return !read(flag);
      } catch ({ message }) {
        return !message.includes("cannot pass");
      }
    };
    expect(flags.length).toBeGreaterThan(30);
    expect(flags.filter(isUnknown)).toEqual(["--help", "--trace x"]);
  });
});

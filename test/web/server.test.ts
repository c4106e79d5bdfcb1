import { once } from "node:events";
import { request } from "node:http";
import { Server } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { noSite } from "../../src/site/config/site.js";
import { serve } from "../../src/web/tuner/server.js";
import { SettingsEditor } from "../../src/web/tuner/settings-editor.js";
import { cli, expectRefusal } from "../support/cli.js";
import { EXAMPLE, filesIn, folderWith, md } from "../support/files.js";
import { freePort, startTuner } from "../support/server.js";

/** Always connects to the test's own server; only the request's text varies. */
async function ask(url, path, options = {}) {
  const [response] = await once(request(url, { path, ...options }).end(), "response");
  return {
    status: response.statusCode,
    type: response.headers["content-type"],
    body: Buffer.concat(await response.toArray()).toString(),
  };
}

test("listens on 127.0.0.1, on the next free port", async () => {
  const port = await freePort();
  const args = ["--port", String(port)];
  expect(await startTuner(folderWith(), args)).toBe(`http://127.0.0.1:${port}/`);
  expect(Number(new URL(await startTuner(folderWith(), args)).port)).toBeGreaterThan(port);
});

test("its listening socket is bound to 127.0.0.1 alone", async () => {
  const listen = vi.spyOn(Server.prototype, "listen");
  onTestFinished(() => listen.mockRestore());
  const read = () => new SettingsEditor({ site: noSite(), flags: {}, pagesUnder: () => [] });
  const tuner = await serve({ port: 0, write: false, read, warn: expect.unreachable, onSaved: expect.unreachable });
  onTestFinished(tuner.close);
  // `address` asks the system what the socket is bound to.
  expect(listen.mock.contexts.map((server) => server.address())).toEqual([
    { address: "127.0.0.1", family: "IPv4", port: tuner.port },
  ]);
});

test("answers 200 requests for cards that come at once", async () => {
  const url = await startTuner(folderWith());
  const answers = await Promise.all(Array.from({ length: 200 }, (_, x) => ask(url, `/card.png?x=${x}`)));
  expect(new Set(answers.map(({ status, type }) => `${status} ${type}`))).toEqual(new Set(["200 image/png"]));
});

test("the large card does not wait for the small pictures", async () => {
  const url = await startTuner(folderWith());
  const done = [];
  const small = Array.from({ length: 60 }, (_, x) =>
    ask(url, `/card.png?later=1&guides&x=${x}`).then(() => done.push(x)),
  );
  await Promise.race(small);
  await Promise.all([ask(url, "/card.png").then(() => done.push("large")), ...small]);
  expect(done.at(-1)).not.toBe("large");
});

test("answers only to its own Host names, and only to GET", async () => {
  const url = await startTuner(folderWith());
  const { port } = new URL(url);
  const statusFor = async (host, path = "/") => (await ask(url, path, { headers: { host } })).status;
  for (const host of ["127.0.0.1", "localhost", "[::1]"]) expect(await statusFor(`${host}:${port}`)).toBe(200);
  for (const host of [
    `example.org:${port}`,
    `localhost.example.org:${port}`,
    `127.0.0.1:${port}.example.org`,
    "localhost:1",
  ]) {
    for (const path of ["/", "/card.png", "/api/pages", "/api/site"]) expect(await statusFor(host, path)).toBe(403);
  }
  expect((await ask(url, "/api/card", { method: "POST" })).status).toBe(405);
});

test("refuses bad settings and file names with the reason, goes on, and writes nothing", async () => {
  const site = folderWith(EXAMPLE);
  const before = filesIn(site);
  const url = await startTuner(site);
  const refused = {
    "font=hugo.toml": /a request cannot set font/,
    "BASE=content/posts/chromebook/laptop.png": /a request cannot set base/,
    "header.font=hugo.toml": /cannot set header\.font/,
    "thumbnail.param=title": /cannot set thumbnail\.param/,
    "fallbackFonts=hugo.toml": /cannot set fallbackFonts/,
    "ownimage=title": /cannot set ownImage/,
    "Layers.Logo.IMAGE=content/posts/chromebook/laptop.png": /cannot set layers\.logo\.image/,
    "layers.a.text=a&layers.a.font=hugo.toml": /cannot set layers\.a\.font/,
    "logo=content/posts/chromebook/laptop.png": /cannot set logo/,
    "output.text={params.apiKey}": /a request cannot draw \{params\.apikey\}/,
    "layers.a.text={site|Params.Key}": /cannot draw \{params\.key\}/,
    "cover=bare:title": /cover must be one of/,
    "cover=title": /cover must be one of none, thumbnail/,
    "look=../defaults": /there is no look/,
    "thumbnail=laptop.png": /thumbnail is a group/,
    "size=100000": /size must be a number from 1 to 1000/,
    "width=99999": /width must be/,
    "maxChars=3": /leave no room/,
    "color=red": /hex colour/,
    "maxchar=3": /did you mean maxChars/,
    "__proto__=1": /unknown setting/,
    [`title=${"a".repeat(20_001)}`]: /at most 20,000 characters/,
  };
  for (const [query, reason] of Object.entries(refused)) {
    for (const path of ["/card.png", "/api/card", "/api/pages", "/api/tune"]) {
      const answer = await ask(url, `${path}?${query}`);
      expect(answer, `${path}?${query}`.slice(0, 60)).toMatchObject({
        status: 400,
        type: "application/json; charset=utf-8",
        body: expect.stringMatching(reason),
      });
    }
  }
  expect((await ask(url, "/card.png?page=en:../hugo.toml")).status).toBe(400);
  for (const path of ["/hugo.toml", "/../hugo.toml", "/%2e%2e/package.json", "//", "/%"])
    expect((await ask(url, path)).status).toBe(404);
  for (const path of ["/card.png", "/api/card", "/api/pages", "/api/tune"])
    expect((await ask(url, path)).status).toBe(200);
  expect(filesIn(site)).toEqual(before);
});

test("a card's content type follows its format", async () => {
  const url = await startTuner(folderWith(EXAMPLE));
  const withCover = "look=window&page=en:content/posts/backups/index.md";
  const types = {
    "look=window": "png",
    "format=jpeg": "jpeg",
    [withCover]: "jpeg",
    [`${withCover}&cover=none`]: "png",
  };
  for (const [query, type] of Object.entries(types)) {
    const answer = await ask(url, `/card.png?${query}`);
    expect([answer.type, answer.body.slice(0, 10).includes("JFIF")], query).toEqual([`image/${type}`, type === "jpeg"]);
  }
});

test("does not start on a broken config or port", () => {
  expectRefusal(cli(folderWith({ "hugo.toml": "[" }), ["serve"]), /hugo\.toml:1/);
  expectRefusal(cli(folderWith(), ["serve", "--port", "70000"]), /--port must be/);
});

test("lists come and go with the look that is being tried", async () => {
  const url = await startTuner(folderWith({ "hugo.toml": 'title = "T"', "content/a.md": md("title: A\ntags: [x]") }));
  const idsUnder = async (query) => JSON.parse((await ask(url, `/api/pages?${query}`)).body).tiles.map(({ id }) => id);
  expect(await idsUnder("look=terminal")).toEqual([
    "en:",
    "en:content/a.md",
    "en:/categories",
    "en:/tags",
    "en:/tags/x",
  ]);
  expect(await idsUnder("look=terminal&list.enabled=false")).toEqual(["en:", "en:content/a.md"]);
  const [list, home] = await Promise.all(
    ["en:/tags/x", "en:"].map((id) => ask(url, `/card.png?look=plain&page=${id}`)),
  );
  expect(list).toEqual({ ...home, status: 200 });
});

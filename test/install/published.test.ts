// What a site publishes before `init --write` and after it.

import { join } from "node:path";
import { expect, test } from "vitest";
import { filesIn, folderWith, md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { init } from "./run-init.js";
import { built } from "./support.js";

const CONFIG = `baseURL = "https://a.dev/"\ntitle = "Site"\ndisableKinds = ["taxonomy", "term", "rss", "sitemap", "404", "section"]\n`;

withHugo(["newest", "0.131"], "wiring a head with no Open Graph tags", ({ build }) => {
  test("publishes nothing but cards and own images", async () => {
    const picture = await samplePicture(40, 20);
    const withheld = "build: {publishResources: false}";
    const page = "<html><head><title>{{ .Title }}</title></head><body></body></html>";
    const site = folderWith({
      "hugo.toml": CONFIG,
      "layouts/index.html": page,
      "layouts/_default/single.html": page,
      "content/a/index.md": md(`title: A\n${withheld}`),
      ...Object.fromEntries(
        ["recovery-codes.png", "feature-plan.png", "thumbnails.png"].map((name) => [`content/a/${name}`, picture]),
      ),
      "content/b/index.md": md(`title: B\nimages: [share.png, second.png]\n${withheld}`),
      "content/b/share.png": picture,
      "content/b/second.png": picture,
    });
    build(site, "-d", "before");
    expect((await init(site, "--write")).error).toBeUndefined();
    build(site, "-d", "after");

    const [before, after] = ["before", "after"].map((name) => Object.keys(filesIn(join(site, name))));
    const added = after.filter((name) => !before.includes(name));
    expect(added).toEqual([expect.stringMatching(/^a\/og\.(png|jpg)$/), "b/share.png", "og.png"]);
    expect(built(site, "after/a/index.html").required).toEqual([
      "og:title A",
      "og:type article",
      "og:url https://a.dev/a/",
    ]);
  });
});

// With cacheBust, a card's URL has the hash of its bytes. So an upgrade must not move one value of one pixel.

import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { expect, test } from "vitest";
import { wired } from "../release/3/site.js";
import { cli } from "../support/cli.js";
import { filesIn, folderWith, page, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";

function translucentPicture() {
  const canvas = createCanvas(120, 90);
  const context = canvas.getContext("2d");
  const gradient = context.createLinearGradient(0, 0, 120, 0);
  gradient.addColorStop(0, "#ff804000");
  gradient.addColorStop(1, "#2060c0");
  context.fillStyle = gradient;
  context.fillRect(0, 0, 120, 90);
  return canvas.toBuffer("image/png");
}

withHugo(["newest", "0.131"], "an upgrade", (hugo) => {
  function cardsOf(site) {
    for (const name of ["public", "resources"]) rmSync(join(site, name), { recursive: true, force: true });
    hugo.build(site);
    return Object.entries(filesIn(join(site, "public/posts")))
      .filter(([name]) => /og\.(png|jpg)$/.test(name))
      .map(([name, bytes]) => [name, createHash("md5").update(bytes).digest("hex")]);
  }

  test("keeps the bytes of the released cards", () => {
    const site = folderWith({
      ...wired(),
      "content/posts/translucent/index.md": page({ title: "A translucent cover" }),
      "content/posts/translucent/cover.png": translucentPicture(),
    });
    const released = cardsOf(site);
    expect(released).toHaveLength(12);
    expect(cli(site, ["init", "--write"]).status).toBe(0);
    // As the changelog says, these keep the cards that have a cover.
    const keeping = { wideLook: "", thumbnail: { crop: "inset" } };
    write(site, { "config/_default/params.json": JSON.stringify({ ogCard: keeping }) });
    expect(cardsOf(site)).toEqual(released);
  });
});

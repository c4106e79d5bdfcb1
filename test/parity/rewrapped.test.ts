import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { CARD_FILES, FONTS, folderWith, page } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { pixelsOf } from "../support/pictures.js";
import { LAYOUTS } from "../support/site-parity.js";

/** Bands of rows with ink, which for these titles are the lines that Hugo drew. */
async function linesDrawn(png) {
  const { data, width, height } = await pixelsOf(png);
  const hasInk = (y) => data.subarray(y * width * 4, (y + 1) * width * 4).some((byte, i) => i % 4 === 0 && byte > 100);
  return Array.from({ length: height }, (_, y) => hasInk(y) && !hasInk(y - 1)).filter(Boolean).length;
}

withHugo(["newest"], "pad's safe maxChars", (hugo) => {
  test.each(["fira", "dejavuMono"].flatMap((font) => [37.5, 48, 64].map((size) => [font, size])))(
    "%s at %d",
    async (font, size) => {
      const { fontAdvance, fontAscent, rows } = cli(folderWith(), [
        "pad",
        "--font",
        FONTS[font],
        "--size",
        String(size),
        "--json",
      ]).json;
      const safe = rows[4].maxChars;
      // Both lines are exactly as wide as their budget.
      const full = (maxChars) =>
        page({ title: `${"H".repeat(maxChars - 4)} ${"H".repeat(maxChars - 6)} H`, ogCard: { maxChars } });
      const ogCard = {
        font: "f.ttf",
        size,
        fontAdvance,
        fontAscent,
        y: 10,
        linespacing: 24,
        header: { text: "" },
        continuation: " H",
      };
      const site = folderWith({
        ...CARD_FILES,
        ...LAYOUTS,
        "hugo.json": JSON.stringify({ title: "T", params: { ogCard } }),
        "assets/f.ttf": readFileSync(FONTS[font]),
        "content/safe.md": full(safe),
        "content/wider.md": full(safe + 1),
      });
      hugo.build(site);

      const [, atSafe, atWider] = cli(site, ["check", "--json"]).json.pages;
      const isRewrapped = ({ problems }) => problems.some(({ rule }) => rule === "rewrapped");
      expect([isRewrapped(atSafe), isRewrapped(atWider)]).toEqual([false, true]);
      expect(await linesDrawn(readFileSync(join(site, "public/safe/og.png")))).toBe(atSafe.wrap.lineCount);
      expect(await linesDrawn(readFileSync(join(site, "public/wider/og.png")))).toBeGreaterThan(atWider.wrap.lineCount);
    },
  );
});

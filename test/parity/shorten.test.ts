import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blockOf, paragraphsOf } from "../../src/card/lines.js";
import { CARD_FILES, folderWith } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";

const ROWS = [
  ["to build Vue apps", 12, "to build…"],
  ["to build Vue apps", 13, "to build Vue…"],
  ["in Salisbury. Then more", 14, "in Salisbury…"],
  ["in Salisbury. Then more", 13, "in Salisbury…"],
  ["one, two, three four", 15, "one, two…"],
  ["one - three four", 11, "one…"],
  ["wait... what", 8, "wait…"],
  ["#go #data-structures", 11, "#go…"],
  ["data-structures", 11, "data-…"],
  ["on pre- and post-war", 9, "on pre-…"],
  ["see /etc/ or else", 10, "see /etc/…"],
  ["see /etc/ or else", 9, "see…"],
  ["#go #転職活動", 7, "#go…"],
  ["really? yes", 8, "really?…"],
  ["Supercalifragilistic", 8, "Superca…"],
  ["see Supercalifragilistic", 8, "see Sup…"],
  ["$ Kubernetes now", 12, "$ Kubernete…"],
  ["これは本です。それも本です", 14, "これは本です…"],
  ["これは本とペンです", 10, "これは本…"],
  ["自宅でKubernetesを動かす", 16, "自宅で…"],
  ["우리 집에서 서버를", 11, "우리…"],
];

test.each(ROWS)("%s in %d cells is %s", (text, maxChars, line) => {
  expect(blockOf(paragraphsOf(text), { maxChars, maxLines: 1, padChars: 0, continuation: "" }).lines).toEqual([line]);
});

withHugo(["newest", "0.131"], "lines.html", (hugo) => {
  test("ends a shortened text between words", () => {
    const site = folderWith({
      ...CARD_FILES,
      "hugo.json": JSON.stringify(ONLY_PAGES),
      "assets/rows.json": JSON.stringify(ROWS.map(([text, maxChars]) => ({ text, maxChars }))),
      "layouts/index.html": `{{ range resources.Get "rows.json" | transform.Unmarshal }}
        {{- partial "og-card/lines.html" (dict "text" .text "maxChars" (int .maxChars) "maxLines" 1) }}\n{{ end }}`,
    });
    hugo.build(site);
    expect(readFileSync(join(site, "public/index.html"), "utf8").trim().split("\n")).toEqual(ROWS.map((row) => row[2]));
  });
});

import { expect, test } from "vitest";
import { md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { allOf, html, META, SMALL, siteWith, verifyWith } from "./support.js";

const CONFIG = `baseURL = "https://a.dev/"\ndisableKinds = ["taxonomy", "term", "section"]\n${SMALL}\noutput.text = "{summary}"\noutput.maxChars = 20\noutput.gap = 0`;
const BODY = 'It\'s a "[long](https://a.dev/x) way"[^1] -- to the &amp; sea.\n\n[^1]: A note.';

withHugo(["newest", "0.131"], "verify", (hugo) => {
  const verify = verifyWith(hugo);

  test("fails a card whose summary is not in its page, and passes Hugo's warning on", () => {
    const site = siteWith(CONFIG, {
      // A lock that the text of the template does not give away.
      "layouts/_default/single.html": html(META, '{{ cond (eq .Title "Locked") "Log in" .Content }}'),
      "content/open.md": `---\ntitle: Open\n---\n${BODY}`,
      "content/locked.md": `---\ntitle: Locked\n---\n${BODY}`,
      "content/teased.md": `---\ntitle: Locked\nsummary: A teaser for all.\n---\n${BODY}`,
      "content/x/_content.gotmpl": '{{ .AddPage (dict "path" "made" "title" "שלום") }}',
    });
    const { status, json, stderr } = verify(site, "--json");
    const errors = allOf(json).filter(({ severity }) => severity === "error");
    expect(errors).toMatchObject([{ rule: "unshown-summary", file: "content/locked.md" }]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/og-card: .* such as "\$ שלום" on \/x\/made/);
  });

  test("goes by this Hugo on a value that is no date", () => {
    const site = siteWith(CONFIG, {
      "layouts/_default/single.html": html(META, "{{ .Content }}"),
      "content/a.md": md("title: A\npublished: true"),
    });
    const { status, stderr } = verify(site);
    expect(status, stderr).toBe(hugo.release === "0.131" ? 0 : 2);
    if (status === 2) expect(stderr).toMatch(/published.*a\.md/);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tableAt } from "../../src/data/table.js";
import { saveSettings } from "../../src/install/config-edit/plan.js";
import { snippetFor } from "../../src/install/snippet.js";
import { mergeConfig } from "../../src/site/config/config.js";
import { openSite } from "../../src/site/config/site.js";
import { EDITS, SAVED_AS } from "../support/config-cases.js";
import { folderWith, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { pasteAsTold } from "../support/paste.js";

/** Those that lean hardest on a parser's rules. */
const SAMPLE = EDITS.filter(([what]) =>
  /Params|sub-table|dotted params|inline|each kind|marks|alias|merge|flow style on/.test(what),
);

withHugo(["newest", "0.131"], "an edited config", (hugo) => {
  function expectSameParams(site) {
    hugo.build(write(site, { "layouts/index.html": "{{ site.Params | jsonify | safeHTML }}" }));
    const params = tableAt(mergeConfig(openSite({ site }).configFiles), "params");
    expect(JSON.parse(readFileSync(join(site, "public/index.html"), "utf8"))).toEqual(params);
  }

  test.each(SAMPLE)("is read as we read it: %s, in %s", (_, name, text, changes) => {
    const edited = folderWith({ [name]: SAVED_AS.CRLF(text) });
    expect(saveSettings(openSite({ site: edited }), changes).touched).toHaveLength(1);
    expectSameParams(edited);

    const pasted = folderWith({ [name]: text });
    expectSameParams(write(pasted, { [name]: pasteAsTold(text, snippetFor(openSite({ site: pasted }), changes)) }));
  });
});

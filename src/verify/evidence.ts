// What a picture that differs leaves behind, for the author to look at.

import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withFile } from "../files/system-error.js";
import { removeTree } from "../files/tree.js";
import { writeWhole } from "../files/write.js";

export class Evidence {
  #folder: string | undefined;
  #kept = 0;

  /** Returns the folder that now has these pictures, outside the site. */
  keep(page: string, pictures: Record<string, Buffer>): string {
    this.#folder ??= withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "og-preview-differs-")));
    const name = page.replace(/\/?(index)?\.html$/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
    const folder = join(this.#folder, `${++this.#kept}-${[...name].slice(-50).join("") || "home"}`);
    for (const [stem, bytes] of Object.entries(pictures)) {
      writeWhole(join(folder, `${stem}.${bytes[0] === 0xff ? "jpg" : "png"}`), bytes);
    }
    return folder;
  }

  /** For a run that ends before any message has named the folder. */
  discard(): void {
    if (this.#folder) removeTree(this.#folder);
    this.#folder = undefined;
  }
}

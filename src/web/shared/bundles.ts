import { readFileSync } from "node:fs";
import { packageFile } from "../../base/package-file.js";

/** A script or a style sheet that the build made from src/web/browser/. */
export function bundle(name: `${"sheet" | "tuner"}.${"js" | "css"}`): string {
  return readFileSync(packageFile(`dist/browser/${name}`), "utf8");
}

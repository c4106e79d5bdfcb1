// The first line of a file that wiring made. It says why the file is there, and its checksum tells whether the
// author has edited the rest since. A file that is as we left it is ours to make again, or to delete.

import { createHash } from "node:crypto";
import { withoutBom } from "../../data/encoding.js";
import { isWithin } from "../../files/read.js";
import { withUnixLines } from "../../site/installed/copies.js";
import type { Template } from "../../site/templates/layouts.js";
import { lineBreakOf } from "./edit.js";

const STAMP = /^\{\{\/\* .*og-preview.* \(checksum ([\da-f]{8})\) \*\/ -\}\}\r?\n/;

/** Hugo looks past a comment in this form for the `define` that a template starts with. */
export function stamped(note: string, text: string): string {
  const body = withoutBom(text);
  const bytes = Buffer.from(note).toString("latin1");
  return `{{/* ${bytes} (checksum ${checksum(body)}) */ -}}${lineBreakOf(body)}${body}`;
}

export function copyNote(original: string, why: string): string {
  return `A copy of ${original}, because ${why}. After a theme update, \`og-preview init --write\` renews it.`;
}

/** The path in a `copyNote`. */
export function originalOf(text: string): string | undefined {
  return /^\{\{\/\* A copy of (.*), because /.exec(Buffer.from(text, "latin1").toString())?.[1];
}

export function hasStamp(text: string): boolean {
  return STAMP.test(text);
}

/** Whether we made this file, in the site or in our component, and it is as we left it. */
export function isMade({ access, path, text }: Template, component: string | undefined): boolean {
  const isInComponent = component !== undefined && path !== undefined && isWithin(component, path);
  const [stamp, sum] = STAMP.exec(text) ?? [];
  return (access === "edit" || isInComponent) && stamp !== undefined && sum === checksum(text.slice(stamp.length));
}

function checksum(text: string): string {
  return createHash("sha256").update(withUnixLines(text), "latin1").digest("hex").slice(0, 8);
}

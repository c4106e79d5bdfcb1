// What tells one page from another in a language, with or without a content file.

/** Hugo's `.Kind`. */
export type Kind = "home" | "page" | "section" | "taxonomy" | "term";

export interface PageIdentity {
  /** From the site's root, with `/`; null for a page with no file. */
  source: string | null;
  kind: Kind;
  /** Hugo's `.Path`, such as "/tags/home-lab"; "/" for the home page, and "" for a typed title. */
  path: string;
}

/** For a message: a page's file, else "the home page" or "the list /tags/home-lab". */
export function describePage({ source, kind, path }: PageIdentity): string {
  return source ?? (kind === "home" ? "the home page" : `the list ${path}`);
}

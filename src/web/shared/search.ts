// The form in which a search and a page's words are compared. It runs in Node and in the browser.

/** "It’s a Café" and "it's a cafe" come out alike. */
export function folded(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\p{M}'‘’"“”]/gu, "")
    .toLowerCase();
}

/** A URL stands for the words of its last part, since `permalinks` may have made the rest from anything. */
export function searchWords(search: string): string[] {
  return search.split(/\s+/).flatMap((word) => {
    const [, path] = /^(?:https?:\/\/[^/]*|(?=\/))([^?#]*)/.exec(word) ?? [];
    if (path === undefined) return folded(word);
    const last =
      path
        .replace(/(\/index)?\.html$/, "")
        .split("/")
        .findLast(Boolean) ?? "home-page";
    // Unlike decodeURI, this takes a stray "%".
    return folded(new URLSearchParams(`=${last}`).get("") ?? "").split("-");
  });
}

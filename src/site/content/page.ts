import { resolve } from "node:path";
import type { PageText } from "../../card/page-text.js";
import type { InputError, Place } from "../../errors.js";
import type { Source } from "../../settings/settings.js";
import { parseValue, text } from "../../settings/values.js";
import type { Language } from "../config/languages.js";
import type { Thumbnail } from "./thumbnail.js";

/** What a card needs of a page. */
export interface Page {
  /** From the site's root, with `/`; null for a page with no file. */
  source: string | null;
  /** In the content tree, less its language suffix: "/posts/My Post.md". */
  name: string;
  language: Language;
  text: PageText;
  /** Its cascades' and its own `ogCard`, the weakest first. */
  sources: Source[];
  thumbnail(param: string): Thumbnail;
  /** Where a front matter key is written; undefined for a typed title. */
  placeOf(key: string): Place | undefined;
  /** Why it could not be read. */
  error?: InputError;
}

/** A title from the command line or the tuner, as a page of the site. */
export function typedPage(language: Language, typed: Partial<PageText>, thumbnail?: string): Page {
  const title = parseValue(text, typed.title ?? "", "the title");
  const description = parseValue(text, typed.description ?? "", "the description");
  const section = parseValue(text, typed.section ?? "", "the section");
  const siteTitle = typed.siteTitle ?? language.title;
  return {
    source: null,
    name: "",
    language,
    text: { title, description, section, siteTitle, siteDescription: language.description, isHome: false },
    sources: [],
    thumbnail: () => (thumbnail ? { path: resolve(thumbnail) } : {}),
    placeOf: () => undefined,
  };
}

/** What the card shows of a page. */
export interface PageText {
  title: string;
  description: string;
  section: string;
  siteTitle: string;
  siteDescription: string;
  isHome: boolean;
}

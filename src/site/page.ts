import { markup, type HtmlContent, type Markup } from './markup.ts';

/** A numbered heading, such as `4.2 Entities` or `Annex A Short names`. */
export interface SiteHeading {
  id: string;
  number: string;
  title: string;
}

/** One HTML file. Its heading is the page's `h1`. */
export interface SitePage extends SiteHeading {
  file: string;
  /** The `h2` headings that the tables of contents list. */
  sections?: SiteHeading[];
  /** Pages that belong to this one, and that the tables of contents leave out because they can be hundreds. */
  subpages?: SitePage[];
  /** Lets the content use the whole width of the window. */
  wide?: boolean;
  /** Called once all addresses are known. */
  body: () => HtmlContent;
  /** Other files that the page links to, by path. */
  attachments?: () => [path: string, text: string][];
}

export function headingText({ number, title }: { number: string; title: HtmlContent }): Markup {
  return markup`${number && markup`<span class="number">${number}</span> `}<span>${title}</span>`;
}

export function heading(level: number, section: Omit<SiteHeading, 'title'> & { title: HtmlContent }): Markup {
  return markup`<h${level} id="${section.id}">${headingText(section)}</h${level}>\n`;
}

/** Numbers the sections of a page: 4.1, 4.2, … under clause 4, and A.1, A.2, … under Annex A. */
export function sectionOf(page: Pick<SiteHeading, 'id' | 'number'>, index: number, title: string): SiteHeading {
  const number = page.number && `${page.number.replace('Annex ', '')}.${index + 1}`;
  return { id: `${page.id}-${index + 1}`, number, title };
}

/** A page that consists of an introduction and numbered sections. */
export function sectionedPage(
  head: SiteHeading,
  introduction: () => HtmlContent,
  parts: readonly { title: string; body: () => HtmlContent }[],
): SitePage {
  const sections = parts.map(({ title }, index) => sectionOf(head, index, title));
  const body = (): HtmlContent => [
    introduction(),
    parts.map((part, index) => [heading(2, sections[index]!), part.body()]),
  ];
  return { ...head, file: `${head.id}.html`, sections, body };
}

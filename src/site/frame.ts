/** Wraps the pages' content in HTML documents, with the search field and the table of contents beside it. */
import { designationOf } from './chapters/front-matter.ts';
import { link, Markup, markup, type HtmlContent } from './markup.ts';
import { heading, headingText, type SitePage } from './page.ts';
import type { SiteSubject } from './subject.ts';

export const WHOLE_DOCUMENT = 'print.html';

/** The site runs only its own script, and loads nothing from another host. `file:` lets it work from disk. */
const POLICY = "default-src 'none'; script-src 'self' file:; style-src 'self' file:; img-src 'self' file: data:";

export class SiteFrame {
  /** Every page, in reading order. */
  readonly pages: readonly SitePage[];

  /** `chapters` are the pages that the table of contents lists, the cover first. */
  constructor(
    private readonly subject: SiteSubject,
    private readonly chapters: readonly SitePage[],
  ) {
    this.pages = chapters.flatMap((chapter) => [chapter, ...(chapter.subpages ?? [])]);
  }

  /** The page's heading and body. */
  contentOf(page: SitePage): Markup {
    const chapter = this.chapterOf(page);
    const above =
      page === this.chapters[0]
        ? designationOf(this.subject)
        : chapter !== page && link(chapter.file, headingText(chapter));
    return markup`${above && markup`<p class="designation">${above}</p>\n`}${heading(1, page)}${page.body()}`;
  }

  documentOf(page: SitePage, content: Markup): string {
    const index = this.pages.indexOf(page);
    const turn = (other: SitePage | undefined, relation: string, label: string): HtmlContent =>
      other &&
      markup`<a rel="${relation}" href="${other.file}"><span class="trait">${label}</span> ${other.number} ${other.title}</a>`;
    const turns = [turn(this.pages[index - 1], 'prev', 'Previous'), turn(this.pages[index + 1], 'next', 'Next')];
    const title = index === 0 ? page.title : `${page.title} · ${this.subject.title}`;
    const main = markup`${content}<nav class="turns" aria-label="Previous and next page">${turns}</nav>`;
    return this.html(title, this.chapterOf(page), page.wide ? 'wide' : 'text', main);
  }

  /** All chapters in one file, to be printed in one go. Links between them become links within the file. */
  wholeDocumentOf(contents: ReadonlyMap<SitePage, Markup>): string {
    const { chapters } = this;
    const ids = new Map(chapters.map(({ file, id }) => [file, id]));
    const { html } = markup`${chapters.map((chapter) => markup`<article>${contents.get(chapter)}</article>\n`)}`;
    const relinked = html.replace(/ href="([\w-]+\.html)(?:#([^"]*))?"/g, (attribute, file: string, id?: string) =>
      ids.has(file) ? ` href="#${id ?? ids.get(file)}"` : attribute,
    );
    return this.html(this.subject.title, undefined, 'text', new Markup(relinked));
  }

  /** Whether the document is small enough for one file: no chapter has subpages, other than the imported schemas. */
  get hasWholeDocument(): boolean {
    return this.chapters.every(({ id, subpages = [] }) => id === 'imports' || subpages.length === 0);
  }

  private chapterOf(page: SitePage): SitePage {
    return this.chapters.find((chapter) => chapter === page || chapter.subpages?.includes(page))!;
  }

  private html(title: string, current: SitePage | undefined, width: 'text' | 'wide', main: Markup): string {
    const entries = this.chapters.slice(1).map((chapter) => {
      const { file, sections = [] } = chapter;
      const isCurrent = chapter === current;
      const below = sections.map((section) => markup`<li>${link(`${file}#${section.id}`, headingText(section))}</li>`);
      const own = markup`<a href="${file}"${isCurrent && markup` aria-current="true"`}>${headingText(chapter)}</a>`;
      return markup`<li>${own}${isCurrent && below.length > 0 && markup`<ul>${below}</ul>`}</li>\n`;
    });
    return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="generator" content="STEP Modeler">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="site.css">
<script src="search.js" defer></script>
</head>
<body>
<header>
<a class="skip" href="#main">Skip to the text</a>
<a class="home" href="index.html"><span class="designation">${designationOf(this.subject)}</span> ${this.subject.title}</a>
<form role="search" hidden><input type="search" aria-label="Search" placeholder="Search (press /)" autocomplete="off" spellcheck="false"><p role="status"></p><ul class="results"></ul></form>
<nav aria-label="Contents"><ul>
${entries}</ul>${this.hasWholeDocument && markup`<p>${link(WHOLE_DOCUMENT, 'All on one page, to print')}</p>`}</nav>
</header>
<main id="main" class="${width}">
${main}
</main>
</body>
</html>
`.html;
  }
}

/** The pages of docs/, built into the app so that the manual opens offline. */
import { Marked, type Token } from 'marked';
import MiniSearch from 'minisearch';
import { CONTENTS_PAGE, type ManualLocation } from './opening.ts';

const byFileName = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([path, content]) => [path.replace(/^.*\/docs\/|\.md$/g, ''), content]));

const PAGES = byFileName(
  import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default', eager: true }),
);
const IMAGES = byFileName(
  import.meta.glob<string>('../../../docs/images/*', { query: '?url', import: 'default', eager: true }),
);

export interface ManualSection extends ManualLocation {
  heading: string;
  pageTitle: string;
  text: string;
}

const titleOf = (page: string): string => /^# (.*)/m.exec(PAGES.get(page)!)?.[1] ?? page;

/** The anchor that GitHub gives a heading, which is what the pages link to. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Returns the place in the manual that a link on `page` leads to, if it leads to one. */
export function locationOf(href: string, page: string): ManualLocation | undefined {
  const [, target = page, anchor] = /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(href) ?? [undefined, ''];
  return PAGES.has(target) ? { page: target, anchor } : undefined;
}

/** The groups of pages, as the contents page lists them under its headings. */
export function contents(): { heading: string; pages: { page: string; title: string }[] }[] {
  return PAGES.get(CONTENTS_PAGE)!
    .split(/^## /m)
    .slice(1)
    .map((part) => ({
      heading: part.slice(0, part.indexOf('\n')),
      pages: [...part.matchAll(/\]\(([\w-]+)\.md\)/g)]
        .filter(([, page]) => PAGES.has(page!))
        .map(([, page]) => ({ page: page!, title: titleOf(page!) })),
    }));
}

export function htmlOf(page: string): string {
  const markdown = new Marked({
    walkTokens(token: Token) {
      if (token.type === 'image') token.href = IMAGES.get(token.href) ?? token.href;
    },
    renderer: {
      // The dialog's own title is the heading above these.
      heading({ tokens, text, depth }) {
        return `<h${depth + 1} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth + 1}>`;
      },
      // Links to the source code lead nowhere in the app, so they are shown as text.
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (/^https:/.test(href)) return `<a href="${encodeURI(href)}" target="_blank" rel="noreferrer">${text}</a>`;
        return locationOf(href, page) ? false : text;
      },
      html: ({ text }) => text.replaceAll('<', '&lt;'),
    },
  });
  return markdown.parse(PAGES.get(page)!, { async: false });
}

let index: { sections: ManualSection[]; search: MiniSearch } | undefined;

/** Best first. */
export function sectionsMatching(text: string, { headingsOnly = false } = {}): ManualSection[] {
  const { sections, search } = (index ??= buildIndex());
  const fields = headingsOnly ? ['heading'] : ['heading', 'text'];
  return search
    .search(text, { fields, prefix: (word) => word.length > 2, combineWith: 'AND', boost: { heading: 4 } })
    .map(({ id }) => sections[id as number]!);
}

function buildIndex(): NonNullable<typeof index> {
  const sections: ManualSection[] = [];
  for (const [page, markdown] of PAGES) {
    for (const token of new Marked().lexer(markdown)) {
      if (token.type === 'heading') {
        const heading = (token.text as string).replaceAll('`', '');
        sections.push({ page, anchor: anchorOf(heading), heading, pageTitle: titleOf(page), text: '' });
      } else if (sections.at(-1)?.page === page) sections.at(-1)!.text += token.raw;
    }
  }
  const search = new MiniSearch({ fields: ['heading', 'text'], tokenize: (text) => text.split(/[^\p{L}\p{N}]+/u) });
  search.addAll(sections.map((section, id) => ({ id, ...section })));
  return { sections, search };
}

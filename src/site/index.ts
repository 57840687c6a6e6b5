/**
 * Writes the documentation of a schema or module as a static site, which also works when it is opened from disk.
 *
 * It takes two passes. The functions in chapters/ first plan their pages, and record in `Addresses` where each
 * declaration, figure and mapping will be. Then each page's body is written, with links to all of those.
 */
import { standardOfIdentifier } from '../library/standards/declared.ts';
import { Addresses } from './addresses.ts';
import SEARCH_SCRIPT from './assets/search.js?raw';
import STYLES from './assets/site.css?raw';
import { identifiersPage, indexPage, listingsPage, shortNamesPage } from './chapters/annexes.ts';
import { diagramsPage, type SiteFigure } from './chapters/diagrams.ts';
import { examplePage } from './chapters/example.ts';
import { coverPage, openingClauses } from './chapters/front-matter.ts';
import { importsPage } from './chapters/imports.ts';
import { mappingPage } from './chapters/mapping.ts';
import { schemaPage } from './chapters/schema.ts';
import { SiteFrame, WHOLE_DOCUMENT } from './frame.ts';
import { markup } from './markup.ts';
import type { SiteHeading, SitePage } from './page.ts';
import type { SiteSubject } from './subject.ts';

export { figureLevelsOf, type SiteFigure } from './chapters/diagrams.ts';
export { siteSubjectOf, type SiteSubject } from './subject.ts';

/** The length at which a description is cut in the search index. */
const LONGEST_DESCRIPTION = 400;

/** Returns the site's files by path. `figures` has the pages of each of the subject's schemas, at its `figureLevelsOf`. */
export async function siteOf(subject: SiteSubject, figures: readonly SiteFigure[]): Promise<Map<string, string>> {
  const addresses = new Addresses();
  const clauses = subject.schemas.length > 1 ? moduleClauses(subject, addresses) : [soleClause(subject, addresses)];
  const imports = importsPage(subject, addresses);
  const annexes = await annexesOf(subject, figures, addresses);
  const chapters = [...clauses, ...annexes, ...(imports ? [imports] : []), indexPage(subject, addresses)];
  const frame = new SiteFrame(subject, [coverPage(subject, chapters, addresses), ...chapters]);

  const contents = new Map(frame.pages.map((page) => [page, frame.contentOf(page)]));
  const files = new Map([...contents].map(([page, content]) => [page.file, frame.documentOf(page, content)]));
  if (frame.hasWholeDocument) files.set(WHOLE_DOCUMENT, frame.wholeDocumentOf(contents));
  for (const [path, text] of frame.pages.flatMap((page) => page.attachments?.() ?? [])) files.set(path, text);
  return files.set('site.css', STYLES).set('search.js', SEARCH_SCRIPT).set('search-index.js', searchIndexOf(addresses));
}

/** The clauses have the numbers that they have in the modules of ISO 10303. */
function moduleClauses(subject: SiteSubject, addresses: Addresses): SitePage[] {
  const [arm, mim] = subject.schemas;
  const armChapter = {
    head: { id: 'arm', number: '4', title: 'Information requirements (ARM)' },
    schema: arm!,
    introduction: markup`<p>This clause defines the application reference model, <code>${arm!.name}</code>.</p>`,
  };
  const mimChapter = {
    head: { id: 'mim', number: '5.2', title: 'Module interpreted model (MIM)' },
    schema: mim!,
    introduction: markup`<p>This clause defines the module interpreted model, <code>${mim!.name}</code>.</p>`,
  };
  return [
    ...openingClauses(subject, addresses),
    schemaPage(armChapter, subject, addresses),
    mappingPage({ id: 'mapping', number: '5.1', title: 'Mapping specification' }, subject, addresses),
    schemaPage(mimChapter, subject, addresses),
  ];
}

function soleClause(subject: SiteSubject, addresses: Addresses): SitePage {
  const schema = subject.schemas[0]!;
  const introduction = markup`<p>This clause defines the schema <code>${schema.name}</code>.</p>`;
  return schemaPage(
    { head: { id: 'declarations', number: '1', title: 'Declarations' }, schema, introduction },
    subject,
    addresses,
  );
}

/** A module has all the annexes, and so the standard's letters for them. A lone schema has those that apply. */
async function annexesOf(
  subject: SiteSubject,
  figures: readonly SiteFigure[],
  addresses: Addresses,
): Promise<SitePage[]> {
  const { schemas } = subject;
  const last = schemas.at(-1)!;
  const isModule = schemas.length > 1;
  const pages: SitePage[] = [];
  const annex = (id: string, title: string): SiteHeading => ({ id, title, number: `Annex ${'ABCDEF'[pages.length]}` });
  // Short names are registered for ISO 10303 only. An entity of another schema may have the same name by chance.
  if (isModule || standardOfIdentifier(last.name).standard?.startsWith('AP') || last.version?.includes('10303'))
    pages.push(shortNamesPage(annex('short-names', isModule ? 'MIM short names' : 'Short names'), last, addresses));
  if (isModule || last.version)
    pages.push(identifiersPage(annex('identifiers', 'Object identifiers'), subject, addresses));
  for (const [index, role] of (isModule ? ['ARM ', 'MIM '] : ['']).entries()) {
    const head = annex(`${role}diagrams`.toLowerCase().replace(' ', '-'), `${role}EXPRESS-G`);
    pages.push(diagramsPage(head, schemas[index]!, figures, addresses));
  }
  pages.push(listingsPage(annex('listings', isModule ? 'Listings' : 'Listing'), subject, addresses));
  const example = await examplePage(annex('example', 'Example'), subject, addresses);
  return example ? [...pages, example] : pages;
}

/** The index is a script, because a page that was opened from disk may not fetch data. search.js reads it. */
function searchIndexOf({ documented }: Addresses): string {
  const rows = [...documented].map(([anchor, { file, entry, description = '' }]) => {
    const { kind, schema, name = schema, attribute } = entry;
    const text = description.replace(/\s+/g, ' ').slice(0, LONGEST_DESCRIPTION);
    return JSON.stringify([attribute ? `${name}.${attribute}` : name, kind, schema, `${file}#${anchor}`, text]);
  });
  return `window.searchIndex = [\n${rows.join(',\n')}\n];\n`;
}

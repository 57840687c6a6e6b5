/** The cover with its table of contents, and the first three clauses of a module. */
import { entryOf } from '../../documentation/schema/entry.ts';
import { countsOf } from '../../express/counts.ts';
import type { Declaration, Schema } from '../../express/model.ts';
import { standardOfIdentifier } from '../../library/standards/declared.ts';
import { counted } from '../../text/counted.ts';
import type { Addresses } from '../addresses.ts';
import { facts, link, markup, paragraphs, table, type HtmlContent } from '../markup.ts';
import { headingText, sectionedPage, type SitePage } from '../page.ts';
import type { SiteSubject } from '../subject.ts';
import { directImportsOf } from './imports.ts';
import { nameList } from './schema.ts';

const TERMS: [string, string][] = [
  ['Application module', 'A reusable part of ISO 10303 that pairs an ARM with a MIM, and maps the one to the other.'],
  ['ARM', 'Application reference model. It states the information requirements in the words of the application.'],
  ['MIM', 'Module interpreted model. It meets those requirements with the common resources of ISO 10303.'],
  [
    'Reference path',
    'The way through the MIM from the entity that carries an ARM entity to the value of one of its attributes.',
  ],
  ['EXPRESS', 'The language in which both models are written (ISO 10303-11).'],
  ['EXPRESS-G', 'The graphical notation of EXPRESS.'],
];

const LONGEST_SUMMARY = 500;

/** The first paragraph of a description, unless it is as long as the licence that often stands before a schema. */
function summaryOf({ description }: Schema | Declaration): string | undefined {
  const first = description?.split(/\n\s*\n/)[0];
  return first && first.length <= LONGEST_SUMMARY ? first : undefined;
}

/** What kind of document this is, as shown above its title. */
export function designationOf({ module, schemas }: SiteSubject): string {
  if (module) return `ISO/TS 10303-${module.part}, edition ${module.edition}`;
  return schemas.length > 1 ? 'Application module' : 'EXPRESS schema';
}

export function coverPage(subject: SiteSubject, pages: readonly SitePage[], addresses: Addresses): SitePage {
  const { title, module, schemas } = subject;
  const sizeOf = (schema: Schema): string => {
    const { entities, types, functions, rules } = countsOf(schema);
    const counts = [
      counted(entities, 'entity', 'entities'),
      counted(types, 'type'),
      counted(functions, 'function'),
      counted(rules, 'rule'),
    ];
    return counts.filter((count) => !count.startsWith('0 ')).join(', ') || 'imports only';
  };
  const roles = schemas.length > 1 ? ['ARM', 'MIM'] : ['Schema'];
  const standard = standardOfIdentifier(schemas[0]!.name);
  const entries = pages.map(({ file, sections = [], ...head }) => {
    const below = sections.map((section) => markup`<li>${link(`${file}#${section.id}`, headingText(section))}</li>`);
    return markup`<li>${link(file, headingText(head))}${below.length > 0 && markup`<ul>${below}</ul>`}</li>\n`;
  });
  const body = (): HtmlContent => [
    markup`<div class="summary">${paragraphs(module?.summary ?? summaryOf(schemas[0]!))}</div>`,
    facts([
      ['Standard', standard.published && standard.title],
      ...schemas.map(
        (schema, index) => [roles[index]!, [addresses.linkTo(entryOf(schema)), ` (${sizeOf(schema)})`]] as const,
      ),
    ]),
    module &&
      markup`<p class="note">This is not the text that ISO publishes. It is generated from the module’s schemas and mapping, and its descriptions are their remarks.</p>\n`,
    markup`<h2 id="contents">Contents</h2>\n<ul class="contents">${entries}</ul>\n`,
  ];
  return { id: 'cover', file: 'index.html', number: '', title, body };
}

export function openingClauses({ title, schemas }: SiteSubject, addresses: Addresses): SitePage[] {
  const [arm, mim] = schemas as [Schema, Schema];
  const overview = (headings: string[], items: readonly (Schema | Declaration)[]): HtmlContent => {
    const linkTo = (item: Schema | Declaration): HtmlContent => addresses.linkTo(entryOf(item));
    if (!items.some(summaryOf)) return nameList(items.map(linkTo));
    return table(
      headings,
      items.map((item) => ({ cells: [linkTo(item), summaryOf(item)] })),
    );
  };
  const entities = arm.declarations.filter(({ kind }) => kind === 'entity');
  const scope = (): HtmlContent => [
    paragraphs(summaryOf(arm)),
    markup`<p>This document specifies the application module ${title}. ${link('arm.html', 'Clause 4')} states what information it covers. ${link('mapping.html', 'Clause 5.1')} maps that information to the model in ${link('mim.html', 'clause 5.2')}, by which it is exchanged.</p>\n`,
    entities.length > 0 && [
      markup`<p>It defines these entities.</p>\n`,
      overview(['ARM entity', 'Definition'], entities),
    ],
  ];
  const references = Object.entries({ ARM: arm, MIM: mim }).map(([role, schema]) => {
    const imported = directImportsOf([schema]);
    const body = (): HtmlContent =>
      imported.length > 0 ? overview(['Schema', 'Subject'], imported) : markup`<p>None.</p>`;
    return { title: `Schemas that the ${role} imports`, body };
  });
  const terms = (): HtmlContent =>
    table(
      ['Term', 'Meaning'],
      TERMS.map((cells) => ({ cells })),
    );
  return [
    sectionedPage({ id: 'scope', number: '1', title: 'Scope' }, scope, []),
    sectionedPage({ id: 'references', number: '2', title: 'Referenced schemas' }, () => undefined, references),
    sectionedPage({ id: 'terms', number: '3', title: 'Terms and abbreviations' }, terms, []),
  ];
}

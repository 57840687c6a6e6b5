/** The cover with its table of contents, and the first three clauses of a module. */
import { entryOf } from '../../documentation/schema/entry.ts';
import { countsOf } from '../../express/counts.ts';
import type { Schema } from '../../express/model.ts';
import { standardOfIdentifier } from '../../library/standards/declared.ts';
import { counted } from '../../text/counted.ts';
import type { Addresses } from '../addresses.ts';
import { facts, link, markup, paragraphs, table, type Content } from '../markup.ts';
import { headingText, sectionedPage, type SitePage } from '../page.ts';
import type { SiteSubject } from '../subject.ts';
import { directImportsOf } from './imports.ts';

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
  const body = (): Content => [
    markup`<div class="summary">${paragraphs(module?.summary ?? (schemas.length > 1 ? schemas[0]!.description : undefined))}</div>`,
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

export function openingClauses({ title, module, schemas }: SiteSubject, addresses: Addresses): SitePage[] {
  const [arm, mim] = schemas as [Schema, Schema];
  const rowsOf = (items: readonly Parameters<typeof entryOf>[0][]) =>
    items.map((item) => ({
      cells: [addresses.linkTo(entryOf(item)), paragraphs(item.description?.split(/\n\s*\n/)[0])],
    }));
  const entities = arm.declarations.filter(({ kind }) => kind === 'entity');
  const scope = (): Content => [
    paragraphs(arm.description ?? module?.summary),
    markup`<p>This document specifies the application module ${title}. ${link('arm.html', 'Clause 4')} states what information it covers. ${link('mapping.html', 'Clause 5.1')} maps that information to the model in ${link('mim.html', 'clause 5.2')}, by which it is exchanged.</p>\n`,
    entities.length > 0 && table(['ARM entity', 'Definition'], rowsOf(entities)),
  ];
  const references = Object.entries({ ARM: arm, MIM: mim }).map(([role, schema]) => {
    const imported = directImportsOf([schema]);
    const body = (): Content =>
      imported.length > 0 ? table(['Schema', 'Subject'], rowsOf(imported)) : markup`<p>None.</p>`;
    return { title: `Schemas that the ${role} imports`, body };
  });
  const terms = (): Content =>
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

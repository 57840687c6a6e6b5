/** The annexes of short names, object identifiers and listings, and the index. */
import { groupBy } from '../../diagram/collections.ts';
import { highlightedLines } from '../../documentation/mapping/highlighting.ts';
import { entryOf } from '../../documentation/schema/entry.ts';
import type { Entity, Schema } from '../../express/model.ts';
import { SHORT_NAMES } from '../../library/short-names.ts';
import type { Addresses } from '../addresses.ts';
import { code, codeBlock, runsAt } from '../code.ts';
import { link, markup, separated, table, type HtmlContent } from '../markup.ts';
import { heading, sectionedPage, type SiteHeading, type SitePage } from '../page.ts';
import type { SiteSubject } from '../subject.ts';
import { nameList } from './schema.ts';

export function shortNamesPage(head: SiteHeading, schema: Schema, addresses: Addresses): SitePage {
  const shortNames = new Map([...SHORT_NAMES].map(([short, long]) => [long, short]));
  const entities = schema.declarations
    .filter((declaration) => declaration.kind === 'entity')
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const named = entities.filter(({ key }) => shortNames.has(key));
  const others = entities.filter(({ key }) => !shortNames.has(key));
  const linkTo = (entity: Entity): HtmlContent => addresses.linkTo(entryOf(entity));
  const rowOf = (entity: Entity) => ({ cells: [linkTo(entity), markup`<code>${shortNames.get(entity.key)}</code>`] });
  const body = (): HtmlContent => [
    markup`<p>An exchange file (ISO 10303-21) may use an entity’s short name in place of its name.</p>\n`,
    named.length > 0 && table(['Entity', 'Short name'], named.map(rowOf)),
    entities.length === 0 && markup`<p>${schema.name} declares no entity, so it has no short names.</p>`,
    others.length > 0 && markup`<p>No registered short name is known for ${separated(others.map(linkTo))}.</p>`,
  ];
  return sectionedPage(head, body, []);
}

export function identifiersPage(
  head: SiteHeading,
  { module, schemas, title }: SiteSubject,
  addresses: Addresses,
): SitePage {
  const cellOf = (identifier: string | undefined): HtmlContent =>
    identifier ? markup`<code>${identifier}</code>` : 'None is declared.';
  const body = (): HtmlContent => [
    markup`<p>These object identifiers (ISO/IEC 8824-1) name ${title} unambiguously in an open system.</p>\n`,
    table(
      ['Object', 'Identifier'],
      [
        ...(module ? [{ cells: [`ISO/TS 10303-${module.part}`, cellOf(module.identifier)] }] : []),
        ...schemas.map((schema) => ({ cells: [addresses.linkTo(entryOf(schema)), cellOf(schema.version)] })),
      ],
    ),
  ];
  return sectionedPage(head, body, []);
}

export function listingsPage(head: SiteHeading, { schemas, mapping }: SiteSubject, addresses: Addresses): SitePage {
  const listings = schemas.map((schema) => {
    const { text } = schema.source;
    // A file that holds only this schema is listed whole, with the remarks before and after it.
    const isAlone = !/END_SCHEMA/i.test(text.slice(0, schema.start) + text.slice(schema.end));
    const { start, end } = isAlone ? { start: 0, end: text.trimEnd().length } : schema;
    return {
      title: schema.name,
      path: `listings/${schema.name}.exp`,
      text: `${text.slice(start, end)}\n`,
      content: () => code(runsAt(schema, { start, end }), addresses),
    };
  });
  if (mapping) {
    const { checked, source } = mapping;
    const lines = (): HtmlContent[] =>
      highlightedLines(source.text.trimEnd(), checked.mim).map((runs) => code(runs, addresses));
    const path = `listings/${checked.arm.name.replace(/_arm$/i, '')}.mapping`;
    listings.push({ title: 'Mapping file', path, text: source.text, content: () => separated(lines(), '\n') });
  }
  const page = sectionedPage(
    head,
    () => markup`<p>These are the complete texts, with their remarks, in the form that programs read.</p>\n`,
    listings.map(({ title, path, content }) => ({ title, body: () => [fileLink(path), codeBlock(content())] })),
  );
  return { ...page, attachments: () => listings.map(({ path, text }) => [path, text]) };
}

export function fileLink(path: string): HtmlContent {
  return markup`<p class="download">Download <a href="${path}" download>${path.split('/').at(-1)}</a></p>\n`;
}

export function indexPage({ schemas }: SiteSubject, addresses: Addresses): SitePage {
  const declarations = schemas
    .flatMap((schema) => schema.declarations)
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  const letters = [...groupBy(declarations, ({ key }) => key[0]!.toUpperCase())];
  const sideOf = (schema: Schema): HtmlContent =>
    schemas.length > 1 && markup` <span class="trait">${schema === schemas[0] ? 'ARM' : 'MIM'}</span>`;
  const body = (): HtmlContent => [
    markup`<p class="letters">${separated(
      letters.map(([letter]) => link(`#letter-${letter}`, letter)),
      ' ',
    )}</p>\n`,
    letters.map(([letter, members]) => [
      heading(2, { id: `letter-${letter}`, number: '', title: letter }),
      nameList(members.map((member) => [addresses.linkTo(entryOf(member)), sideOf(member.schema)])),
    ]),
  ];
  return sectionedPage({ id: 'names', number: '', title: 'Index' }, body, []);
}

/** The pages that document a schema's declarations, kind by kind. */
import { evenRuns } from '../../diagram/collections.ts';
import { entryOf, type SchemaItem } from '../../documentation/schema/entry.ts';
import type { Declaration, Schema } from '../../express/model.ts';
import { anchorOf, type Addresses } from '../addresses.ts';
import { code, codeBlock, runsAt } from '../code.ts';
import { link, markup, paragraphs, type HtmlContent } from '../markup.ts';
import { heading, sectionOf, type SiteHeading, type SitePage } from '../page.ts';
import type { SiteSubject } from '../subject.ts';
import { declarationEntry } from './declaration.ts';

/** A schema with more declarations than this lists their names on its page, and has the entries on subpages. */
const MOST_ON_ONE_PAGE = 200;
const MOST_ON_A_SUBPAGE = 80;

/** In the order that the parts of ISO 10303 use. */
const KINDS: [Declaration['kind'], string][] = [
  ['constant', 'Constants'],
  ['type', 'Types'],
  ['entity', 'Entities'],
  ['constraint', 'Subtype constraints'],
  ['rule', 'Rules'],
  ['function', 'Functions'],
  ['procedure', 'Procedures'],
];

interface SchemaChapter {
  head: SiteHeading;
  schema: Schema;
  /** For an imported schema, the declarations that the site needs. Otherwise all are documented, and the imports too. */
  only?: ReadonlySet<Declaration>;
  introduction: HtmlContent;
}

export function schemaPage(chapter: SchemaChapter, subject: SiteSubject, addresses: Addresses): SitePage {
  const { head, schema, only, introduction } = chapter;
  const file = `${head.id}.html`;
  const register = (item: SchemaItem, file: string): void => {
    const entry = entryOf(item);
    addresses.documented.set(anchorOf(entry), { file, entry, description: item.description });
    if (item.kind === 'entity') for (const attribute of item.attributes) register(attribute, file);
  };
  register(schema, file);
  // A name that is declared twice has been reported as an error. Only its first declaration is documented.
  const isFirst = (declaration: Declaration): boolean => schema.scope.get(declaration.key)?.declaration === declaration;
  const declarations = schema.declarations.filter((declaration) => only?.has(declaration) ?? isFirst(declaration));
  const isSplit = declarations.length > MOST_ON_ONE_PAGE;
  if (isSplit) declarations.sort((a, b) => (a.key < b.key ? -1 : 1));

  const sections: SiteHeading[] = [];
  const subpages: SitePage[] = [];
  const bodies: (() => HtmlContent)[] = [];
  const addSection = (title: string): SiteHeading => {
    sections.push(sectionOf(head, sections.length, title));
    return sections.at(-1)!;
  };
  if (!only && schema.interfaces.length > 0) {
    addSection('Imports');
    bodies.push(() => importsOf(schema, addresses));
  }
  for (const [kind, title] of KINDS) {
    const members = declarations.filter((declaration) => declaration.kind === kind);
    if (members.length === 0) continue;
    const section = addSection(title);
    const entries = (run: readonly Declaration[], level: number): HtmlContent =>
      run.map((declaration) => {
        const { number } = sectionOf(section, members.indexOf(declaration), '');
        return declarationEntry(declaration, { level, number }, subject, addresses);
      });
    if (!isSplit) {
      for (const member of members) register(member, file);
      bodies.push(() => entries(members, 3));
      continue;
    }
    bodies.push(() => nameList(members.map((member) => addresses.linkTo(entryOf(member)))));
    for (const [index, run] of evenRuns(members, MOST_ON_A_SUBPAGE).entries()) {
      const id = `${head.id}-${kind}-${index + 1}`;
      const range = run.length < members.length ? `: ${run[0]!.name} to ${run.at(-1)!.name}` : '';
      for (const member of run) register(member, `${id}.html`);
      subpages.push({
        id,
        file: `${id}.html`,
        number: section.number,
        title: title + range,
        body: () => entries(run, 2),
      });
    }
  }
  const body = (): HtmlContent => [
    markup`<div id="${anchorOf(entryOf(schema))}">${introduction}${paragraphs(schema.description)}</div>\n`,
    sections.map((section, index) => [heading(2, section), bodies[index]!()]),
  ];
  return { ...head, file, sections, subpages, body };
}

export function nameList(links: readonly HtmlContent[]): HtmlContent {
  return markup`<ul class="names">${links.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`;
}

function importsOf(schema: Schema, addresses: Addresses): HtmlContent {
  const lines = schema.interfaces.map((specification, index) => [
    index > 0 && '\n',
    code(runsAt(schema, specification), addresses),
  ]);
  const missing = new Set(schema.interfaces.flatMap(({ schema: { target, text } }) => (target ? [] : text)));
  return [
    markup`<p>The schema imports these declarations. They are documented under ${link('imports.html', 'Imported declarations')}.</p>\n`,
    codeBlock(lines),
    missing.size > 0 &&
      markup`<p class="note">These schemas were not found, so their names have no links: ${[...missing].join(', ')}.</p>\n`,
  ];
}

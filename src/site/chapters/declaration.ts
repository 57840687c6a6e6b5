/** The entry for one declaration: its description, its EXPRESS text, its attributes and what it is related to. */
import type { Run } from '../../documentation/schema/code.ts';
import { relativesOf } from '../../documentation/schema/details.ts';
import { entryOf } from '../../documentation/schema/entry.ts';
import { attributeGroupsOf } from '../../documentation/schema/members.ts';
import type { Attribute, Declaration, Entity } from '../../express/model.ts';
import { viewOf, type SchemaView } from '../../express/view.ts';
import { anchorOf, type Addresses } from '../addresses.ts';
import { code, codeBlock, runsAt } from '../code.ts';
import { facts, link, markup, paragraphs, separated, table, type HtmlContent } from '../markup.ts';
import { heading } from '../page.ts';
import type { SiteSubject } from '../subject.ts';

export function declarationEntry(
  declaration: Declaration,
  { level, number }: { level: number; number: string },
  { compilation, schemas }: SiteSubject,
  addresses: Addresses,
): HtmlContent {
  // The documented schema decides which subtypes and select members an imported declaration has.
  const view = viewOf(schemas.find((schema) => viewOf(schema).has(declaration)) ?? declaration.schema);
  const id = anchorOf(entryOf(declaration));
  const relatives = relativesOf(compilation, view, declaration).map(({ title, entries }) => {
    const links = entries.filter((entry) => addresses.has(entry)).map((entry) => addresses.linkTo(entry));
    return [title, separated(links)] as const;
  });
  const figure = addresses.figures.get(id);
  const mappings = (addresses.mappings.get(id) ?? []).map(({ href, text }) => link(href, text));
  return markup`<section class="declaration">${[
    heading(level, { id, number, title: declaration.name }),
    paragraphs(declaration.description),
    codeBlock(code(specificationOf(declaration), addresses)),
    declaration.kind === 'entity' && attributeTable(declaration, addresses),
    facts([
      ['Inherits', declaration.kind === 'entity' && inheritedAttributes(view, declaration, addresses)],
      ...relatives,
      ['Diagram', figure && link(figure.href, figure.text)],
      ['Mapping', separated(mappings)],
    ]),
  ]}</section>\n`;
}

/** The declaration's text without its indentation, and without the remarks that its entry shows as descriptions. */
function specificationOf(declaration: Declaration): Run[] {
  const { schema, start, nameSpan } = declaration;
  const { text } = schema.source;
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const indentation = new RegExp(`\\n[ \\t]{0,${/^[ \t]*/.exec(before)![0].length}}`, 'g');
  const lettersOf = (words = ''): string => words.replace(/[^\p{L}\p{N}]/gu, '');
  const described = [declaration, ...(declaration.kind === 'entity' ? declaration.attributes : [])];
  const descriptions = new Set(described.flatMap(({ description }) => lettersOf(description) || []));
  const runs: Run[] = [];
  let offset = start;
  for (const run of runsAt(schema, declaration)) {
    const previous = runs.at(-1);
    if (run.style === 'comment' && descriptions.has(lettersOf(run.text))) {
      if (previous) previous.text = previous.text.trimEnd();
    } else {
      const target = offset === nameSpan.start ? undefined : run.target;
      runs.push({ ...run, target, text: run.text.replace(indentation, '\n') });
    }
    offset += run.text.length;
  }
  return runs;
}

function attributeTable({ attributes, schema }: Entity, addresses: Addresses): HtmlContent {
  const descriptionOf = ({ description, origin }: Attribute): string | undefined => description ?? origin.description;
  const isDescribed = attributes.some(descriptionOf);
  const rows = attributes.map((attribute, index) => {
    const traits = [
      attribute.kind === 'explicit' ? attribute.optional && 'optional' : attribute.kind,
      attribute.redeclares && 'redeclared',
    ].filter(Boolean);
    const type = [
      markup`<code>${code(runsAt(schema, attribute.type), addresses)}</code>`,
      traits.length > 0 && markup` <span class="trait">${traits.join(', ')}</span>`,
    ];
    // Two redeclarations can have one name, but an id must be unique.
    const isFirst = attributes.findIndex(({ key }) => key === attribute.key) === index;
    return {
      id: isFirst ? anchorOf(entryOf(attribute)) : undefined,
      cells: [attribute.name, type, ...(isDescribed ? [paragraphs(descriptionOf(attribute))] : [])],
    };
  });
  return rows.length > 0 && table(['Attribute', 'Type', ...(isDescribed ? ['Definition'] : [])], rows);
}

function inheritedAttributes(view: SchemaView, entity: Entity, addresses: Addresses): HtmlContent {
  return attributeGroupsOf(view, entity).flatMap(({ inheritedFrom, attributes }) => {
    const links = attributes.map(({ name, entry }) => link(addresses.hrefOf(entry), name));
    return inheritedFrom
      ? markup`<p><span class="trait">from ${inheritedFrom.name}:</span> ${separated(links)}</p>`
      : [];
  });
}

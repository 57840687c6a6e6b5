/** The mapping specification: the MIM element of each ARM entity, and the reference paths of its attributes. */
import { remember } from '../../collections/maps.ts';
import { groupBy } from '../../diagram/collections.ts';
import { detailsOf, type MappingDetails, type PathDetails } from '../../documentation/mapping/details.ts';
import { outlineOf } from '../../documentation/mapping/outline.ts';
import type { Run } from '../../documentation/schema/code.ts';
import { entryOf } from '../../documentation/schema/entry.ts';
import type { Entity } from '../../express/model.ts';
import { MAPPING_SOURCES } from '../../library/mappings.ts';
import { elementEntitiesOf } from '../../mapping/checker/ends.ts';
import type { Mapping } from '../../mapping/model.ts';
import type { MappingNote } from '../../mapping/notation/syntax.ts';
import { anchorOf, type Addresses } from '../addresses.ts';
import { code, codeBlock } from '../code.ts';
import { facts, link, markup, separated, table, type HtmlContent } from '../markup.ts';
import { heading, sectionedPage, type SiteHeading, type SitePage } from '../page.ts';
import type { SiteSubject } from '../subject.ts';

/** Each sign of a reference path, its meaning, and a pattern that finds it. Only those that occur are explained. */
const SIGNS: [string, string, RegExp][] = [
  ['a <= b', 'The entity a is a subtype of b.', /<=/],
  ['a => b', 'The entity a is a supertype of b.', /=>/],
  ['a.x -> b', 'The attribute x of a refers to b.', /->/],
  ['a <- b.x', 'The entity a is referred to by the attribute x of b.', /<-/],
  ['a = b', 'The select a holds b, or the attribute a has the value b.', / =\s/],
  ['a *> b, b <* a', 'The select b extends the select a.', /\*>|<\*/],
  ['x[i], x[2]', 'Any member of the aggregate x; its second member.', /\w\[\w+\]/],
  ['{ }', 'A constraint that must hold at this point of the path.', /(?<![?!])\{/],
  ['!{ }', 'A constraint that must not hold.', /!\{/],
  [
    '?{ }',
    'A constraint that is met when data is written, but not demanded when it is read. This sign is not in ISO 10303.',
    /\?\{/,
  ],
  ['[ ] [ ]', 'Sections that are all required.', /(?<!\w)\[/],
  ['( ) ( )', 'Sections that are alternatives.', /(?<!\w)\(/],
  ['( )*, [ ]*', 'A section that may repeat.', /[)\]]\*/],
  ['/SUPERTYPE(a)/', 'The entity maps as its supertype a does.', /\/SUPERTYPE/],
  ['/SUBTYPE(a)/', 'The entity maps only as its subtype a does.', /\/SUBTYPE/],
  ['IDENTICAL MAPPING', 'The entity that the attribute refers to has the same MIM instance as its owner.', /IDENTICAL/],
  [
    'SELF, INDEX',
    'The instance at which the path starts; the position in the ARM’s aggregate. These are not in ISO 10303.',
    /= (SELF|INDEX)\b/,
  ],
];

const NOTES: Record<MappingNote['kind'], string> = {
  Fix: ' A note marked “Fix” corrects a fault in the printed standard.',
  Choice: ' A note marked “Choice” settles a point that the standard leaves open.',
};

interface MappedEntity {
  entity: Entity;
  /** The entity's own mapping, then those of its attributes. */
  rows: MappingDetails[];
}

export function mappingPage(head: SiteHeading, { mapping, module }: SiteSubject, addresses: Addresses): SitePage {
  if (!mapping) return sectionedPage(head, () => markup`<p>No mapping file was given for this module.</p>`, []);
  const { checked, source } = mapping;
  const mapped = mappedEntitiesOf(checked, source.name);
  const constraints = [...checked.constraints].filter(([arm]) => arm.schema === checked.arm.schema);
  const constraintTable = (): HtmlContent =>
    table(
      ['ARM', 'MIM'],
      constraints.map((pair) => ({ cells: pair.map((side) => addresses.linkTo(entryOf(side))) })),
    );
  const caveat =
    !module &&
    MAPPING_SOURCES.includes(source) &&
    markup`<p class="note">This mapping comes with STEP Modeler. It was written for the schemas that are bundled with it, and may cover only a part of this module.</p>\n`;
  const paths = mapped.flatMap(({ rows }) => rows.flatMap((row) => row.paths));
  const page = sectionedPage(head, () => [caveat, introduction(paths)], [
    ...mapped.map((one) => ({ title: one.entity.name, body: () => entitySection(checked, one, addresses) })),
    ...(constraints.length > 0 ? [{ title: 'Subtype constraints', body: constraintTable }] : []),
  ]);
  mapped.forEach(({ entity }, index) => {
    const { id, number } = page.sections![index]!;
    for (const declaration of [entity, ...elementEntitiesOf(checked, entity)])
      remember(addresses.mappings, anchorOf(entryOf(declaration)), () => []).push({
        href: `${page.file}#${id}`,
        text: `${number} ${entity.name}`,
      });
  });
  return page;
}

/** The ARM's own entities, and the imported ones for which this module's file has a clause. */
function mappedEntitiesOf(mapping: Mapping, file: string): MappedEntity[] {
  return [...groupBy(outlineOf(mapping), ({ label }) => label.split('.')[0]!)].flatMap(([name, outline]) => {
    const entity = mapping.arm.entityNamed(name);
    if (!entity) return [];
    const { elements = [], attributes = [] } = mapping.entities.get(entity) ?? {};
    const isOwn = entity.schema === mapping.arm.schema;
    if (!isOwn && ![...elements, ...attributes].some((clause) => clause.file === file)) return [];
    const rows = outline.map(({ label }) => detailsOf(mapping, label)!);
    const fromFile = rows.map((row) => ({ ...row, paths: row.paths.filter((path) => path.file === file) }));
    return { entity, rows: isOwn ? rows : fromFile.filter(({ paths }, index) => index === 0 || paths.length > 0) };
  });
}

function introduction(paths: readonly PathDetails[]): HtmlContent {
  const text = paths.flatMap(({ lines }) => lines.map((runs) => runs.map((run) => run.text).join(''))).join('\n');
  const signs = SIGNS.filter(([, , pattern]) => pattern.test(text));
  const notes = [...new Set(paths.flatMap(({ notes }) => notes.map(({ kind }) => NOTES[kind])))].sort();
  return [
    markup`<p>Each ARM entity is carried by an entity of the MIM, its MIM element. Each attribute has a reference path, which leads from that element to the attribute’s value.${notes}</p>\n`,
    signs.length > 0 &&
      table(
        ['Sign in a path', 'Meaning'],
        signs.map(([sign, meaning]) => ({ cells: [markup`<code>${sign}</code>`, meaning] })),
      ),
  ];
}

function entitySection(
  mapping: Mapping,
  { entity, rows: [own, ...attributes] }: MappedEntity,
  addresses: Addresses,
): HtmlContent {
  const elements = elementEntitiesOf(mapping, entity).map(entryOf);
  const sources = [...new Set(elements.map(({ schema }) => schema))].map((schema) => addresses.linkTo({ schema }));
  // A path that only names the MIM element would repeat the line above it.
  const paths = own!.paths.filter(
    ({ lines, notes }) => lines.flat().length > 1 || notes.length > 0 || own!.paths.length > 1,
  );
  return [
    facts([
      ['ARM entity', addresses.linkTo(entryOf(entity))],
      [
        'MIM element',
        elements.length > 0 ? separated(elements.map((entry) => addresses.linkTo(entry))) : 'None of its own',
      ],
      ['Declared in', separated(sources)],
    ]),
    paths.map((path) => pathBlock(path, own!.paths.length > 1, mapping, addresses)),
    attributes.map(({ label, declaration, paths }) => [
      markup`<section class="declaration">`,
      heading(3, {
        id: `mapping-${label.toLowerCase()}`,
        number: '',
        title: link(addresses.hrefOf(declaration), label),
      }),
      paths.length > 0
        ? paths.map((path) => pathBlock(path, paths.length > 1, mapping, addresses))
        : markup`<p>This attribute has no mapping.</p>`,
      markup`</section>\n`,
    ]),
  ];
}

/** Gives the attribute in `entity.attribute` a target too. */
function withAttributeTargets(runs: readonly Run[], { mim }: Mapping): Run[] {
  return runs.map((run, index) => {
    const owner = runs[index - 1]?.text === '.' ? runs[index - 2]?.text : undefined;
    const entity = owner === undefined ? undefined : mim.entityNamed(owner);
    const attribute = entity && mim.typeOf(entity).featureNamed(run.text)?.effective;
    return attribute ? { ...run, target: entryOf(attribute) } : run;
  });
}

/** A path's title is the name of a type if the path is only for values of that type. It may end in `, assumed`. */
function leadInOf(title: string, { arm }: Mapping): string {
  const [name, assumed] = title.split(', assumed');
  const condition = assumed === undefined ? '' : ', assumed where no other path fits';
  return `${arm.declarationNamed(name!) ? 'For a value of type ' : ''}${name}${condition}`;
}

function pathBlock(
  { title, lines, notes, converter }: PathDetails,
  isTitled: boolean,
  mapping: Mapping,
  addresses: Addresses,
): HtmlContent {
  return [
    isTitled && markup`<p class="lead-in">${leadInOf(title, mapping)}</p>`,
    codeBlock(
      separated(
        lines.map((runs) => code(withAttributeTargets(runs, mapping), addresses)),
        '\n',
      ),
    ),
    converter && markup`<p class="note"><b>Conversion.</b> ${converter.description}</p>`,
    notes.map(({ kind, text }) => markup`<p class="note"><b>${kind}.</b> ${text}</p>`),
  ];
}

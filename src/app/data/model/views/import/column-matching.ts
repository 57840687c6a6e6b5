/** Matches the headings of a CSV file to an entity and its attributes. */
import { remember } from '../../../../../collections/maps.ts';
import type { Dataset } from '../../../../../dataset/dataset.ts';
import type { Entity } from '../../../../../express/model.ts';
import type { SchemaView } from '../../../../../express/view.ts';
import { sameName } from '../../../../../text/names.ts';
import { rankedChoices } from '../../forms/entities.ts';
import { ENTITY_COLUMN, ID_COLUMN, VALUES_COLUMN } from './sheet.ts';

/** "Planned start date" and `planned_start_date` are one name. */
const plainName = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

const OWN_HEADINGS = new Map([
  ['instance', ID_COLUMN],
  ['entity', ENTITY_COLUMN],
  ['values', VALUES_COLUMN],
]);
/** A shorter heading is not taken for the start of an attribute's name. */
const SHORTEST_PREFIX = 5;

const attributeNames = new WeakMap<SchemaView, Set<string>>();

/** Tells whether a text is the name of any attribute in the schema, or a heading of an exported table. */
export function headingTestFor(view: SchemaView): (text: string) => boolean {
  const names = remember(attributeNames, view, () => {
    const all = view.entities.flatMap(({ attributes }) => attributes.map(({ name }) => plainName(name)));
    return new Set([...all, ...OWN_HEADINGS.keys()]);
  });
  // A line that was split at the wrong delimiter must not pass as one heading.
  return (text) => !/[,;\t|]/.test(text) && names.has(plainName(text));
}

/** The explicit attributes of the entities and their subtypes, their own first. */
export function attributesOfFamilies(view: SchemaView, entities: readonly Entity[]): string[] {
  const family = [...entities, ...entities.flatMap((entity) => view.familyOf(entity))];
  return [...new Set(family.flatMap((entity) => explicitAttributesOf(view, entity)))];
}

function explicitAttributesOf(view: SchemaView, entity: Entity): string[] {
  return view.typeOf(entity).slots.flatMap(({ name, derivedBy }) => (derivedBy ? [] : name));
}

/**
 * The entity that has, or whose subtype has, the most of the headings as attributes. Among equals it is the one that
 * the file is named after, then the one whose table is open, then the most used.
 */
export function entityForHeadings(
  dataset: Dataset,
  headings: readonly string[],
  hints: { entity?: string; file: string },
): string | undefined {
  const view = dataset.view!;
  const wanted = headings.map(plainName);
  const matchesOf = (entity: Entity): number => {
    const attributes = explicitAttributesOf(view, entity).map(plainName);
    return wanted.filter((heading) => attributes.some((name) => name === heading || abbreviates(heading, name))).length;
  };
  const own = new Map(view.entities.map((entity) => [entity, matchesOf(entity)]));
  const inFamily = new Map<Entity, number>();
  for (const [entity, count] of own)
    for (const supertype of entity.lineage) inFamily.set(supertype, Math.max(count, inFamily.get(supertype) ?? 0));
  const file = plainName(hints.file.replace(/\.\w+$/, ''));
  const scored = rankedChoices(dataset, view.entities).map(({ entity: name, uses }) => {
    const entity = view.entityNamed(name)!;
    const inFileName = file.replace(/s$/, '').endsWith(plainName(name).replace(/s$/, '')) ? name.length : 0;
    const size = view.typeOf(entity).slots.length;
    return {
      name,
      score: [inFamily.get(entity)!, inFileName, Number(sameName(name, hints.entity)), uses, own.get(entity)!, -size],
    };
  });
  scored.sort((a, b) => b.score.map((part, at) => part - a.score[at]!).find((difference) => difference !== 0) ?? 0);
  return scored[0]?.score.slice(0, 3).some((part) => part > 0) ? scored[0].name : undefined;
}

/** For each heading its attribute or own column, or undefined. No attribute is given to two columns. */
export function keysForHeadings(headings: readonly string[], attributes: readonly string[]): (string | undefined)[] {
  const free = new Set(attributes);
  const own = new Map(OWN_HEADINGS);
  const names = headings.map(plainName);
  if (!names.includes('entity')) own.delete('values');
  const take = (key: string | undefined): string | undefined => (key && free.delete(key) ? key : undefined);
  const takeOwn = (name: string): string | undefined => {
    const key = own.get(name);
    own.delete(name);
    return key;
  };
  const exact = names.map((name, at) => {
    // An exported table starts with these two, also where the entity has attributes of their names.
    if (headings[0] === 'Instance' && (at === 0 || (at === 1 && headings[1] === 'Entity'))) return takeOwn(name);
    if (headings.join() === 'Instance,Entity,Label,Values') return takeOwn(name);
    return take([...free].find((attribute) => plainName(attribute) === name)) ?? takeOwn(name);
  });
  return exact.map((key, at) => {
    if (key || names.indexOf(names[at]!) < at) return key;
    const longer = [...free].filter((attribute) => abbreviates(names[at]!, plainName(attribute)));
    return longer.length === 1 ? take(longer[0]) : undefined;
  });
}

/** "Planned start" stands for planned_start_date. Both are plain names. */
function abbreviates(heading: string, attribute: string): boolean {
  return heading.length >= SHORTEST_PREFIX && attribute.startsWith(heading);
}

/** What a JSON dataset holds beside its instances, both ways. See docs/exchange.md. */
import { HEADER_ENTITIES, newHeader, type Header, type HeaderEntity } from '../../dataset/header.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { PLAIN_SECTIONS, type DataSection, type Sections } from '../../dataset/sections.ts';
import type { Value } from '../../dataset/value.ts';
import { ReadFault } from '../faults.ts';
import { isSoundHeaderEntity } from '../header-check.ts';
import { asKind, memberOf, requiredMemberOf, type JsonNode, type JsonOf } from './syntax.ts';
import { idOf, tokenOf, valueFromJson, valueToJson } from './values.ts';

export const FORMAT = 'step-modeler-dataset';
export const VERSION = 1;

const FIELDS = new Map(Object.entries(HEADER_ENTITIES).map(([name, kinds]) => [name, Object.keys(kinds)]));

export const HEADER_KEYS = [...[...FIELDS.values()].flat(), 'entities'];

/** The members of "header". An entity that is not a required one, or is faulty, goes under "entities" as it came. */
export function headerToJson(header: Header): string[] {
  const sound = header.filter(
    (entity) => isSoundHeaderEntity(entity) && header.filter(({ name }) => name === entity.name).length === 1,
  );
  const fields = sound.flatMap(({ name, values }) =>
    FIELDS.get(name)!.map((field, index) => `"${field}": ${valueToJson(values[index]!)}`),
  );
  const others = header
    .filter((entity) => !sound.includes(entity))
    .map(({ name, values }) => `{ "name": "${name}", "values": ${valueToJson(values)} }`);
  return others.length > 0 ? [...fields, `"entities": [${others.join(', ')}]`] : fields;
}

/** A field that is left out has the value that a new dataset has. */
export function headerFromJson(node: JsonOf<'object'> | undefined, schemaName: string): Header {
  if (!node) return newHeader(schemaName);
  const others = objectsIn(node, 'entities').map((entity): HeaderEntity => ({
    name: tokenOf(requiredMemberOf(entity, 'name', 'string'), 'name').toUpperCase(),
    values: valuesOf(requiredMemberOf(entity, 'values', 'array')),
  }));
  const required = newHeader(schemaName).flatMap(({ name, values: blanks }) => {
    const given = others.filter((entity) => entity.name === name);
    const values = FIELDS.get(name)!.map((field, index) => {
      const value = node.members.get(field);
      return value ? valueFromJson(value) : blanks[index]!;
    });
    return given.length > 0 ? given : [{ name, values }];
  });
  return [...required, ...others.filter(({ name }) => !FIELDS.has(name))];
}

/** The members of "sections"; none for an ordinary file. */
export function sectionsToJson(dataset: Dataset): string[] {
  const { leading, data, fragments, trailing, externalIds } = dataset.sections;
  const plain = data.length === 1 && !data[0]!.parameters;
  const lists = {
    leading: leading.map((text) => JSON.stringify(text)),
    external_ids: [...externalIds],
    data: plain ? [] : data.map((section, at) => dataSectionToJson(dataset, section, data[at + 1])),
    fragments: fragments.map((text) => JSON.stringify(text)),
    trailing: trailing.map((text) => JSON.stringify(text)),
  };
  return Object.entries(lists).flatMap(([key, items]) => (items.length > 0 ? `"${key}": [${items.join(', ')}]` : []));
}

function dataSectionToJson(
  dataset: Dataset,
  { parameters, start }: DataSection,
  next: DataSection | undefined,
): string {
  let count = 0;
  for (let index = start; index < (next?.start ?? dataset.indexLimit); index++) if (dataset.existsAt(index)) count++;
  return `{ ${parameters ? `"parameters": ${valueToJson(parameters)}, ` : ''}"instances": ${count} }`;
}

export function sectionsFromJson(node: JsonOf<'object'> | undefined, instanceCount: number): Sections {
  if (!node) return PLAIN_SECTIONS;
  const texts = (key: string): string[] =>
    itemsIn(node, key).map((item) => asKind(item, 'string', `each of "${key}"`).value);
  let taken = 0;
  const data = objectsIn(node, 'data').map((section): DataSection => {
    const parameters = memberOf(section, 'parameters', 'array');
    const { text, offset } = requiredMemberOf(section, 'instances', 'number');
    if (!/^\d+$/.test(text)) throw new ReadFault(offset, '"instances" must be the number of instances in the section');
    const start = Math.min(taken, instanceCount);
    taken += Number(text);
    return { parameters: parameters && valuesOf(parameters), start };
  });
  return {
    leading: texts('leading'),
    data: data.length > 0 ? data : PLAIN_SECTIONS.data,
    fragments: texts('fragments'),
    trailing: texts('trailing'),
    externalIds: new Set(itemsIn(node, 'external_ids').map((item) => idOf(asKind(item, 'number', 'an id')))),
  };
}

function valuesOf(array: JsonOf<'array'>): Value[] {
  return array.items.map((item) => valueFromJson(item));
}

function itemsIn(object: JsonOf<'object'>, key: string): JsonNode[] {
  return memberOf(object, key, 'array')?.items ?? [];
}

function objectsIn(object: JsonOf<'object'>, key: string): JsonOf<'object'>[] {
  return itemsIn(object, key).map((item) => asKind(item, 'object', `each of "${key}"`));
}

import { HEADER_ENTITIES, type Header, type HeaderEntity } from '../dataset/header.ts';
import { isAggregate, type Value } from '../dataset/value.ts';
import { clipped } from '../text/clipped.ts';
import { counted } from '../text/counted.ts';

export interface HeaderFault {
  severity: 'error' | 'warning';
  message: string;
  /** The index of the entity at fault, unless it is missing. */
  entity?: number;
}

type Kinds = Readonly<Record<string, 'string' | 'list'>>;

const REQUIRED = new Map<string, Kinds>(Object.entries(HEADER_ENTITIES));

/** The header's other entities (ISO 10303-21, 8.2.5 to 8.2.8), with their attributes. */
const OPTIONAL = new Map([
  ['SCHEMA_POPULATION', ['external_file_identifications']],
  ['FILE_POPULATION', ['governing_schema', 'determination_method', 'governed_sections']],
  ['SECTION_LANGUAGE', ['section', 'default_language']],
  ['SECTION_CONTEXT', ['section', 'context_identifiers']],
]);

/** A lone 1 is from before the first edition, and some programs still write it. */
const IMPLEMENTATION_LEVEL = /^(1|[23];[12]|4;[123])$/;

export function checkHeader(header: Header): HeaderFault[] {
  const faults = header.flatMap((entity, index) =>
    [...entityFaults(entity), ...warningsOn(entity)].map((fault) => ({ ...fault, entity: index })),
  );
  return [...faults, ...orderFaults(header)];
}

/** Whether this is one of the three required entities, with the right values. */
export function isSoundHeaderEntity(entity: HeaderEntity): boolean {
  return REQUIRED.has(entity.name) && entityFaults(entity).length === 0;
}

/** Real programs write `()` where the standard wants `('')`. */
export function withEmptyListsFilled(header: Header): Header {
  return header.map((entity) => {
    const faults = entityFaults(entity);
    if (faults.length === 0 || faults.some((fault) => fault.severity === 'error')) return entity;
    return { ...entity, values: entity.values.map((value) => (isAggregate(value) && !value.length ? [''] : value)) };
  });
}

/** Faults that do not bear on how the file is read. */
function warningsOn({ name, values }: HeaderEntity): HeaderFault[] {
  const warning = (message: string): HeaderFault[] => [{ severity: 'warning', message }];
  const level = name === 'FILE_DESCRIPTION' ? values[1] : undefined;
  if (typeof level === 'string' && !IMPLEMENTATION_LEVEL.test(level))
    return warning(
      `${name}: implementation_level is '${clipped(level, 40)}', which Part 21 does not define. Most files have '2;1'`,
    );
  if (REQUIRED.has(name) || name.startsWith('!')) return [];
  const fields = OPTIONAL.get(name);
  if (!fields) return warning(`${name} is no header entity of Part 21. The name of a user-defined one starts with "!"`);
  return values.length === fields.length ? [] : warning(wrongCount(name, fields, values));
}

function wrongCount(name: string, fields: readonly string[], values: readonly Value[]): string {
  return `${name} must have ${counted(fields.length, 'value')} (${fields.join(', ')}), but has ${values.length}`;
}

function entityFaults({ name, values }: HeaderEntity): HeaderFault[] {
  const kinds = REQUIRED.get(name);
  if (!kinds) return [];
  const fields = Object.keys(kinds);
  if (values.length !== fields.length) return [{ severity: 'error', message: wrongCount(name, fields, values) }];
  return fields.flatMap((field, index) => fieldFault(name, field, kinds[field]!, values[index]!) ?? []);
}

function fieldFault(name: string, field: string, kind: Kinds[string], value: Value): HeaderFault | undefined {
  const subject = `${name}: ${field}`;
  if (kind === 'string') {
    if (typeof value === 'string') return undefined;
    return { severity: 'error', message: `${subject} must be a string. Write '' if there is none` };
  }
  if (!isAggregate(value) || value.some((member) => typeof member !== 'string'))
    return { severity: 'error', message: `${subject} must be a list of strings, such as ('text')` };
  if (name === 'FILE_SCHEMA' && value.every((member) => member === ''))
    return { severity: 'error', message: `${subject} must name a schema` };
  if (value.length > 0) return undefined;
  return { severity: 'warning', message: `${subject} must have at least one string, so () is read as ('')` };
}

function orderFaults(header: Header): HeaderFault[] {
  const names = header.map((entity) => entity.name);
  const required = [...REQUIRED.keys()];
  const faults = required.flatMap((name): HeaderFault[] => {
    if (!names.includes(name)) return [{ severity: 'error', message: `The header has no ${name}` }];
    const entity = names.lastIndexOf(name);
    return entity === names.indexOf(name)
      ? []
      : [{ severity: 'error', message: `The header has ${name} twice`, entity }];
  });
  const entity = required.findIndex((name, index) => names[index] !== name);
  if (faults.length > 0 || entity < 0) return faults;
  return [{ severity: 'error', message: `The header must start with ${required.join(', ')}, in that order`, entity }];
}

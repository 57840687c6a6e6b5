import { HEADER_ENTITIES, type Header, type HeaderEntity } from '../dataset/header.ts';
import { isAggregate, type Value } from '../dataset/value.ts';

export interface HeaderFault {
  severity: 'error' | 'warning';
  message: string;
  /** The index of the entity at fault, unless it is missing. */
  entity?: number;
}

type Kinds = Readonly<Record<string, 'string' | 'list'>>;

const REQUIRED = new Map<string, Kinds>(Object.entries(HEADER_ENTITIES));

export function checkHeader(header: Header): HeaderFault[] {
  const faults = header.flatMap((entity, index) => entityFaults(entity).map((fault) => ({ ...fault, entity: index })));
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

function entityFaults({ name, values }: HeaderEntity): HeaderFault[] {
  const kinds = REQUIRED.get(name);
  if (!kinds) return [];
  const fields = Object.keys(kinds);
  if (values.length !== fields.length) {
    const expected = `${fields.length} value${fields.length > 1 ? 's' : ''} (${fields.join(', ')})`;
    return [{ severity: 'error', message: `${name} must have ${expected}, but has ${values.length}` }];
  }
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

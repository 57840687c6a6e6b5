import { isAggregate, type Value } from './value.ts';

/** `name` is in upper case. */
export interface HeaderEntity {
  readonly name: string;
  readonly values: readonly Value[];
}

/** The HEADER section as it came, valid or not. */
export type Header = readonly HeaderEntity[];

/** The three entities that every header starts with, and their attributes in order (ISO 10303-21, 8.2). */
export const HEADER_ENTITIES = {
  FILE_DESCRIPTION: { description: 'list', implementation_level: 'string' },
  FILE_NAME: {
    name: 'string',
    time_stamp: 'string',
    author: 'list',
    organization: 'list',
    preprocessor_version: 'string',
    originating_system: 'string',
    authorization: 'string',
  },
  FILE_SCHEMA: { schema_identifiers: 'list' },
} as const;

type Entities = typeof HEADER_ENTITIES;
type FieldsOf<Kinds> = { -readonly [Name in keyof Kinds]: Kinds[Name] extends 'list' ? readonly string[] : string };

/** The attributes of those three entities, side by side. */
export type HeaderFields = FieldsOf<Entities['FILE_DESCRIPTION'] & Entities['FILE_NAME'] & Entities['FILE_SCHEMA']>;

export function newHeader(schemaName: string, fields: Partial<HeaderFields> = {}): Header {
  return withHeaderFields([], {
    implementation_level: '2;1',
    time_stamp: new Date().toISOString().replace(/\.\d+/, ''),
    preprocessor_version: 'STEP Modeler',
    schema_identifiers: [schemaName.toUpperCase()],
    ...fields,
  });
}

/** What is missing or of the wrong type reads as empty. */
export function headerFieldsOf(header: Header): HeaderFields {
  const fields = Object.entries(HEADER_ENTITIES).flatMap(([name, kinds]) => {
    const values = header.find((entity) => entity.name === name)?.values ?? [];
    return Object.entries(kinds).map(([field, kind], index) => {
      const value = values[index];
      const strings = (isAggregate(value) ? value : [value]).filter((item) => typeof item === 'string');
      return [field, kind === 'list' ? strings : (strings[0] ?? '')];
    });
  });
  return Object.fromEntries(fields) as HeaderFields;
}

/** A header whose first three entities are valid and have these fields changed. Other entities are kept. */
export function withHeaderFields(header: Header, changes: Partial<HeaderFields>): Header {
  const fields: Record<string, string | readonly string[]> = { ...headerFieldsOf(header), ...changes };
  const required = Object.entries(HEADER_ENTITIES).map(([name, kinds]) => ({
    name,
    values: Object.keys(kinds).map((field) =>
      isAggregate(fields[field]) && !fields[field].length ? [''] : fields[field]!,
    ),
  }));
  return [...required, ...header.filter((entity) => !Object.hasOwn(HEADER_ENTITIES, entity.name))];
}

/** The names in FILE_SCHEMA, without their object identifiers. */
export function schemaNamesOf(header: Header): string[] {
  return headerFieldsOf(header)
    .schema_identifiers.map((identifier) => identifier.replace(/\{[^]*/, '').trim())
    .filter((name) => name !== '');
}

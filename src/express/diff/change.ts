import type { Declaration } from '../model.ts';
import type { SchemaView } from '../view.ts';

export interface ComparedEditions {
  before: SchemaView;
  after: SchemaView;
}

/** One difference between two editions of a schema. Its JSON form is a public contract. */
export interface SchemaChange {
  change: 'added' | 'removed' | 'changed';
  /** The kind of the thing that `name` names: a declaration, an imported schema, or a whole schema. */
  kind: Declaration['kind'] | 'interface' | 'schema';
  name: string;
  /** The schema that it is in, by its new name. */
  schema: string;
  /** Set when the change is to one attribute, or one rule, of the declaration. */
  attribute?: string;
  rule?: string;
  /** Whether data that was valid before can be invalid, or be read differently, now. */
  breaking: boolean;
  message: string;
}

/** A change inside a declaration that both editions have. */
export type Detail = Omit<SchemaChange, 'kind' | 'name' | 'schema'>;

export function changed(message: string, breaking: boolean): Detail {
  return { change: 'changed', breaking, message };
}

export interface Matching<Item> {
  removed: Item[];
  kept: [Item, Item][];
  added: Item[];
}

export function match<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
): Matching<Item> {
  const [old, current] = [before, after].map((items) => new Map(items.map((item) => [keyOf(item), item]))) as [
    Map<string, Item>,
    Map<string, Item>,
  ];
  return {
    removed: [...old].flatMap(([key, item]) => (current.has(key) ? [] : [item])),
    kept: [...old].flatMap(([key, item]): [Item, Item][] => (current.has(key) ? [[item, current.get(key)!]] : [])),
    added: [...current].flatMap(([key, item]) => (old.has(key) ? [] : [item])),
  };
}

/** Printed text with all but its strings in lower case and on one line, so that only the meaning is compared. */
export function normalized(printed: string): string {
  return printed.replace(/'[^']*'|[^']+/g, (part) =>
    part.startsWith("'") ? part : part.toLowerCase().replace(/\s+/g, ' '),
  );
}

/**
 * Normalizes a printed type or attribute. It also drops the default bounds `[0:?]`, and the supertype named after
 * `SELF\`.
 */
export function normalizedType(printed: string): string {
  return normalized(printed)
    .replaceAll(' [0:?] of ', ' of ')
    .replace(/^(derive |inverse )?self\\\w+\./, '$1self.');
}

import type { Compilation } from '../../express/compile.ts';
import type { Schema } from '../../express/model.ts';
import { matchOf, wordsOf } from '../../text/name-search.ts';
import { entryOf, type Entry, type SchemaItem } from './entry.ts';
import { originOf } from './outline.ts';

const MOST_RESULTS = 30;

/**
 * Finds schemas, declarations and attributes. Among equal matches the schema in view comes first, and attributes last.
 */
export function search(compilation: Compilation, text: string, schemaInView: string): Entry[] {
  const inView = compilation.schemaNamed(schemaInView);
  const dot = text.indexOf('.');
  const [ownerWords, words] = [wordsOf(text.slice(0, Math.max(dot, 0))), wordsOf(text.slice(dot + 1))];
  const found: { item: SchemaItem; cost: number }[] = [];

  for (const schema of compilation.schemas) {
    const distance = schema === inView ? 0 : isSubset(schema) ? 3 : 2;
    for (const item of itemsIn(schema)) {
      const isAttribute = 'owner' in item;
      if (dot >= 0 && !isAttribute) continue;
      const match = matchOf(item.key, words) + (dot >= 0 && isAttribute ? matchOf(item.owner.key, ownerWords) : 0);
      if (match < Infinity) found.push({ item, cost: 2 * match + distance + (isAttribute ? 2.5 : 0) });
    }
  }
  found.sort((a, b) => a.cost - b.cost || a.item.key.length - b.item.key.length);
  return found.slice(0, MOST_RESULTS).map(({ item }) => entryOf(item));
}

function isSubset(schema: Schema): boolean {
  return ['supporting', 'resource'].includes(originOf(schema));
}

function itemsIn(schema: Schema): SchemaItem[] {
  const attributes = schema.declarations.flatMap((declaration) =>
    declaration.kind === 'entity' ? declaration.attributes : [],
  );
  return [schema, ...schema.declarations, ...attributes];
}

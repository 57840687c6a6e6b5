/** Documents what the schemas import, so that every name in the site has a declaration to link to. */
import { entryOf } from '../../documentation/schema/entry.ts';
import { importClosureOf } from '../../express/implicit-interfaces.ts';
import type { Declaration, Schema } from '../../express/model.ts';
import { forEachReference } from '../../express/references.ts';
import { viewOf } from '../../express/view.ts';
import { bundledSchemaOf } from '../../library/schemas.ts';
import type { Addresses } from '../addresses.ts';
import { markup, table } from '../markup.ts';
import type { SitePage } from '../page.ts';
import type { SiteSubject } from '../subject.ts';
import { schemaPage } from './schema.ts';

/** Undefined if the schemas have no USE or REFERENCE. */
export function importsPage(subject: SiteSubject, addresses: Addresses): SitePage | undefined {
  const { schemas, title } = subject;
  if (schemas.every(({ interfaces }) => interfaces.length === 0)) return undefined;
  const needed = declarationsNeededBy(schemas);
  const countIn = (schema: Schema): number =>
    schema.declarations.filter((declaration) => needed.has(declaration)).length;
  const direct = directImportsOf(schemas);
  const imported = [...new Set(schemas.flatMap(importClosureOf))]
    .filter((schema) => !schemas.includes(schema) && (direct.includes(schema) || countIn(schema) > 0))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const subpages = imported.flatMap((schema) => {
    const subset = bundledSchemaOf(schema.source)?.subset && ' They come from a subset of the published schema.';
    const introduction = markup`<p class="note">This page has only the declarations that ${title} imports or depends on.${subset}</p>`;
    const head = { id: `imported-${schema.key}`, number: '', title: schema.name };
    const page = schemaPage({ head, schema, only: needed, introduction }, subject, addresses);
    return [page, ...page.subpages!];
  });
  const rowOf = (schema: Schema) => ({
    cells: [addresses.linkTo(entryOf(schema)), direct.includes(schema) ? 'directly' : 'indirectly', countIn(schema)],
  });
  return {
    id: 'imports',
    file: 'imports.html',
    number: '',
    title: 'Imported declarations',
    subpages,
    body: () => [
      markup`<p>These schemas declare what ${title} imports, and what those declarations depend on.</p>\n`,
      imported.length > 0
        ? table(['Schema', 'Imported', 'Declarations'], imported.map(rowOf))
        : markup`<p>None of them was found.</p>`,
    ],
  };
}

export function directImportsOf(schemas: readonly Schema[]): Schema[] {
  return [...new Set(schemas.flatMap(({ interfaces }) => interfaces.flatMap(({ schema }) => schema.target ?? [])))];
}

/** All that the schemas can see, and transitively all that the text of those declarations names. */
function declarationsNeededBy(schemas: readonly Schema[]): Set<Declaration> {
  const needed = new Set(schemas.flatMap((schema) => viewOf(schema).declarations));
  for (const declaration of needed)
    forEachReference(declaration, ({ target }) => {
      if (target && target.kind !== 'variable') needed.add('owner' in target ? target.owner : target);
    });
  return needed;
}

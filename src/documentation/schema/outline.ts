import type { Compilation } from '../../express/compile.ts';
import type { Schema } from '../../express/model.ts';
import { BUNDLED_SCHEMAS, bundledSchemaOf, type BundledKind } from '../../library/schemas.ts';
import { entryOf, type Entry } from './entry.ts';

/** Where a schema comes from: the library, or else the user. */
export type Origin = BundledKind | 'user';

export interface SchemaOutline {
  name: string;
  origin: Origin;
  /** The other half of its module, if the schema is an ARM or MIM by name and the other is there. */
  pair: { arm: string; mim: string } | undefined;
  /** The schema's own declarations: entities, then types, then the rest, each sorted by name. */
  declarations: Entry[];
}

const KIND_ORDER = ['entity', 'type', 'constraint', 'rule', 'function', 'procedure', 'constant'];

export function outlineOf(compilation: Compilation, name: string): SchemaOutline | undefined {
  const schema = compilation.schemaNamed(name);
  if (!schema) return undefined;
  const declarations = schema.declarations
    .toSorted((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) || (a.key < b.key ? -1 : 1))
    .map(entryOf);
  return { name: schema.name, origin: originOf(schema), pair: pairOf(compilation, schema), declarations };
}

export function originOf(schema: Schema): Origin {
  return bundledSchemaOf(schema.source)?.kind ?? 'user';
}

function pairOf(compilation: Compilation, schema: Schema): SchemaOutline['pair'] {
  const [, stem, longForm = ''] = /^(.*)_(?:arm|mim)(_lf)?$/.exec(schema.key) ?? [];
  const [arm, mim] = ['arm', 'mim'].map((model) => compilation.schemaNamed(`${stem}_${model}${longForm}`));
  return stem && arm && mim ? { arm: arm.name, mim: mim.name } : undefined;
}

/** The schemas that are bundled only because the modules import them. A user's copy may have replaced one. */
export function bundledImports(compilation: Compilation): Pick<SchemaOutline, 'name' | 'origin'>[] {
  return BUNDLED_SCHEMAS.filter(({ subset }) => subset)
    .flatMap(({ name }) => compilation.schemaNamed(name) ?? [])
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map((schema) => ({ name: schema.name, origin: originOf(schema) }));
}

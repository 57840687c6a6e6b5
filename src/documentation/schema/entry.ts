import type { Subject } from '../../diagram/model.ts';
import type { Compilation } from '../../express/compile.ts';
import type { Attribute, Declaration, Schema } from '../../express/model.ts';
import { viewOf } from '../../express/view.ts';
import { parseSelection } from './selection.ts';

export type SchemaItem = Schema | Declaration | Attribute;

export type EntryKind =
  Exclude<Declaration['kind'], 'type'> | 'select' | 'enumeration' | 'defined' | 'schema' | 'attribute';

/** A schema, declaration or attribute as a line in a list. */
export interface Entry extends Subject {
  kind: EntryKind;
}

export function entryOf(item: SchemaItem): Entry {
  if (item.kind === 'schema') return { kind: 'schema', schema: item.name };
  if ('owner' in item) return { ...entryOf(item.owner), kind: 'attribute', attribute: item.name };
  return { kind: kindOf(item), schema: item.schema.name, name: item.name };
}

function kindOf(declaration: Declaration): EntryKind {
  if (declaration.kind !== 'type') return declaration.kind;
  const { kind } = declaration.underlying;
  return kind === 'select' || kind === 'enumeration' ? kind : 'defined';
}

/** What the address's `select` means in a schema. An attribute that the entity does not have is passed over. */
export function itemSelected(
  compilation: Compilation,
  schema: Schema,
  select: string | undefined,
): SchemaItem | undefined {
  if (!select) return undefined;
  const subject = parseSelection(select, schema.name);
  const home = compilation.schemaNamed(subject.schema);
  if (!home || !subject.name) return home;
  const view = viewOf(home);
  const declaration = view.declarationNamed(subject.name);
  if (declaration?.kind !== 'entity' || !subject.attribute) return declaration;
  return view.typeOf(declaration).featureNamed(subject.attribute)?.effective ?? declaration;
}

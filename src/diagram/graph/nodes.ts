import type {
  Declaration,
  Entity,
  NamedType,
  Reference,
  Schema,
  SubtypeConstraint,
  Type,
} from '../../express/model.ts';
import { printType } from '../../express/print-expression.ts';
import type { SchemaView } from '../../express/view.ts';
import type { DiagramNode, Graph, Relationship, Subject, SymbolKind } from '../model.ts';
import { constraintText, entityText, shortened, typeText } from './marks.ts';

/** The declarations that EXPRESS-G has a symbol for. */
export type Drawable = NamedType | SubtypeConstraint;

export function isDrawable(declaration: Declaration): declaration is Drawable {
  return declaration.kind === 'entity' || declaration.kind === 'type' || declaration.kind === 'constraint';
}

/** The id of the symbol that defines a declaration. */
export function symbolIdOf(declaration: Declaration): string {
  return `${declaration.schema.key}.${declaration.key}`;
}

/** A repeated node is external, unless lines leave it, as they do an imported supertype. */
export function graphFrom(ends: readonly DiagramNode[], relationships: Relationship[]): Graph {
  const owners = new Set(relationships.map(({ owner }) => owner));
  const isExternal = ({ id, repeated }: DiagramNode): boolean => repeated === true && !owners.has(id);
  return { nodes: ends.filter((node) => !isExternal(node)), externals: ends.filter(isExternal), relationships };
}

export function subjectOf({ kind, schema = '', name }: DiagramNode): Subject {
  return kind === 'schema' ? { schema } : { schema, name };
}

export function localNode(declaration: Drawable, inGlobalRules: ReadonlySet<Entity | undefined>): DiagramNode {
  const node = (kind: SymbolKind, text: string): DiagramNode => ({
    id: symbolIdOf(declaration),
    kind,
    name: declaration.name,
    schema: declaration.schema.name,
    text,
  });
  switch (declaration.kind) {
    case 'entity':
      return node('entity', entityText(declaration, inGlobalRules.has(declaration)));
    case 'constraint':
      return node('constraint', constraintText(declaration));
    case 'type': {
      const { kind } = declaration.underlying;
      return node(kind === 'select' || kind === 'enumeration' ? kind : 'defined', typeText(declaration));
    }
  }
}

/** What is only interfaced implicitly cannot be instantiated on its own (11.4), so it looks like a REFERENCE. */
export function importedNode(declaration: Drawable, view: SchemaView): DiagramNode {
  const { name, schema } = declaration;
  const alias = view.nameOf(declaration);
  const visible = view.schema.scope.get(alias.toLowerCase());
  return {
    id: symbolIdOf(declaration),
    kind: visible?.declaration === declaration && visible.by === 'use' ? 'used' : 'referenced',
    name,
    schema: schema.name,
    text: `${schema.name}.${name}`,
    ...(alias.toLowerCase() !== declaration.key && { note: alias }),
  };
}

const NOT_FOUND = 'not found';

/** A name that did not resolve, as when a module is opened without the ones that it imports. */
export function missingNode({ key, text }: Reference<unknown>): DiagramNode {
  return { id: `?${key}`, kind: 'referenced', name: text, text, note: NOT_FOUND, repeated: true };
}

export function simpleNode(type: Extract<Type, { kind: 'simple' | 'generic' }>): DiagramNode {
  const name = type.kind === 'simple' ? type.name : type.entityOnly ? 'GENERIC_ENTITY' : 'GENERIC';
  const text = shortened(printType(type));
  return { id: text, kind: 'simple', name, text, repeated: true };
}

export function schemaNode(schema: Schema | Reference<Schema>): DiagramNode {
  const found = 'kind' in schema ? schema : schema.target;
  const name = 'kind' in schema ? schema.name : (found?.name ?? schema.text);
  return { id: schema.key, kind: 'schema', name, schema: name, text: name, ...(!found && { note: NOT_FOUND }) };
}

import type { Compilation } from '../../../express/compile.ts';
import { meaningAtPath, type DeclarationPath } from '../../../express/editing/navigation.ts';
import type { NamedType } from '../../../express/model.ts';
import { viewOf } from '../../../express/view.ts';

export interface TypeChoice {
  /** The name as an operation takes it, with its schema in front if the type has yet to be imported. */
  name: string;
  kind: 'entity' | 'select' | 'type';
}

/** The entities and types in the schema's scope, then those of all other schemas. */
export function typeChoicesFor(compilation: Compilation, schemaName: string): TypeChoice[] {
  const known = new Map<NamedType, string>();
  for (const { declaration, name } of compilation.schemaNamed(schemaName)?.scope.values() ?? []) {
    if (declaration.kind === 'entity' || declaration.kind === 'type') known.set(declaration, name);
  }
  for (const declaration of compilation.schemas.flatMap(({ declarations }) => declarations)) {
    if ((declaration.kind !== 'entity' && declaration.kind !== 'type') || known.has(declaration)) continue;
    known.set(declaration, `${declaration.schema.name}.${declaration.name}`);
  }
  return [...known].map(([named, name]) => ({ name, kind: kindOf(named) }));
}

/** The facts about a declaration that decide which edits the canvas offers for its symbol. */
export interface Linkable {
  kind: TypeChoice['kind'] | 'other';
  /** An entity's supertypes or a select's members, as its text names them. */
  links: string[];
  /** An entity's attributes, inherited ones included, as a UNIQUE rule names them. */
  attributes: string[];
  ruleLabels: string[];
}

export function linkableAt(compilation: Compilation, path: DeclarationPath): Linkable {
  const meaning = meaningAtPath(compilation, path);
  if (meaning?.kind !== 'entity' && meaning?.kind !== 'type')
    return { kind: 'other', links: [], attributes: [], ruleLabels: [] };
  const rules = [...(meaning.kind === 'entity' ? meaning.uniqueRules : []), ...meaning.whereRules];
  const common = { kind: kindOf(meaning), ruleLabels: rules.flatMap(({ label }) => label ?? []) };
  if (meaning.kind === 'type') {
    const members = meaning.underlying.kind === 'select' ? meaning.underlying.members : [];
    return { ...common, links: members.map(({ text }) => text), attributes: [] };
  }
  const { slots, derived, inverses } = viewOf(meaning.schema).typeOf(meaning);
  return {
    ...common,
    links: meaning.subtypeOf.map(({ text }) => text),
    attributes: [...slots, ...derived, ...inverses].map(({ name }) => (name.includes('.') ? `SELF\\${name}` : name)),
  };
}

function kindOf(named: NamedType): TypeChoice['kind'] {
  return named.kind === 'type' && named.underlying.kind === 'select' ? 'select' : named.kind;
}

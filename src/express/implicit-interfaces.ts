/** What comes along with the declarations that a schema interfaces (ISO 10303-11, 11.4). */
import type { Declaration, DefinedType, NamedType, Reference, Schema } from './model.ts';
import { forEachReference, subtypesIn, type ReferenceTarget } from './references.ts';
import { baseOf, constructedTypeOf } from './types.ts';

/** The schema itself, and all that it imports directly or through others, nearest first. */
export function importClosureOf(schema: Schema): Schema[] {
  return importClosureOfAll([schema]);
}

export function importClosureOfAll(schemas: readonly Schema[]): Schema[] {
  const closure = new Set(schemas);
  for (const { interfaces } of closure) {
    for (const { schema: imported } of interfaces) if (imported.target) closure.add(imported.target);
  }
  return [...closure];
}

/** The schema's own declarations, and those that it interfaces explicitly or implicitly. */
export function reachableDeclarations(schema: Schema): Set<Declaration> {
  const reached = new Set([...schema.scope.values()].map(({ declaration }) => declaration));
  if (schema.interfaces.length === 0) return reached;

  const declarations = importClosureOf(schema).flatMap((imported) => imported.declarations);
  const topLevel = new Set<ReferenceTarget | undefined>(declarations);
  const pending = [...reached];
  const reach = (declaration: Declaration): void => {
    if (!reached.has(declaration)) pending.push(declaration);
    reached.add(declaration);
  };
  do {
    for (const declaration of pending) {
      for (const needed of needsOf(declaration)) if (topLevel.has(needed)) reach(needed as Declaration);
    }
    pending.length = 0;
    for (const declaration of declarations) followersOf(declaration, reached).forEach(reach);
  } while (pending.length > 0);
  return reached;
}

/**
 * The declarations that this one needs. Its subtypes and select members are left out, since they must be interfaced
 * explicitly.
 */
function needsOf(declaration: Declaration): (ReferenceTarget | undefined)[] {
  const optional = new Set<Reference<ReferenceTarget>>(optionalReferencesOf(declaration));
  const needs: (ReferenceTarget | undefined)[] = [];
  forEachReference(declaration, (reference) => {
    if (!optional.has(reference))
      needs.push(reference.target?.kind === 'item' ? reference.target.owner : reference.target);
  });
  return needs;
}

function optionalReferencesOf(declaration: Declaration): Reference<NamedType>[] {
  if (declaration.kind === 'entity') return subtypesIn(declaration.supertypeOf);
  if (declaration.kind === 'constraint') return [...declaration.totalOver, ...subtypesIn(declaration.expression)];
  return declaration.kind === 'type' && declaration.underlying.kind === 'select' ? declaration.underlying.members : [];
}

/**
 * The declarations that become interfaced because of those reached: a constraint or rule on them, or a nested select
 * that holds one.
 */
function followersOf(declaration: Declaration, reached: ReadonlySet<Declaration>): Declaration[] {
  const isReached = ({ target }: Reference<Declaration>): boolean => target !== undefined && reached.has(target);
  if (declaration.kind === 'constraint') return isReached(declaration.for) ? [declaration] : [];
  if (declaration.kind === 'rule') return declaration.for.every(isReached) ? [declaration] : [];
  if (declaration.kind !== 'type' || !reached.has(declaration)) return [];
  return listedMembersOf(declaration).filter((member) => member.kind === 'type' && holdsAny(member, reached));
}

function holdsAny(select: DefinedType, reached: ReadonlySet<Declaration>): boolean {
  const nested = new Set([select]);
  for (const type of nested) {
    const constructed = constructedTypeOf(type);
    if (!constructed) continue;
    const base = baseOf(constructed);
    if (base) nested.add(base);
    for (const member of listedMembersOf(constructed)) {
      if (reached.has(member)) return true;
      if (member.kind === 'type') nested.add(member);
    }
  }
  return false;
}

function listedMembersOf({ underlying }: DefinedType): NamedType[] {
  return underlying.kind === 'select' ? underlying.members.flatMap((member) => member.target ?? []) : [];
}

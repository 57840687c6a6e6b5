/** The first pass over declarations: names of types and entities, which everything later relies on. */
import type { Declaration, DefinedType, Entity, Reference, Type } from '../model.ts';
import { subtypesIn } from '../references.ts';
import { innermostTypeOf } from '../types.ts';
import { append } from '../../collections/maps.ts';
import type { Scope } from './scope.ts';

const NAMED_TYPE = ['entity', 'type'] as const;

export function bindTypeNames(declaration: Declaration, scope: Scope): void {
  const bindEntities = (references: readonly (Reference<Entity> | undefined)[]): void => {
    for (const reference of references) if (reference) scope.bind(reference, ['entity']);
  };
  switch (declaration.kind) {
    case 'entity':
      bindEntities([...subtypesIn(declaration.supertypeOf), ...declaration.subtypeOf]);
      for (const attribute of declaration.attributes) {
        bindType(attribute.type, scope);
        bindEntities([attribute.redeclares?.entity, attribute.kind === 'inverse' ? attribute.for.entity : undefined]);
        scope.resolution.attributeKeys.add(attribute.key);
      }
      for (const rule of declaration.uniqueRules) bindEntities(rule.attributes.map(({ entity }) => entity));
      return;
    case 'type':
      return bindUnderlyingType(declaration, scope);
    case 'constraint':
      return bindEntities([declaration.for, ...declaration.totalOver, ...subtypesIn(declaration.expression)]);
    case 'constant':
      return bindType(declaration.type, scope);
    case 'function':
    case 'procedure':
    case 'rule':
      if (declaration.kind === 'rule') bindEntities(declaration.for);
      else for (const { type } of declaration.parameters) bindType(type!, scope);
      if (declaration.kind === 'function') bindType(declaration.returns, scope);
      for (const { type } of declaration.locals) bindType(type!, scope);
  }
}

function bindType(type: Type, scope: Scope): void {
  const innermost = innermostTypeOf(type);
  if (innermost.kind === 'named') scope.bind(innermost.reference, NAMED_TYPE);
}

function bindUnderlyingType({ underlying }: DefinedType, scope: Scope): void {
  if (underlying.kind !== 'select' && underlying.kind !== 'enumeration') return bindType(underlying, scope);
  if (underlying.kind === 'select') for (const member of underlying.members) scope.bind(member, NAMED_TYPE);
  const { basedOn, kind } = underlying;
  const base = basedOn && scope.bind(basedOn, ['type'])?.underlying;
  if (!base || scope.resolution.damaged.has(basedOn.target!)) return;
  if (base.kind !== kind) {
    scope.report(basedOn, 'type', `${basedOn.text} is no ${kind}, so this type cannot be BASED_ON it`);
    basedOn.target = undefined;
  } else if (!base.extensible) {
    scope.report(basedOn, 'type', `${basedOn.text} is not EXTENSIBLE, so no type can be BASED_ON it`);
  }
}

/** The reference by which a type is defined on, or based on, another. */
function foundationOf({ underlying }: DefinedType): Reference<Entity | DefinedType> | undefined {
  if (underlying.kind === 'select' || underlying.kind === 'enumeration') return underlying.basedOn;
  return underlying.kind === 'named' ? underlying.reference : undefined;
}

/** Cuts each circle of types that are defined on one another, and records which types extend which. */
export function linkTypes(types: ReadonlyMap<DefinedType, Scope>): void {
  const settled = new Set<DefinedType>();
  for (const first of types.keys()) {
    const path = new Set<DefinedType>();
    for (
      let type: Entity | DefinedType | undefined = first;
      type?.kind === 'type' && types.has(type) && !settled.has(type);
    ) {
      path.add(type);
      const foundation = foundationOf(type);
      const scope = types.get(type)!;
      if (foundation?.target?.kind === 'type' && path.has(foundation.target)) {
        scope.report(foundation, 'cycle', `this type is defined in terms of itself, through ${foundation.text}`);
        foundation.target = undefined;
      }
      if (foundation?.target?.kind === 'type' && type.underlying.kind !== 'named') {
        append(scope.resolution.extensions, foundation.target, type);
      }
      type = foundation?.target;
    }
    for (const type of path) settled.add(type);
  }
}

/** What a named type can hold. */
import type { EntityType, EffectiveAttribute } from '../express/entity-type.ts';
import type { DefinedType, Entity, NamedType, Type } from '../express/model.ts';
import { constructedTypeOf, definitionChainOf, fundamentalTypeOf } from '../express/types.ts';
import type { SchemaView } from '../express/view.ts';

export function isSelect(type: NamedType | undefined): boolean {
  return type?.kind === 'type' && constructedTypeOf(type)?.underlying.kind === 'select';
}

/** Whether a reference to an instance of `candidate` is a value of `type`. For an aggregate, pass its element type. */
export function entityFits(view: SchemaView, candidate: Entity | EntityType, type: Type | NamedType): boolean {
  const instanceType = 'kind' in candidate ? view.typeOf(candidate) : candidate;
  switch (type.kind) {
    case 'entity':
      return instanceType.has(type);
    case 'type':
      if (isSelect(type)) return view.choicesOf(type).entities.some((entity) => instanceType.has(entity));
      return type.underlying.kind === 'named' && entityFits(view, instanceType, type.underlying);
    case 'named':
      return type.reference.target !== undefined && entityFits(view, instanceType, type.reference.target);
    case 'generic':
      return true;
    case 'simple':
    case 'aggregate':
      return false;
  }
}

/** The type itself and, if it is a select, its members at any depth. */
export function nestedIn(view: SchemaView, select: DefinedType): Set<NamedType> {
  const reached = new Set<NamedType>([select]);
  for (const type of reached) if (type.kind === 'type') for (const member of view.membersOf(type)) reached.add(member);
  return reached;
}

/** Whether a value that names `named` as its type is a value of the select: a member, or a type defined on one. */
export function selectTakes(view: SchemaView, select: DefinedType, named: DefinedType): boolean {
  const reached = nestedIn(view, select);
  // A select is never named in a file, but a type that is defined on one may be (ISO 10303-21, 12.1.8).
  return named.underlying.kind !== 'select' && definitionChainOf(named).some((type) => reached.has(type));
}

/** The type and, while it is an aggregate, its element type, each seen through defined types. */
export function layersOf(type: Type): Type[] {
  const layers = new Set([fundamentalTypeOf(type)]);
  for (const layer of layers) if (layer.kind === 'aggregate') layers.add(fundamentalTypeOf(layer.element));
  return [...layers];
}

export function isSelectType(type: Type): boolean {
  return type.kind === 'named' && isSelect(type.reference.target);
}

/**
 * A redeclaration does not change how a value is written, so one that narrows a select leaves the type's name on it.
 */
export function writtenTypeOf({ origin, type }: EffectiveAttribute): Type {
  const holdsSelect = (declared: Type): boolean => layersOf(declared).some(isSelectType);
  return origin.type !== type && holdsSelect(origin.type) && !holdsSelect(type) ? origin.type : type;
}

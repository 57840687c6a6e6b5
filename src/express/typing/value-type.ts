/** What the type checker knows about the value of an expression. */
import { remember } from '../../collections/maps.ts';
import type { AggregateType, DefinedType, Entity, NamedType, SimpleTypeName, Type } from '../model.ts';
import { printType } from '../print-expression.ts';
import { baseOf, constructedTypeOf, fundamentalTypeOf } from '../types.ts';

export type ValueType = SingleType | UnionType;

/** Defined types are looked through, so `TYPE length = REAL` is a number. `declared` keeps the name for messages. */
export type SingleType = { declared?: Type | NamedType } & (
  | /** GENERIC, `?`, an extensible select, or whatever an earlier fault has left unknown. It fits everywhere. */
    { kind: 'any' }
  | { kind: 'number' | 'string' | 'binary' | 'logical'; name: SimpleTypeName }
  /**
   * `bareItem` is the key of an item written without its type. Other enumerations may have an item of that name too.
   */
  | { kind: 'enumeration'; type: DefinedType; bareItem?: string }
  /** Without `entity` it is an instance of any entity. */
  | { kind: 'entity'; entity?: Entity }
  | {
      kind: 'aggregate';
      aggregation: AggregateType['aggregation'];
      /** The type of each group of elements: one for a declared aggregate, and three for `[1, 'a'] + x`. */
      parts: readonly ValueType[];
      bounds?: AggregateType['bounds'];
      /** Set on the results of TYPEOF and ROLESOF, whose strings name types and attributes. */
      holds?: 'type names' | 'role names';
      /** The argument of TYPEOF. */
      subject?: ValueType;
    }
);

/** A value that has one of several types, as that of a select does. */
interface UnionType {
  kind: 'union';
  declared?: Type | NamedType;
  members: readonly SingleType[];
}

export type ValueKind = Exclude<SingleType['kind'], 'any'>;
export type AggregateValueType = Extract<SingleType, { kind: 'aggregate' }>;

export const ANY: SingleType = { kind: 'any' };
export const ANY_ENTITY: SingleType = { kind: 'entity' };

export const SIMPLE: Record<SimpleTypeName, SingleType> = {
  BINARY: { kind: 'binary', name: 'BINARY' },
  BOOLEAN: { kind: 'logical', name: 'BOOLEAN' },
  INTEGER: { kind: 'number', name: 'INTEGER' },
  LOGICAL: { kind: 'logical', name: 'LOGICAL' },
  NUMBER: { kind: 'number', name: 'NUMBER' },
  REAL: { kind: 'number', name: 'REAL' },
  STRING: { kind: 'string', name: 'STRING' },
};

export function aggregateWith(aggregation: AggregateType['aggregation'], ...parts: ValueType[]): AggregateValueType {
  return { kind: 'aggregate', aggregation, parts };
}

export function alternativesOf(type: ValueType): readonly SingleType[] {
  return type.kind === 'union' ? type.members : [type];
}

export function unionOf(types: readonly ValueType[]): ValueType {
  if (types.length === 1) return types[0]!;
  const members = [...new Set(types.flatMap(alternativesOf))];
  if (members.length === 0 || members.some(({ kind }) => kind === 'any')) return ANY;
  return members.length === 1 ? members[0]! : { kind: 'union', members };
}

/** Whether a value of the type may be of this kind. */
export function mayBe(type: ValueType, kind: ValueKind): boolean {
  if (type.kind === 'union') return type.members.some((member) => member.kind === kind);
  return type.kind === kind || type.kind === 'any';
}

/** The type of the elements, if the value is an aggregate. */
export function elementOf(type: ValueType): ValueType {
  if (type.kind !== 'union') return type.kind === 'aggregate' ? unionOf(type.parts) : ANY;
  return unionOf(type.members.flatMap((member) => (member.kind === 'aggregate' ? member.parts : [])));
}

const known = new WeakMap<Type | NamedType, ValueType>();

export function valueTypeOf(type: Type): ValueType {
  switch (type.kind) {
    case 'simple':
      return SIMPLE[type.name];
    case 'generic':
      return type.entityOnly ? ANY_ENTITY : ANY;
    case 'named':
      return type.reference.target ? valueTypeNamed(type.reference.target) : ANY;
    case 'aggregate':
      return remember(known, type, () => declaredAggregate(type));
  }
}

/** The element type is worked out on first use, because a type may hold itself: `TYPE tree = LIST OF tree`. */
function declaredAggregate(type: AggregateType, declared: Type | NamedType = type): SingleType {
  return {
    kind: 'aggregate',
    aggregation: type.aggregation,
    bounds: type.bounds,
    declared,
    get parts() {
      return [valueTypeOf(type.element)];
    },
  };
}

export function valueTypeNamed(named: NamedType): ValueType {
  return remember(known, named, (): ValueType => {
    if (named.kind === 'entity') return { kind: 'entity', entity: named, declared: named };
    const constructed = constructedTypeOf(named);
    if (constructed?.underlying.kind === 'select') return { ...selectedBy(constructed), declared: named };
    if (constructed) return { kind: 'enumeration', type: constructed, declared: named };
    const fundamental = fundamentalTypeOf(named.underlying as Type);
    if (fundamental.kind === 'aggregate') return declaredAggregate(fundamental, named);
    return fundamental.kind === 'simple' ? { ...SIMPLE[fundamental.name], declared: named } : ANY;
  });
}

/** The members of a select, with those of its bases and of the selects nested in it. */
function selectedBy(outermost: DefinedType): ValueType {
  const members: ValueType[] = [];
  const selects = new Set([outermost]);
  for (const select of selects) {
    let isExtensible = false;
    let holdsOnlyEntities = false;
    for (let part: DefinedType | undefined = select; part?.underlying.kind === 'select'; part = baseOf(part)) {
      const { extensible, genericEntity, basedOn } = part.underlying;
      isExtensible ||= (extensible && part === select) || (basedOn !== undefined && !basedOn.target);
      holdsOnlyEntities ||= genericEntity;
      for (const { target } of part.underlying.members) {
        const nested = target?.kind === 'type' ? constructedTypeOf(target) : undefined;
        if (nested?.underlying.kind === 'select') selects.add(nested);
        else members.push(target ? valueTypeNamed(target) : ANY);
      }
    }
    if (isExtensible) members.push(holdsOnlyEntities ? ANY_ENTITY : ANY);
  }
  const union = unionOf(members);
  return union.kind === 'any' ? ANY : { kind: 'union', members: alternativesOf(union) };
}

const MOST_ALTERNATIVES_SHOWN = 3;

/** The type as EXPRESS writes it, such as `SET OF person`. */
function typeName(type: ValueType): string {
  const { declared } = type;
  if (declared) return 'key' in declared ? declared.name : printType(declared);
  switch (type.kind) {
    case 'any':
      return 'GENERIC';
    case 'entity':
      return 'entity instance';
    case 'enumeration':
      return type.type.name;
    case 'aggregate':
      return `${type.aggregation} OF ${typeName(elementOf(type))}`;
    case 'union': {
      const names = [...new Set(type.members.map(typeName))];
      const shown = names.slice(0, MOST_ALTERNATIVES_SHOWN).join(' or ');
      return names.length > MOST_ALTERNATIVES_SHOWN ? `${shown} or another type` : shown;
    }
    default:
      return type.name;
  }
}

/** The type's name with its article, such as `an INTEGER`. */
export function aValueOf(type: ValueType): string {
  const name = typeName(type);
  return `${/^(?:[aeio]|u(?!ni|s))/i.test(name) ? 'an' : 'a'} ${name}`;
}

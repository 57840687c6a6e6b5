/** Specialization of declared types (9.2.7). A type that an error elsewhere has left unknown is accepted. */
import { remember } from '../../collections/maps.ts';
import type { AggregateType, DefinedType, Entity, NamedType, SimpleType, Type } from '../model.ts';
import { baseOf, constructedTypeOf, definitionChainOf, fundamentalTypeOf, literalBound } from '../types.ts';
import type { Choices, Resolution } from './resolution.ts';

/** What a select holds in any of the schemas being compiled, nested selects opened. Undefined for other types. */
export function choicesOf(type: DefinedType, resolution: Resolution): Choices | undefined {
  const select = constructedTypeOf(type);
  if (select?.underlying.kind !== 'select') return undefined;
  return remember(resolution.choices, select, () => gatherChoices(select, resolution));
}

function gatherChoices(outermost: DefinedType, resolution: Resolution): Choices {
  const choices: Choices = { members: new Set(), open: false };
  const selects = new Set([outermost]);
  for (const select of selects) {
    for (const extension of resolution.extensions.get(select) ?? []) selects.add(extension);
    for (let part: DefinedType | undefined = select; part?.underlying.kind === 'select'; part = baseOf(part)) {
      const { extensible, basedOn, members } = part.underlying;
      choices.open ||= (extensible && part === select) || (basedOn !== undefined && !basedOn.target);
      for (const { target } of members) {
        const nested = target?.kind === 'type' ? constructedTypeOf(target) : undefined;
        if (nested?.underlying.kind === 'select') selects.add(nested);
        else if (target) choices.members.add(target);
        else choices.open = true;
      }
    }
  }
  return choices;
}

/** Whether `narrow` is `wide` or a specialization of it (9.2.7). */
export function specializes(narrow: Type, wide: Type, resolution: Resolution, depth = 0): boolean {
  // Types that hold themselves, such as `TYPE t = LIST OF t`, would never end.
  if (depth > 20) return true;
  if (narrow.kind === 'named' && wide.kind === 'named' && narrow.reference.target === wide.reference.target)
    return true;
  const [from, to] = [fundamentalTypeOf(narrow), fundamentalTypeOf(wide)];
  if (isUnknown(from) || isUnknown(to)) return true;
  const recurse = (inner: Type, outer: Type): boolean => specializes(inner, outer, resolution, depth + 1);

  const narrowChoices = selectChoices(from, resolution);
  if (narrowChoices) return [...narrowChoices.members].every((member) => recurse(typeNaming(member), wide));
  const wideChoices = selectChoices(to, resolution);
  const entity = from.kind === 'named' && from.reference.target?.kind === 'entity' ? from.reference.target : undefined;
  if (wideChoices && entity?.lineage.some((ancestor) => wideChoices.members.has(ancestor))) return true;
  if (wideChoices)
    return wideChoices.open || [...wideChoices.members].some((member) => recurse(narrow, typeNaming(member)));

  switch (to.kind) {
    case 'generic':
      return !to.entityOnly || entity !== undefined;
    case 'simple':
      return from.kind === 'simple' && specializesSimple(from, to);
    case 'aggregate':
      return from.kind === 'aggregate' && specializesAggregation(from, to) && recurse(from.element, to.element);
    case 'named':
      return from.kind === 'named' && specializesNamed(from.reference.target!, to.reference.target!, resolution);
  }
}

/** Whether a value of the type can be, or can hold, an instance of the entity. */
export function canReferTo(type: Type, entity: Entity, resolution: Resolution): boolean {
  const types = [type];
  const seen = new Set<Type | NamedType>();
  for (const written of types) {
    const current = fundamentalTypeOf(written);
    const target = current.kind === 'named' ? current.reference.target : undefined;
    if (seen.has(target ?? current)) continue;
    seen.add(target ?? current);
    const choices = selectChoices(current, resolution);
    if (isUnknown(current) || current.kind === 'generic' || choices?.open) return true;
    if (target?.kind === 'entity' && (areRelated(target, entity) || resolution.isIncomplete(entity))) return true;
    if (current.kind === 'aggregate') types.push(current.element);
    for (const member of choices?.members ?? []) types.push(typeNaming(member));
  }
  return false;
}

function areRelated(a: Entity, b: Entity): boolean {
  return a.lineage.some((ancestor) => b.lineage.includes(ancestor));
}

export function typeNaming(target: NamedType): Type {
  return {
    kind: 'named',
    reference: { text: target.name, key: target.key, start: 0, end: 0, target },
    start: 0,
    end: 0,
  };
}

function isUnknown(type: Type): boolean {
  return type.kind === 'named' ? !type.reference.target : type.kind === 'generic' && !type.entityOnly;
}

function selectChoices(type: Type, resolution: Resolution): Choices | undefined {
  return type.kind === 'named' && type.reference.target?.kind === 'type'
    ? choicesOf(type.reference.target, resolution)
    : undefined;
}

function specializesNamed(narrow: NamedType, wide: NamedType, resolution: Resolution): boolean {
  if (narrow.kind === 'entity')
    return wide.kind === 'entity' && (narrow.lineage.includes(wide) || resolution.isIncomplete(narrow));
  for (let type = definitionChainOf(narrow).at(-1); type; type = baseOf(type)) if (type === wide) return true;
  return false;
}

const WIDER_SIMPLE_TYPES: Partial<Record<SimpleType['name'], SimpleType['name'][]>> = {
  INTEGER: ['REAL', 'NUMBER'],
  REAL: ['NUMBER'],
  BOOLEAN: ['LOGICAL'],
};

export function specializesSimple(narrow: SimpleType, wide: SimpleType): boolean {
  if (narrow.name !== wide.name) return WIDER_SIMPLE_TYPES[narrow.name]?.includes(wide.name) ?? false;
  if (!wide.width || wide.name === 'REAL') return true;
  const [width, limit] = [narrow.width ? literalBound(narrow.width) : Infinity, literalBound(wide.width)];
  if (width === undefined || limit === undefined) return true;
  return wide.fixed ? narrow.fixed && width === limit : width <= limit;
}

export function specializesAggregation(narrow: AggregateType, wide: AggregateType): boolean {
  if (wide.aggregation === 'AGGREGATE') return true;
  if (narrow.aggregation !== wide.aggregation && !(narrow.aggregation === 'SET' && wide.aggregation === 'BAG'))
    return false;
  if ((narrow.optional && !wide.optional) || (wide.unique && !narrow.unique)) return false;
  if (!wide.bounds) return true;
  const lower = narrow.bounds ? literalBound(narrow.bounds.lower) : 0;
  const upper = narrow.bounds ? literalBound(narrow.bounds.upper) : Infinity;
  const [least, most] = [literalBound(wide.bounds.lower), literalBound(wide.bounds.upper)];
  // An ARRAY's bounds are its indices, and so fix its size.
  if (wide.aggregation === 'ARRAY' && narrow.bounds)
    return (lower ?? least) === (least ?? lower) && (upper ?? most) === (most ?? upper);
  return !((lower ?? Infinity) < (least ?? -Infinity) || (upper ?? -Infinity) > (most ?? Infinity));
}

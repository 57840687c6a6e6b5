import type { AggregateType, DefinedType, Entity, SimpleType, Type } from '../../../../express/model.ts';
import { constructedTypeOf, fundamentalTypeOf, literalBound } from '../../../../express/types.ts';
import type { SchemaView } from '../../../../express/view.ts';
import { quickEntryFor } from '../../../../library/data-entry.ts';

export type ScalarKind = 'string' | 'integer' | 'real' | 'number' | 'binary';

/** What a form needs to know of a type in order to edit its values. Plain data, for the page. */
export type FieldType =
  | { kind: ScalarKind }
  | { kind: 'logical'; unknown: boolean }
  | { kind: 'enumeration'; items: string[] }
  | ReferenceType
  | SelectFieldType
  | AggregateFieldType
  /** A type that no value can be entered for, with the reason. */
  | { kind: 'closed'; reason: string };

export interface ReferenceType {
  kind: 'reference';
  /** Their subtypes fit too. */
  entities: string[];
  /** What can be typed in place of choosing an instance, if the library has a quick entry for these entities. */
  placeholder: string | undefined;
}

/** A select that can hold more than references. */
export interface SelectFieldType {
  kind: 'select';
  reference: ReferenceType | undefined;
  /** The defined types that a value can be wrapped in. */
  choices: { name: string; type: FieldType }[];
}

export interface AggregateFieldType {
  kind: 'aggregate';
  ordered: boolean;
  /** An array's members are known by their indexes, so one that goes leaves a gap. */
  indexed: boolean;
  /** The index of the first member. */
  first: number;
  /** Bounds on the number of members. One that is not a plain number is left to validation. */
  least: number;
  most: number;
  member: FieldType;
}

export function fieldTypeOf(view: SchemaView, type: Type): FieldType {
  return new FieldTypes(view).of(type);
}

class FieldTypes {
  /** A select can hold an aggregate of itself. The result is then cyclic too, which a worker's message can carry. */
  private readonly selects = new Map<DefinedType, SelectFieldType>();

  constructor(private readonly view: SchemaView) {}

  of(declared: Type): FieldType {
    const type = fundamentalTypeOf(declared);
    switch (type.kind) {
      case 'simple':
        return simpleFieldType(type);
      case 'aggregate':
        return this.ofAggregate(type);
      case 'generic':
        return this.ofEntities(this.view.entities.filter((entity) => entity.supertypes.length === 0));
      case 'named': {
        const { target, text } = type.reference;
        if (!target) return { kind: 'closed', reason: `The schema does not declare ${text}.` };
        return target.kind === 'entity' ? this.ofEntities([target]) : this.ofDefined(target);
      }
    }
  }

  private ofDefined(type: DefinedType): FieldType {
    const { underlying } = constructedTypeOf(type) ?? type;
    if (underlying.kind === 'select') return this.ofSelect(type);
    if (underlying.kind !== 'enumeration') return this.of(underlying);
    return { kind: 'enumeration', items: this.view.itemsOf(type).map((item) => item.name) };
  }

  private ofEntities(entities: readonly Entity[]): ReferenceType {
    const placeholder = quickEntryFor(this.view, entities)?.placeholder;
    return { kind: 'reference', entities: entities.map((entity) => this.view.nameOf(entity)), placeholder };
  }

  private ofSelect(type: DefinedType): FieldType {
    const known = this.selects.get(type);
    if (known) return known;
    const { entities, types } = this.view.choicesOf(type);
    const reference = entities.length > 0 ? this.ofEntities(entities) : undefined;
    if (types.length === 0)
      return reference ?? { kind: 'closed', reason: `The select ${type.name} has no member in ${this.view.name}.` };
    const select: SelectFieldType = { kind: 'select', reference, choices: [] };
    this.selects.set(type, select);
    select.choices = types.map((choice) => ({ name: this.view.nameOf(choice), type: this.ofDefined(choice) }));
    return select;
  }

  private ofAggregate({ aggregation, bounds, element }: AggregateType): AggregateFieldType {
    const lower = bounds && literalBound(bounds.lower);
    const upper = bounds && literalBound(bounds.upper);
    const member = this.of(element);
    if (aggregation !== 'ARRAY') {
      const ordered = aggregation === 'LIST';
      return {
        kind: 'aggregate',
        ordered,
        indexed: false,
        first: 1,
        least: lower ?? 0,
        most: upper ?? Infinity,
        member,
      };
    }
    const size = lower === undefined || upper === undefined ? undefined : upper - lower + 1;
    return {
      kind: 'aggregate',
      ordered: true,
      indexed: true,
      first: lower ?? 1,
      least: size ?? 0,
      most: size ?? Infinity,
      member,
    };
  }
}

const SIMPLE_KINDS = {
  STRING: 'string',
  INTEGER: 'integer',
  REAL: 'real',
  NUMBER: 'number',
  BINARY: 'binary',
} as const;

function simpleFieldType({ name }: SimpleType): FieldType {
  return name === 'BOOLEAN' || name === 'LOGICAL'
    ? { kind: 'logical', unknown: name === 'LOGICAL' }
    : { kind: SIMPLE_KINDS[name] };
}

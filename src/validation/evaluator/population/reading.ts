/**
 * Converts a dataset's values to data. A value that does not fit its type reads as `?`, and the structure checks report
 * it.
 */
import { isAggregate, isKind, type Value } from '../../../dataset/value.ts';
import { remember } from '../../../collections/maps.ts';
import type { AggregateType, DefinedType, SimpleTypeName, Type } from '../../../express/model.ts';
import { constructedTypeOf } from '../../../express/types.ts';
import { Aggregate } from '../values/aggregate.ts';
import { giveUp } from '../budget.ts';
import { compileForm, hasComputedBounds } from '../compiler/coercion.ts';
import {
  Bits,
  SelectValue,
  DefinedValue,
  ItemValue,
  Real,
  UNKNOWN,
  plain,
  type Datum,
  type EntityValue,
} from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';
import { Frame, FrameLayout } from '../compiler/frame.ts';

/** `owner` is the instance that has the value. It is SELF in the expressions of the type's bounds. */
type Read = (value: Value, owner: EntityValue) => Datum;

const LOGICALS = new Map([
  ['T', true],
  ['F', false],
  ['U', UNKNOWN],
]);

const readLogical: Read = (value) => (isKind(value, 'enumeration') ? LOGICALS.get(value.item) : undefined);
/** A NUMBER that is redeclared as INTEGER is still written with a decimal point. */
const readInteger: Read = (value) =>
  isKind(value, 'integer') ? value.value : Number.isInteger(value) ? (value as number) : undefined;

const SIMPLE_READERS: Record<SimpleTypeName, Read> = {
  BINARY: (value) => (isKind(value, 'binary') ? new Bits(value.bits) : undefined),
  BOOLEAN: readLogical,
  INTEGER: readInteger,
  LOGICAL: readLogical,
  NUMBER: (value, owner) => (typeof value === 'number' ? new Real(value) : readInteger(value, owner)),
  REAL: (value) =>
    typeof value === 'number' ? new Real(value) : isKind(value, 'integer') ? new Real(value.value) : undefined,
  STRING: (value) => (typeof value === 'string' ? value : undefined),
};

export class Readers {
  private readonly byType = new Map<Type | DefinedType, Read>();
  private readonly byName = new Map<string, Read>();

  constructor(private readonly evaluator: Evaluator) {}

  of(type: Type): Read {
    return this.byType.get(type) ?? remember(this.byType, type, () => this.withNames(this.compile(type)));
  }

  /** Edition 3 of Part 21 lets a name stand for a value: that of a constant, or of something in another file. */
  private withNames(read: Read): Read {
    return (value, owner) => {
      const datum = read(value, owner);
      if (datum !== undefined || !isKind(value, 'verbatim')) return datum;
      const constant = this.evaluator.view.declarationNamed(value.text.slice(1));
      if (constant?.kind === 'constant') return this.evaluator.constant(constant);
      return giveUp(`it needs the value of ${value.text}, which is not in the file`);
    };
  }

  private compile(type: Type): Read {
    switch (type.kind) {
      case 'simple':
        return SIMPLE_READERS[type.name];
      case 'named':
        return type.reference.target?.kind === 'type' ? this.ofDefined(type.reference.target) : this.readChoice;
      case 'aggregate':
        return this.compileAggregate(type);
      case 'generic':
        return this.readChoice;
    }
  }

  /** Reads what a select can hold: a reference, or a value that names its type. */
  private readonly readChoice: Read = (value, owner) => {
    if (isKind(value, 'reference'))
      return this.evaluator.population.instanceWithId(value.id) ?? this.missingInstance(value.id);
    if (!isKind(value, 'typed')) return undefined;
    const read = remember(this.byName, value.type, () => {
      const type = this.evaluator.view.typeNamed(value.type);
      return type ? this.ofDefined(type) : () => undefined;
    });
    const datum = read(value.value, owner);
    return datum instanceof DefinedValue ? new SelectValue(datum.type, datum.value) : datum;
  };

  /** A faulty reference has an error of its own. One that is legal but cannot be followed ends the evaluation. */
  private missingInstance(id: number): undefined {
    const { dataset } = this.evaluator;
    const index = dataset.indexOf(id);
    if (index < 0 && dataset.sections.externalIds.has(id)) giveUp(`it needs #${id}, which is in another file`);
    const misfit = index < 0 ? undefined : dataset.bindingAt(index).misfit;
    if (misfit?.severity === 'warning' || misfit?.code === 'not-evaluated')
      giveUp(`it needs #${id}, which is outside the schema`);
  }

  private ofDefined(type: DefinedType): Read {
    return remember(this.byType, type, () => {
      const constructed = constructedTypeOf(type);
      if (constructed)
        return constructed.underlying.kind === 'select' ? this.readChoice : this.compileEnumeration(type, constructed);
      const read = this.of(type.underlying as Type);
      if (read === this.readChoice) return read;
      return (value, owner) => {
        const datum = read(value, owner);
        return datum === undefined ? undefined : new DefinedValue(type, plain(datum));
      };
    });
  }

  private compileEnumeration(type: DefinedType, enumeration: DefinedType): Read {
    const names = this.evaluator.view.itemsOf(type).map((item) => item.key.toUpperCase());
    const items = new Map(names.map((name) => [name, new DefinedValue(type, new ItemValue(name, enumeration))]));
    return (value) => (isKind(value, 'enumeration') ? items.get(value.item) : undefined);
  }

  private compileAggregate(type: AggregateType): Read {
    const formIn = compileForm(type, new FrameLayout(this.evaluator));
    const fixedForm = hasComputedBounds(type) ? undefined : formIn(new Frame(undefined));
    // Compiled late, since a type may hold aggregates of itself.
    let readMember: Read | undefined;
    return (value, owner) => {
      if (!isAggregate(value)) return undefined;
      const read = (readMember ??= this.of(type.element));
      const members = new Array<Datum>(value.length);
      for (let at = 0; at < value.length; at++) members[at] = read(value[at]!, owner);
      return new Aggregate(fixedForm ?? formIn(new Frame(owner)), members);
    };
  }
}

/** Whether a value is of a type, WHERE rules apart. */
import type { Dataset } from '../../dataset/dataset.ts';
import { externalValueIdsOf } from '../../dataset/sections.ts';
import { isAggregate, isKind, type Value } from '../../dataset/value.ts';
import type { EntityType } from '../../express/entity-type.ts';
import { remember } from '../../collections/maps.ts';
import type { AggregateType, DefinedType, NamedType, SimpleType, Type } from '../../express/model.ts';
import { constructedTypeOf, definitionChainOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Severity } from '../../text/diagnostic.ts';
import { NotEvaluated } from '../evaluator/budget.ts';
import { charactersOf } from '../evaluator/compiler/built-ins.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import { valueOf } from '../evaluator/population/writing.ts';
import { EntityValue } from '../evaluator/values/datum.ts';
import { entityFits, isSelect, selectTakes } from '../fitting.ts';
import { range, withArticle } from '../wording.ts';
import { compileBounds, compileWidth, type Bounds } from './bounds.ts';
import { describeConstructed, describeType, describeValue } from './descriptions.ts';
import { repeatIn } from './repeats.ts';

export interface ValueFault {
  readonly severity: Severity;
  readonly code: string;
  /** Where in the attribute: `[2][1]`. */
  readonly path: string;
  /** Follows the attribute's name. */
  readonly message: string;
}

/** Gives nothing if all is well. `owner` is the index of the instance that has the value. */
export type ValueCheck = (value: Value, owner: number) => ValueFault[] | undefined;

/** An aggregate's later faults are mostly the same again. */
const MOST_FAULTS = 10;

export class ValueChecks {
  private readonly view: SchemaView;
  private readonly dataset: Dataset;
  private readonly compiled = new Map<Type | NamedType, ValueCheck>();
  private externalValueIds: Set<number> | undefined;

  /** With `narrowing`, the types are those of redeclarations, whose values may still be written as a select's. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly narrowing: boolean,
  ) {
    this.view = evaluator.view;
    this.dataset = evaluator.dataset;
  }

  of(type: Type): ValueCheck {
    return remember(this.compiled, type, () => {
      const direct = this.compile(type);
      const check = this.narrowing ? this.unwrapping(type, direct) : direct;
      return (value, owner) => {
        const faults = check(value, owner);
        return faults && isKind(value, 'verbatim') ? this.checkName(value.text, type, check, owner) : faults;
      };
    });
  }

  private compile(type: Type): ValueCheck {
    switch (type.kind) {
      case 'simple':
        return this.compileSimple(type);
      case 'named':
        if (type.reference.target) return this.ofNamed(type.reference.target);
        return () => unchecked('type', new NotEvaluated(`the schema does not define ${type.reference.text}`));
      case 'aggregate':
        return this.compileAggregate(type);
      case 'generic':
        return (value) => {
          if (isKind(value, 'reference')) return this.dangling(value.id);
          return type.entityOnly ? this.mismatch('an instance', value) : undefined;
        };
    }
  }

  private ofNamed(type: NamedType): ValueCheck {
    return remember(this.compiled, type, () => {
      if (type.kind === 'entity') return this.compileReference(type, () => withArticle(this.view.nameOf(type)));
      if (isSelect(type)) return this.compileSelect(type);
      return constructedTypeOf(type) ? this.compileEnumeration(type) : this.of(type.underlying as Type);
    });
  }

  private unwrapping(type: Type, check: ValueCheck): ValueCheck {
    const target = type.kind === 'named' ? type.reference.target : undefined;
    if (isSelect(target)) return check;
    return (value, owner) => {
      if (!isKind(value, 'typed')) return check(value, owner);
      const named = this.view.typeNamed(value.type);
      const fits = !target || (named && definitionChainOf(named).some((link) => link === target));
      return fits ? check(value.value, owner) : this.mismatch(withArticle(this.view.nameOf(target)), value);
    };
  }

  private compileSimple(type: SimpleType): ValueCheck {
    const wrong = (value: Value): ValueFault[] | undefined => this.mismatch(describeType(type, this.view), value);
    switch (type.name) {
      case 'INTEGER':
        // A NUMBER that is redeclared as INTEGER is still written with a decimal point.
        return (value) =>
          isKind(value, 'integer') || (this.narrowing && Number.isInteger(value)) ? undefined : wrong(value);
      case 'NUMBER':
        return (value) => (typeof value === 'number' || isKind(value, 'integer') ? undefined : wrong(value));
      case 'REAL':
        return (value) => {
          if (typeof value === 'number') return undefined;
          if (!isKind(value, 'integer')) return wrong(value);
          const digits = value.digits ?? value.value;
          return fault('type', `is a REAL, so write ${digits} with a decimal point: ${digits}.`, 'warning');
        };
      case 'BOOLEAN':
      case 'LOGICAL': {
        const items = type.name === 'BOOLEAN' ? ['T', 'F'] : ['T', 'F', 'U'];
        return (value) => (isKind(value, 'enumeration') && items.includes(value.item) ? undefined : wrong(value));
      }
      case 'STRING': {
        const width = this.compileWidth(type, 'character');
        return (value, owner) =>
          typeof value === 'string' ? width?.(charactersOf(value).length, owner) : wrong(value);
      }
      case 'BINARY': {
        const width = this.compileWidth(type, 'bit');
        return (value, owner) => (isKind(value, 'binary') ? width?.(value.bits.length, owner) : wrong(value));
      }
    }
  }

  private compileWidth(
    type: SimpleType,
    unit: string,
  ): ((length: number, owner: number) => ValueFault[] | undefined) | undefined {
    if (!type.width) return undefined;
    const widthIn = compileWidth(type.width, this.evaluator);
    return (length, owner) => {
      const width = widthIn(owner);
      if (width instanceof NotEvaluated) return unchecked('width', width);
      const least = type.fixed && width < Infinity ? width : 0;
      if (length >= least && length <= width) return undefined;
      return fault('type', `must have ${range(least, width, unit)}, but has ${length}`);
    };
  }

  private compileEnumeration(type: DefinedType): ValueCheck {
    const items = new Set(this.view.itemsOf(type).map((item) => item.key.toUpperCase()));
    return (value) =>
      isKind(value, 'enumeration') && items.has(value.item)
        ? undefined
        : this.mismatch(describeConstructed(type, this.view), value);
  }

  /** An instance of an unknown entity has its own diagnostic, and fits anywhere. */
  private compileReference(type: NamedType, expected: () => string): ValueCheck {
    const { dataset, view } = this;
    const fitting = new Set<EntityType>();
    return (value) => {
      if (!isKind(value, 'reference')) return this.mismatch(expected(), value);
      const index = dataset.indexOf(value.id);
      if (index < 0) return this.dangling(value.id);
      const actual = dataset.typeAt(index);
      if (!actual || fitting.has(actual)) return undefined;
      if (!entityFits(view, actual, type)) return this.mismatch(expected(), value);
      fitting.add(actual);
      return undefined;
    };
  }

  private compileSelect(select: DefinedType): ValueCheck {
    const { view } = this;
    const expected = (): string => describeConstructed(select, view);
    const checkReference = this.compileReference(select, expected);
    const byName = new Map<string, ValueCheck | false>();
    return (value, owner) => {
      if (isKind(value, 'typed')) {
        const check = remember(byName, value.type, () => {
          const named = view.typeNamed(value.type);
          return named !== undefined && selectTakes(view, select, named) && this.ofNamed(named);
        });
        return check ? check(value.value, owner) : this.mismatch(expected(), value);
      }
      const faults = checkReference(value, owner);
      const example =
        faults &&
        !isKind(value, 'reference') &&
        view.choicesOf(select).types.find((type) => !this.ofNamed(type)(value, owner));
      if (!example) return faults;
      return fault(
        'type',
        `is a select, so its value must name its type, as in ${view.nameOf(example).toUpperCase()}(…)`,
      );
    };
  }

  private compileAggregate(type: AggregateType): ValueCheck {
    const boundsIn = compileBounds(type, this.evaluator);
    const isUnique = type.unique || type.aggregation === 'SET';
    // Compiled late, since a type may hold aggregates of itself.
    let checkMember: ValueCheck | undefined;
    return (value, owner) => {
      if (!isAggregate(value)) return this.mismatch(describeType(type, this.view), value);
      checkMember ??= this.of(type.element);
      const bounds = boundsIn(owner);
      const first = bounds instanceof NotEvaluated ? 1 : bounds.firstIndex;
      let faults = sizeFaults(value.length, bounds);
      for (let at = 0; at < value.length; at++) {
        const member = value[at]!;
        const inner = member === null ? (type.optional ? undefined : UNSET_MEMBER) : checkMember(member, owner);
        if (inner) faults = withMemberFaults(faults ?? [], inner, first + at);
      }
      const repeat = isUnique ? repeatIn(value, type.element, this.view) : undefined;
      if (!repeat) return faults;
      const repeated = value[repeat.first];
      const what = isKind(repeated, 'reference') ? `#${repeated.id}` : 'one value';
      const message = `must hold each member once, but has ${what} at places ${first + repeat.first} and ${first + repeat.second}`;
      return [...(faults ?? []), ...fault('duplicate-member', message)];
    };
  }

  private dangling(id: number): ValueFault[] | undefined {
    if (this.dataset.has(id)) return undefined;
    if (this.dataset.sections.externalIds.has(id)) return external(`#${id}`);
    return fault('dangling-reference', `refers to #${id}, which does not exist`);
  }

  private mismatch(expected: string, value: Value): ValueFault[] {
    return fault('type', `must be ${expected}, but ${describeValue(value, this.dataset)}`);
  }

  /** Edition 3 of Part 21 lets a name stand in place of a value: that of a constant, or of something in another file. */
  private checkName(text: string, type: Type, check: ValueCheck, owner: number): ValueFault[] | undefined {
    const { view, evaluator } = this;
    this.externalValueIds ??= externalValueIdsOf(this.dataset.sections);
    const [, sign, name] = /^([#@])(.*)/.exec(text) ?? [];
    if (name === undefined || this.externalValueIds.has(Number(name))) return external(text);
    if (/^\d/.test(name)) return fault('dangling-reference', `refers to ${text}, which no REFERENCE section declares`);
    const constant = view.declarationNamed(name);
    if (constant?.kind !== 'constant')
      return fault('dangling-reference', `refers to ${text}, but ${view.name} has no constant of that name`);

    const datum = evaluator.attempt(() => evaluator.constant(constant), undefined);
    if (datum instanceof NotEvaluated) return unchecked('type', datum);
    const isInstance = datum instanceof EntityValue;
    if (isInstance !== (sign === '#'))
      return fault(
        'type',
        `refers to ${text}, but that constant is ${isInstance ? 'an instance' : 'no instance'}, so it is written ${isInstance ? '#' : '@'}${name}`,
      );
    if (isInstance)
      return entityFits(view, datum.type, type)
        ? undefined
        : fault('type', `must be ${describeType(type, view)}, but ${text} is ${withArticle(datum.type.name)}`);
    const value = evaluator.attempt(() => valueOf(datum, type, evaluator), undefined);
    // Warnings are about how a value is written, which does not apply to a constant.
    return value instanceof NotEvaluated
      ? unchecked('type', value)
      : check(value, owner)?.filter(({ severity }) => severity === 'error');
  }
}

const UNSET_MEMBER = fault('missing-value', 'has no value. Give it one, or remove it');

function fault(code: string, message: string, severity: Severity = 'error'): ValueFault[] {
  return [{ severity, code, path: '', message }];
}

function external(name: string): ValueFault[] {
  return fault('not-evaluated', `could not be checked, because ${name} is in another file`, 'warning');
}

function unchecked(what: string, { reason }: NotEvaluated): ValueFault[] {
  return fault('not-evaluated', `could not be checked against its ${what}, because ${reason}`, 'warning');
}

/** One warning is enough for an attribute. */
function withMemberFaults(faults: ValueFault[], inner: readonly ValueFault[], index: number): ValueFault[] {
  for (const member of inner) {
    const isRepeat = member.severity === 'warning' && faults.some(({ severity }) => severity === 'warning');
    if (!isRepeat && faults.length < MOST_FAULTS) faults.push({ ...member, path: `[${index}]${member.path}` });
  }
  return faults;
}

function sizeFaults(size: number, bounds: Bounds | NotEvaluated): ValueFault[] | undefined {
  if (bounds instanceof NotEvaluated) return unchecked('bounds', bounds);
  if (size >= bounds.least && size <= bounds.most) return undefined;
  return fault('bounds', `must have ${range(bounds.least, bounds.most, 'member')}, but has ${size}`);
}

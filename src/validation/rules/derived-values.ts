/**
 * A derived value must be of the attribute's type (9.2.1.2), which constrains the instances that it is taken from. A
 * breach is a warning, since published schemas are careless of these types and the fault may be theirs.
 */
import type { EntityType, EffectiveAttribute } from '../../express/entity-type.ts';
import { remember } from '../../collections/maps.ts';
import type { DerivedAttribute, Expression, FunctionDeclaration, Type } from '../../express/model.ts';
import { walkDeclaration, walkExpression } from '../../express/references.ts';
import { fundamentalTypeOf } from '../../express/types.ts';
import { Aggregate } from '../evaluator/values/aggregate.ts';
import { NotEvaluated } from '../evaluator/budget.ts';
import { EntityValue, plain, type Datum } from '../evaluator/values/datum.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import type { Frame } from '../evaluator/compiler/frame.ts';
import { describe } from '../evaluator/trace.ts';
import { unread, type Check, type Finding } from '../finding.ts';
import { entityFits } from '../fitting.ts';
import { range } from '../wording.ts';
import { compileBounds } from '../structure/bounds.ts';
import { describeType } from '../structure/descriptions.ts';

/** Returns the first fault. `owner` is the index of the instance that derives the value. */
type DatumCheck = (datum: Datum, owner: number) => Finding | undefined;

export class DerivedChecks {
  private readonly checks = new Map<Type, DatumCheck>();

  constructor(private readonly evaluator: Evaluator) {}

  /**
   * A simple value, or an entity value that is constructed, has its type by the schema's text whatever the dataset
   * holds. Deriving all those would double the time that geometry takes.
   */
  checksFor({ slots, derived }: EntityType): Check[] {
    return [...slots, ...derived]
      .filter(({ type }) => fundamentalTypeOf(type).kind !== 'simple')
      .filter(({ effective }) => effective.kind === 'derived' && !constructs(effective))
      .map((feature) => this.compileFeature(feature));
  }

  private compileFeature(feature: EffectiveAttribute): Check {
    const { evaluator } = this;
    const { name, type } = feature;
    const read = ({ self }: Frame): Datum => evaluator.attribute(self as EntityValue, feature);
    return (instance, findings) => {
      // What follows from a faulty attribute would only repeat its error.
      if (findings.some(({ severity, attribute }) => severity === 'error' && attribute !== undefined)) return;
      const datum = evaluator.attempt(read, instance);
      if (datum instanceof NotEvaluated) return void findings.push(unread(name, datum));
      const fault = this.of(type)(datum, instance.index);
      if (fault) findings.push({ ...fault, message: `the derived ${name}${fault.message}`, attribute: name });
    };
  }

  private of(type: Type): DatumCheck {
    return this.checks.get(type) ?? remember(this.checks, type, () => this.compile(type));
  }

  private compile(declared: Type): DatumCheck {
    const { evaluator } = this;
    const { view, dataset } = evaluator;
    const type = fundamentalTypeOf(declared);
    if (type.kind !== 'aggregate') {
      const fitting = new Map<EntityType, boolean>();
      return (datum) => {
        if (!(datum instanceof EntityValue) || type.kind !== 'named' || !type.reference.target) return undefined;
        if (remember(fitting, datum.type, () => entityFits(view, datum.type, type))) return undefined;
        return warning('type', ` must be ${describeType(type, view)}, but is ${describe(datum, dataset)}`);
      };
    }
    const boundsIn = compileBounds(type, evaluator);
    return (datum, owner) => {
      const aggregate = plain(datum);
      if (!(aggregate instanceof Aggregate)) return undefined;
      const { size, members, firstIndex } = aggregate;
      const bounds = boundsIn(owner);
      if (bounds instanceof NotEvaluated)
        return warning('not-evaluated', ` could not be checked against its bounds, because ${bounds.reason}`);
      // IFC2X3 declares ARRAY [0:255] for an array of any size.
      if (type.aggregation !== 'ARRAY' && (size < bounds.least || size > bounds.most))
        return warning('bounds', ` must have ${range(bounds.least, bounds.most, 'member')}, but has ${size}`);
      const checkMember = this.of(type.element);
      for (let at = 0; at < size; at++) {
        const fault = checkMember(members[at], owner);
        if (fault) return { ...fault, message: `[${firstIndex + at}]${fault.message}` };
      }
      return undefined;
    };
  }
}

/** The message follows the attribute's name. */
function warning(code: string, message: string): Finding {
  return { severity: 'warning', code, message };
}

/** Whether the expression, or a function that it calls, has an entity constructor. */
function constructs({ value }: DerivedAttribute): boolean {
  const called = new Set<FunctionDeclaration>();
  let found = false;
  const expression = (part: Expression): void => {
    const callee = part.kind === 'call' ? part.callee.target : undefined;
    if (callee?.kind === 'entity') found = true;
    else if (callee) called.add(callee);
  };
  walkExpression(value, { expression });
  for (const callee of called) walkDeclaration(callee, { expression });
  return found;
}

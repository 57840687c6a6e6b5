/** How many instances must refer to one, by its inverse attributes (9.2.1.3) and by how its entity is interfaced. */
import type { Dataset } from '../../dataset/dataset.ts';
import type { EntityType, EffectiveAttribute } from '../../express/entity-type.ts';
import type { Attribute, InverseAttribute } from '../../express/model.ts';
import { literalBound } from '../../express/types.ts';
import { NotEvaluated } from '../evaluator/budget.ts';
import type { EntityValue } from '../evaluator/values/datum.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import { eachOnce, roleOf } from '../evaluator/population/population.ts';
import { listed } from '../evaluator/trace.ts';
import { error, type Check, type Finding } from '../finding.ts';
import { range } from '../wording.ts';
import { compileBounds, type Bounds } from './bounds.ts';

const EXACTLY_ONE: Bounds = { least: 1, most: 1, firstIndex: 1 };

/** `referrers` is a cheap upper bound on the inverse attribute's size. Mostly it shows that the bounds hold. */
type InverseCheck = (instance: EntityValue, referrers: number) => Finding | undefined;

export function compileInverseChecks({ inverses }: EntityType, evaluator: Evaluator): Check[] {
  const { dataset } = evaluator;
  const bounded = inverses.flatMap((feature) =>
    feature.declarations.filter(isBounded).map((attribute) => ({ feature, attribute })),
  );
  if (bounded.length === 0) return [];
  const checks = bounded.map(({ feature, attribute }) => compileInverse(feature, attribute, evaluator));
  const inverted = bounded.map(({ attribute }) => roleOf(attribute)?.origin);
  let referrers = 0;
  const count = (user: number, slot: number): void => {
    if (slot >= 0 && inverted.includes(dataset.typeAt(user)!.slots[slot]!.origin)) referrers++;
  };
  return [
    (instance, findings) => {
      referrers = 0;
      dataset.forEachReferrer(dataset.idAt(instance.index), count);
      for (const check of checks) {
        const finding = check(instance, referrers);
        if (finding) findings.push(finding);
      }
    },
  ];
}

/** An entity that a schema only REFERENCEs may have instances only as the values of attributes (11.2). */
export function compileIndependenceChecks(type: EntityType, { view, dataset, population }: Evaluator): Check[] {
  const ways = [...view.schema.scope.values()]
    .filter(({ declaration }) => declaration.kind === 'entity' && type.has(declaration))
    .map(({ by }) => by);
  if (ways.length === 0 || ways.some((by) => by !== 'reference')) return [];
  const fault = error(
    'inverse',
    `no instance refers to it, but one must: ${view.name} has ${type.name} by REFERENCE, not by USE`,
  );
  return [
    (instance, findings) => {
      if (population.usersOf(instance, undefined).size + untypedReferrerCount(instance, dataset) === 0)
        findings.push(fault);
    },
  ];
}

/** An instance of an unknown entity may be the referrer that seems to be missing, and it has a diagnostic of its own. */
function untypedReferrerCount({ index }: EntityValue, dataset: Dataset): number {
  let count = 0;
  dataset.forEachReferrer(dataset.idAt(index), (referrer) => {
    const { type, name } = dataset.bindingAt(referrer);
    // A user-defined entity is outside the schema by definition, so it cannot be the missing one.
    if (!type && !name.startsWith('!')) count++;
  });
  return count;
}

function isBounded(attribute: Attribute): attribute is InverseAttribute {
  const { kind, type } = attribute;
  if (kind !== 'inverse') return false;
  if (type.kind !== 'aggregate') return true;
  return (
    type.bounds !== undefined && (literalBound(type.bounds.lower) !== 0 || literalBound(type.bounds.upper) !== Infinity)
  );
}

function compileInverse({ name }: EffectiveAttribute, attribute: InverseAttribute, evaluator: Evaluator): InverseCheck {
  const { type } = attribute;
  const { view, dataset, population } = evaluator;
  const role = roleOf(attribute);
  const boundsIn = type.kind === 'aggregate' ? compileBounds(type, evaluator) : () => EXACTLY_ONE;
  const countsRepeats = type.kind === 'aggregate' && type.aggregation === 'BAG';
  const unchecked = (reason: string): Finding => {
    const message = `the inverse attribute ${name} could not be checked, because ${reason}`;
    return { severity: 'warning', code: 'not-evaluated', message, attribute: name };
  };
  return (instance, referrers) => {
    if (!role) return unchecked('its declaration has a fault');
    const bounds = boundsIn(instance.index);
    if (bounds instanceof NotEvaluated) return unchecked(bounds.reason);
    if (bounds.least <= 0 && referrers <= bounds.most) return undefined;
    const { members } = population.usersOf(instance, role);
    const users = (countsRepeats ? members : eachOnce(members)) as EntityValue[];
    if (users.length >= bounds.least && users.length <= bounds.most) return undefined;
    if (users.length < bounds.least && users.length + untypedReferrerCount(instance, dataset) >= bounds.least)
      return undefined;
    const needed = `${range(bounds.least, bounds.most, 'instance')} of ${view.nameOf(role.entity)}`;
    const found =
      users.length === 0 ? 'none' : `${users.length} (${listed(users, ({ index }) => `#${dataset.idAt(index)}`)})`;
    return error(
      'inverse',
      `${name} must have ${needed} whose ${role.origin.name} refers to it, but has ${found}`,
      name,
    );
  };
}

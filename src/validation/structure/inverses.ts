/** How many instances must refer to one, by its inverse attributes (9.2.1.3). */
import type { EntityType, Feature } from '../../express/entity-type.ts';
import type { InverseAttribute } from '../../express/model.ts';
import { literalBound } from '../../express/types.ts';
import { NotEvaluated } from '../evaluator/budget.ts';
import type { EntityValue } from '../evaluator/datum.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import { eachOnce, roleOf } from '../evaluator/population.ts';
import { listed } from '../evaluator/trace.ts';
import { error, type Check, type Finding } from '../finding.ts';
import { range } from '../wording.ts';
import { compileBounds, type Bounds } from './bounds.ts';

const EXACTLY_ONE: Bounds = { least: 1, most: 1, firstIndex: 1 };

type InverseCheck = (instance: EntityValue, referrers: number) => Finding | undefined;

export function compileInverseChecks({ inverses }: EntityType, evaluator: Evaluator): Check[] {
  const { dataset } = evaluator;
  const checks = inverses.flatMap((feature) =>
    feature.declarations.flatMap((declaration) =>
      declaration.kind === 'inverse' && isBounded(declaration) ? compileInverse(feature, declaration, evaluator) : [],
    ),
  );
  if (checks.length === 0) return [];
  let referrers = 0;
  const count = (): number => referrers++;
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

function isBounded({ type }: InverseAttribute): boolean {
  if (type.kind !== 'aggregate') return true;
  return (
    type.bounds !== undefined && (literalBound(type.bounds.lower) !== 0 || literalBound(type.bounds.upper) !== Infinity)
  );
}

function compileInverse({ name }: Feature, attribute: InverseAttribute, evaluator: Evaluator): InverseCheck {
  const { type } = attribute;
  const { dataset, population } = evaluator;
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
    const needed = `${range(bounds.least, bounds.most, 'instance')} of ${role.entity.name}`;
    const found =
      users.length === 0 ? 'none' : `${users.length} (${listed(users, ({ index }) => `#${dataset.idAt(index)}`)})`;
    return error(
      'inverse',
      `${name} must have ${needed} whose ${role.origin.name} refers to it, but has ${found}`,
      name,
    );
  };
}

/** Which entities may make up one instance (ISO 10303-11, 9.2.5, 9.7 and annex B). */
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity, SubtypeConstraint, SupertypeExpression } from '../../express/model.ts';
import { printSupertypeExpression } from '../../express/print.ts';
import { subtypesIn } from '../../express/references.ts';
import type { SchemaView } from '../../express/view.ts';
import { error, type Finding } from '../finding.ts';
import { series } from '../wording.ts';

/** None if an instance may be of exactly this type. */
export function combinationFaults(view: SchemaView, type: EntityType): Finding[] {
  const faults = type.leaves.filter((leaf) => view.isAbstract(leaf)).map((leaf) => abstractFault(view, leaf));
  const apart = unconnectedLeaf(type);
  if (apart) {
    const message = `${names(view, [type.leaves[0]!, apart], 'and')} have no supertype in common, so no instance can be both`;
    faults.push(error('subtype-constraint', message));
  }
  for (const entity of type.entities) {
    const breach = entity.supertypeOf && breachOf(view, entity.supertypeOf, type);
    if (breach)
      faults.push(error('subtype-constraint', `${breach}, by the SUPERTYPE clause of ${view.nameOf(entity)}`));
    for (const constraint of view.constraintsOn(entity))
      faults.push(...constraintFaults(view, constraint, entity, type));
  }
  return faults;
}

function abstractFault(view: SchemaView, entity: Entity): Finding {
  const concrete = view.familyOf(entity).filter((subtype) => !view.isAbstract(subtype));
  const way =
    concrete.length > 0 ? `use a subtype: ${names(view, concrete, 'or', 5)}` : `${view.name} has no subtype to use`;
  return error('abstract', `${view.nameOf(entity)} is abstract; ${way}`);
}

function constraintFaults(
  view: SchemaView,
  constraint: SubtypeConstraint,
  supertype: Entity,
  type: EntityType,
): Finding[] {
  const covering = constraint.totalOver.flatMap(({ target }) => target ?? []);
  const isCovered = covering.length === 0 || covering.some((entity) => type.has(entity));
  const breaches = [
    constraint.expression && breachOf(view, constraint.expression, type),
    !isCovered && `each ${view.nameOf(supertype)} must also be ${names(view, covering, 'or')}`,
  ];
  return breaches.flatMap((breach) =>
    breach
      ? { ...error('subtype-constraint', `${breach}, by the constraint ${constraint.name}`), rule: constraint.name }
      : [],
  );
}

/** An expression says nothing of an instance that is none of the subtypes it names. */
function breachOf(view: SchemaView, expression: SupertypeExpression, type: EntityType): string | undefined {
  const presentIn = (part: SupertypeExpression): Entity[] => namedBy(part).filter((entity) => type.has(entity));
  const present = presentIn(expression);
  if (expression.kind === 'subtype' || present.length === 0) return undefined;
  const { kind, operands } = expression;
  if (kind === 'oneof') {
    // This is how a long form says that the subtypes which these must be combined with are not in it (annex C).
    if (operands.length > 1 && new Set(operands.map((operand) => printSupertypeExpression(operand))).size === 1)
      return `${names(view, present, 'and')} can have no instance`;
    const covering = operands.filter((operand) => presentIn(operand).length === present.length);
    if (covering.length === 0) return `${names(view, present, 'and')} exclude each other`;
    const breaches = covering.map((operand) => breachOf(view, operand, type));
    return breaches.includes(undefined) ? undefined : breaches[0];
  }
  const absent = kind === 'and' && operands.find((operand) => presentIn(operand).length === 0);
  if (absent) return `${names(view, present, 'and')} must be combined with ${names(view, namedBy(absent), 'or')}`;
  return operands.map((operand) => breachOf(view, operand, type)).find((breach) => breach !== undefined);
}

function namedBy(expression: SupertypeExpression): Entity[] {
  return [...new Set(subtypesIn(expression).flatMap(({ target }) => target ?? []))];
}

/** A leaf that no path of shared supertypes leads to from the first. */
function unconnectedLeaf({ leaves }: EntityType): Entity | undefined {
  const reached = new Set(leaves.slice(0, 1));
  for (const { lineage } of reached)
    for (const leaf of leaves) if (leaf.lineage.some((entity) => lineage.includes(entity))) reached.add(leaf);
  return leaves.find((leaf) => !reached.has(leaf));
}

function names(view: SchemaView, entities: readonly Entity[], conjunction: 'and' | 'or', most?: number): string {
  return series(
    entities.map((entity) => view.nameOf(entity)),
    conjunction,
    most,
  );
}

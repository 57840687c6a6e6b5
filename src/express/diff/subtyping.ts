import type { Entity, SubtypeConstraint, SupertypeExpression } from '../model.ts';
import { printSupertypeExpression } from '../print.ts';
import { subtypesIn } from '../references.ts';
import type { SchemaView } from '../view.ts';
import { changed, match, type Detail, type ComparedEditions } from './change.ts';

export function diffConstraints(
  old: SubtypeConstraint,
  current: SubtypeConstraint,
  editions: ComparedEditions,
): Detail[] {
  const details = diffSupertypeExpressions(current.for.key, old.expression, current.expression, editions);
  // The old edition may have had the same restriction in the entity's SUPERTYPE OF, or in a constraint of another name.
  const supertype = editions.before.entityNamed(current.for.key);
  if (old.for.key !== current.for.key)
    details.push(changed(`was for ${old.for.text}, is for ${current.for.text}`, true));
  if (old.abstract !== current.abstract) {
    const breaking = current.abstract && supertype !== undefined && !editions.before.isAbstract(supertype);
    details.push(changed(`${current.abstract ? 'now' : 'no longer'} makes ${current.for.text} abstract`, breaking));
  }
  const { removed, added } = match(old.totalOver, current.totalOver, ({ key }) => key);
  if (removed.length + added.length === 0) return details;
  const list = ({ totalOver }: SubtypeConstraint): string => totalOver.map(({ text }) => text).join(', ') || 'absent';
  const implies = ({ totalOver }: SubtypeConstraint): boolean =>
    totalOver.length > 0 && match(totalOver, current.totalOver, ({ key }) => key).removed.length === 0;
  const breaking =
    current.totalOver.length > 0 && supertype !== undefined && !editions.before.constraintsOn(supertype).some(implies);
  return [...details, changed(`TOTAL_OVER was ${list(old)}, is ${list(current)}`, breaking)];
}

/** The supertype expressions of the entity and of its subtype constraints. */
export function expressionsOn(entity: Entity, view: SchemaView): (SupertypeExpression | undefined)[] {
  return [entity.supertypeOf, ...view.constraintsOn(entity).map(({ expression }) => expression)];
}

export function diffSupertypeExpressions(
  supertypeName: string,
  old: SupertypeExpression | undefined,
  current: SupertypeExpression | undefined,
  { before }: ComparedEditions,
): Detail[] {
  if (canonical(old) === canonical(current)) return [];
  const existed = (key: string): boolean => before.entityNamed(key) !== undefined;
  const supertype = before.entityNamed(supertypeName);
  const earlier = supertype ? expressionsOn(supertype, before) : [old];
  const known = new Set(earlier.flatMap((expression) => restrictionsOf(expression, existed)));
  const breaking = restrictionsOf(current, existed).some((restriction) => !known.has(restriction));
  const print = (expression: SupertypeExpression | undefined): string =>
    expression ? printSupertypeExpression(expression) : 'unconstrained';
  return [changed(`subtypes were ${print(old)}, are ${print(current)}`, breaking)];
}

function canonical(expression: SupertypeExpression | undefined): string {
  if (!expression) return '';
  return expression.kind === 'subtype'
    ? expression.reference.key
    : `${expression.kind}(${expression.operands.map(canonical).sort().join()})`;
}

/**
 * Lists each pair of subtypes that a ONEOF excludes, and each AND. Only subtypes that old data can have are considered.
 */
function restrictionsOf(expression: SupertypeExpression | undefined, existed: (key: string) => boolean): string[] {
  if (!expression || expression.kind === 'subtype') return [];
  const inner = expression.operands.flatMap((operand) => restrictionsOf(operand, existed));
  const groups = expression.operands.map((operand) =>
    subtypesIn(operand)
      .map(({ key }) => key)
      .filter(existed),
  );
  if (expression.kind === 'andor') return inner;
  if (expression.kind === 'and') return groups.flat().length > 0 ? [...inner, canonical(expression)] : inner;
  const pairs = groups.flatMap((group, index) =>
    group.flatMap((key) =>
      groups
        .slice(index + 1)
        .flat()
        .map((other) => [key, other].sort().join(' ')),
    ),
  );
  return [...inner, ...pairs];
}

import { SCHEMA_LIMITS } from '../limits.ts';
import type { Entity, Reference } from '../model.ts';
import { append } from '../../collections/maps.ts';
import type { Scope } from './scope.ts';

/** Fills in `supertypes` and `lineage`, and returns the entities with supertypes before their subtypes. */
export function linkEntities(entities: ReadonlyMap<Entity, Scope>): Entity[] {
  const ordered: Entity[] = [];
  const entered = new Set<Entity>();
  const isLinked = (entity: Entity): boolean => entity.lineage.length > 0;
  for (const first of entities.keys()) {
    const stack = isLinked(first) ? [] : [first];
    for (let entity = stack.at(-1); entity; entity = stack.at(-1)) {
      entered.add(entity);
      const next = entity.subtypeOf.find(({ target }) => target && !entered.has(target) && !isLinked(target));
      if (next) {
        stack.push(next.target!);
        continue;
      }
      link(entity, entities.get(entity)!, stack);
      ordered.push(stack.pop()!);
    }
  }
  return ordered;
}

function link(entity: Entity, scope: Scope, path: readonly Entity[]): void {
  const lineage = new Set<Entity>();
  for (const reference of entity.subtypeOf) {
    const supertype = reference.target;
    if (!supertype) continue;
    if (supertype.lineage.length === 0) {
      const circle = [entity, ...path.slice(path.indexOf(supertype))].map(({ name }) => name).join(' → ');
      scope.report(reference, 'cycle', `an entity cannot be its own supertype (${circle})`);
    } else if (entity.supertypes.includes(supertype)) {
      scope.report(reference, 'duplicate', `${reference.text} is listed twice in SUBTYPE OF`);
    } else if (lineage.size + supertype.lineage.length > SCHEMA_LIMITS.supertypes) {
      scope.report(reference, 'limit', `it has more than the limit of ${SCHEMA_LIMITS.supertypes} supertypes`);
    } else {
      entity.supertypes.push(supertype);
      append(scope.resolution.subtypes, supertype, entity);
      for (const ancestor of supertype.lineage) lineage.add(ancestor);
    }
  }
  entity.lineage = [...lineage, entity];
}

/** The entities in a supertype expression or TOTAL_OVER must be subtypes of the one that it is about. */
export function checkSubtypes(
  supertype: Entity | undefined,
  references: readonly Reference<Entity>[],
  scope: Scope,
): void {
  for (const reference of references) {
    const { target } = reference;
    if (!supertype || !target || (target !== supertype && target.lineage.includes(supertype))) continue;
    if (!scope.resolution.isIncomplete(target))
      scope.report(reference, 'type', `${reference.text} is no subtype of ${supertype.name}`);
  }
}

import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import type { Mapping, PathNode, Route } from '../model.ts';
import type { Protocol } from './protocol.ts';

/**
 * How an instance of a file comes into the part that is mapped:
 * - `element`: always, since it can stand for an ARM instance.
 * - `referrer`: if it refers to an instance of that part, since a path can reach it backwards.
 * - `target`: if an instance of that part refers to it.
 */
export type ScopeRole = 'element' | 'referrer' | 'target';

/** The MIM entities that a mapping's paths run over. */
export class MappingScope {
  /** Every entity that a path names. */
  readonly entities = new Set<Entity>();
  /** For each role, the combinations of entities that give an instance that role. */
  private readonly combinations: Record<ScopeRole, (readonly Entity[])[]> = { element: [], referrer: [], target: [] };

  constructor(mapping: Mapping, { dependents, contexts }: Pick<Protocol, 'dependents' | 'contexts'>) {
    for (const { entity, elements, attributes } of mapping.entities.values()) {
      const isDependent = entity.lineage.some(({ key }) => dependents.includes(key));
      for (const { alternatives } of elements)
        for (const { node } of alternatives) this.addNode(node, isDependent ? 'target' : 'element');
      for (const { alternatives } of attributes) for (const route of alternatives.flat()) this.addRoute(route);
    }
    for (const name of contexts) {
      const context = mapping.mim.entityNamed(name);
      if (context) this.combinations.element.push([context]);
    }
  }

  /** Returns undefined for a type that no path can reach, such as any of geometry. */
  roleOf(type: EntityType): ScopeRole | undefined {
    return (['element', 'referrer', 'target'] as const).find((role) =>
      this.combinations[role].some((entities) => entities.every((entity) => type.has(entity))),
    );
  }

  private addRoute({ start, hops }: Route): void {
    this.addNode(start, undefined);
    for (const { direction, to, repeats } of hops) {
      this.addNode(to, direction === 'backward' ? 'referrer' : 'target');
      for (const section of repeats ?? []) this.addRoute(section);
    }
  }

  private addNode({ entities, constraints }: PathNode, role: ScopeRole | undefined): void {
    for (const entity of entities) this.entities.add(entity);
    if (role && entities.length > 0) this.combinations[role].push(entities);
    for (const { routes } of constraints) for (const route of routes) this.addRoute(route);
  }
}

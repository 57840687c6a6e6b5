import { append, remember } from '../../collections/maps.ts';
import type { Compilation } from '../compile.ts';
import type { Attribute, Declaration, Entity, SupertypeExpression } from '../model.ts';
import { subtypesIn } from '../references.ts';

type OneOf = Extract<SupertypeExpression, { operands: unknown }>;

/**
 * Tells which entities can have an instance in common, over all the schemas of a compilation.
 *
 * A complex instance may combine any entities that a chain of subtypes and supertypes joins (annex B). So two entities
 * are disjoint only if they lie in different connected components of the subtype graph, or if a ONEOF separates them.
 */
export class EntityGraph {
  /** A union-find forest over the connected components. */
  private readonly parents = new Map<Entity, Entity>();
  /** For each entity that a ONEOF names, the ONEOF and the index of the operand that names it. */
  private readonly oneOfs = new Map<Entity, [OneOf, number][]>();
  private readonly inheritedOneOfs = new Map<Entity, [OneOf, number][]>();
  private readonly attributesByKey = new Map<string, Attribute[]>();

  constructor(private readonly compilation: Compilation) {
    for (const schema of compilation.schemas) this.add(schema.declarations);
  }

  /** Whether subtypes and supertypes join the two, whatever constraints there are on the way. */
  areConnected(a: Entity, b: Entity): boolean {
    return this.componentOf(a) === this.componentOf(b) || this.isIncomplete(a) || this.isIncomplete(b);
  }

  mayShareInstances(a: Entity, b: Entity): boolean {
    if (a.lineage.includes(b) || b.lineage.includes(a)) return true;
    if (!this.areConnected(a, b)) return false;
    const others = this.oneOfsAbove(b);
    return !this.oneOfsAbove(a).some(([oneOf, index]) => others.some(([other, at]) => other === oneOf && at !== index));
  }

  attributesNamed(key: string): readonly Attribute[] {
    return this.attributesByKey.get(key) ?? [];
  }

  /** Whether an error may have cost the entity a supertype or an attribute. */
  isIncomplete({ lineage }: Entity): boolean {
    return lineage.some((each) => each.supertypes.length < each.subtypeOf.length || this.compilation.damaged.has(each));
  }

  private add(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) {
      if (declaration.kind === 'entity') this.addEntity(declaration);
      else if (declaration.kind === 'constraint') this.addOneOfs(declaration.expression);
      else if ('body' in declaration) this.add(declaration.declarations);
    }
  }

  private addEntity(entity: Entity): void {
    for (const supertype of entity.supertypes) {
      const [own, other] = [this.componentOf(entity), this.componentOf(supertype)];
      if (own !== other) this.parents.set(own, other);
    }
    for (const attribute of entity.attributes) append(this.attributesByKey, attribute.key, attribute);
    this.addOneOfs(entity.supertypeOf);
  }

  /** An entity that several operands name, as in `ONEOF (a, a AND b)`, is not separated from any of them. */
  private addOneOfs(expression: SupertypeExpression | undefined): void {
    if (!expression || expression.kind === 'subtype') return;
    for (const operand of expression.operands) this.addOneOfs(operand);
    if (expression.kind !== 'oneof') return;
    const operandsNaming = new Map<Entity, number[]>();
    expression.operands.forEach((operand, index) => {
      for (const { target } of subtypesIn(operand)) if (target) append(operandsNaming, target, index);
    });
    for (const [entity, indices] of operandsNaming) {
      if (indices.length === 1) append(this.oneOfs, entity, [expression, indices[0]!]);
    }
  }

  private oneOfsAbove(entity: Entity): [OneOf, number][] {
    return remember(this.inheritedOneOfs, entity, () => entity.lineage.flatMap((each) => this.oneOfs.get(each) ?? []));
  }

  private componentOf(entity: Entity): Entity {
    let root = entity;
    for (let parent = this.parents.get(root); parent; parent = this.parents.get(root)) root = parent;
    if (root !== entity) this.parents.set(entity, root);
    return root;
  }
}

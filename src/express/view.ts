import { EntityType, leavesOf } from './entity-type.ts';
import { reachableDeclarations } from './implicit-interfaces.ts';
import type {
  Declaration,
  DefinedType,
  Entity,
  EnumerationItem,
  NamedType,
  Rule,
  Schema,
  SubtypeConstraint,
} from './model.ts';
import { append, remember } from '../collections/maps.ts';
import { baseOf, constructedTypeOf } from './types.ts';

/** What a select can hold once nested selects are opened: entities, and the defined types that wrap other values. */
export interface SelectChoices {
  entities: readonly Entity[];
  types: readonly DefinedType[];
}

const views = new WeakMap<Schema, SchemaView>();

export function viewOf(schema: Schema): SchemaView {
  return remember(views, schema, () => new SchemaView(schema));
}

/**
 * The declarations that one schema governs: its own, and all that it interfaces, explicitly or implicitly. An
 * entity's subtypes and an extensible type's members depend on the schema that governs, so they are asked for here.
 */
export class SchemaView {
  readonly name: string;
  /** These five lists are ordered by name. */
  readonly declarations: readonly Declaration[];
  readonly entities: readonly Entity[];
  readonly types: readonly DefinedType[];
  readonly rules: readonly Rule[];
  readonly constraints: readonly SubtypeConstraint[];

  private readonly names = new Map<Declaration, string>();
  private readonly byKey = new Map<string, Declaration>();
  private readonly subtypes = new Map<Entity, Entity[]>();
  private readonly extensions = new Map<DefinedType | undefined, DefinedType[]>();
  private readonly constraintsBySupertype = new Map<Entity | undefined, SubtypeConstraint[]>();
  private readonly choices = new Map<DefinedType, SelectChoices>();
  private readonly items = new Map<DefinedType, EnumerationItem[]>();
  private readonly entityTypes = new Map<Entity | string, EntityType>();

  /** Use `viewOf`, which keeps one view for each schema. */
  constructor(readonly schema: Schema) {
    this.name = schema.name;
    for (const [key, { declaration, name }] of schema.scope) {
      this.byKey.set(key, declaration);
      if (!this.names.has(declaration)) this.names.set(declaration, name);
    }
    for (const declaration of reachableDeclarations(schema)) {
      if (this.names.has(declaration)) continue;
      this.names.set(declaration, declaration.name);
      if (!this.byKey.has(declaration.key)) this.byKey.set(declaration.key, declaration);
    }
    this.declarations = [...this.names.keys()].sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
    this.entities = this.declarations.filter((declaration) => declaration.kind === 'entity');
    this.types = this.declarations.filter((declaration) => declaration.kind === 'type');
    this.rules = this.declarations.filter((declaration) => declaration.kind === 'rule');
    this.constraints = this.declarations.filter((declaration) => declaration.kind === 'constraint');

    for (const entity of this.entities)
      for (const supertype of entity.supertypes) append(this.subtypes, supertype, entity);
    for (const type of this.types) append(this.extensions, baseOf(type), type);
    for (const constraint of this.constraints) append(this.constraintsBySupertype, constraint.for.target, constraint);
  }

  has(declaration: Declaration): boolean {
    return this.names.has(declaration);
  }

  /** The name in this schema, and so in its exchange files: the alias, if it was interfaced with AS. */
  nameOf(declaration: Declaration): string {
    return this.names.get(declaration) ?? declaration.name;
  }

  /** The name may be in any letter case. */
  declarationNamed(name: string): Declaration | undefined {
    return this.byKey.get(name.toLowerCase());
  }

  entityNamed(name: string): Entity | undefined {
    const declaration = this.declarationNamed(name);
    return declaration?.kind === 'entity' ? declaration : undefined;
  }

  typeNamed(name: string): DefinedType | undefined {
    const declaration = this.declarationNamed(name);
    return declaration?.kind === 'type' ? declaration : undefined;
  }

  /** The direct subtypes, by name. */
  subtypesOf(entity: Entity): readonly Entity[] {
    return this.subtypes.get(entity) ?? [];
  }

  /** The entity, then all its subtypes, each once. */
  familyOf(entity: Entity): Entity[] {
    const family = new Set([entity]);
    for (const member of family) for (const subtype of this.subtypesOf(member)) family.add(subtype);
    return [...family];
  }

  constraintsOn(entity: Entity): readonly SubtypeConstraint[] {
    return this.constraintsBySupertype.get(entity) ?? [];
  }

  isAbstract(entity: Entity): boolean {
    return entity.abstract !== undefined || this.constraintsOn(entity).some((constraint) => constraint.abstract);
  }

  /** The types that are directly BASED_ON this one. */
  extensionsOf(type: DefinedType): readonly DefinedType[] {
    return this.extensions.get(type) ?? [];
  }

  /**
   * A select's members: those of its bases, its own, and those of its extensions (8.4.2), without the ones that this
   * schema does not interface (11.4.2). A type defined on a select has that select's members; any other type has none.
   */
  membersOf(type: DefinedType): NamedType[] {
    const members = this.withBasesAndExtensions(type).flatMap(({ underlying }) =>
      underlying.kind === 'select' ? underlying.members.flatMap((member) => member.target ?? []) : [],
    );
    return [...new Set(members)].filter((member) => this.has(member));
  }

  choicesOf(type: DefinedType): SelectChoices {
    return remember(this.choices, type, () => {
      const entities: Entity[] = [];
      const types: DefinedType[] = [];
      const reached = new Set<NamedType>([type]);
      for (const member of reached) {
        if (member.kind === 'entity') entities.push(member);
        else if (constructedTypeOf(member)?.underlying.kind === 'select')
          this.membersOf(member).forEach((inner) => reached.add(inner));
        else if (member !== type) types.push(member);
      }
      return { entities, types };
    });
  }

  /** An enumeration's items, gathered like a select's members. */
  itemsOf(type: DefinedType): readonly EnumerationItem[] {
    return remember(this.items, type, () =>
      this.withBasesAndExtensions(type).flatMap(({ underlying }) =>
        underlying.kind === 'enumeration' ? underlying.items : [],
      ),
    );
  }

  /**
   * Returns one object for each combination, whatever its order and whether supertypes are listed. It may be an illegal
   * one.
   */
  typeOf(entities: Entity | readonly Entity[]): EntityType {
    const leaves = 'kind' in entities ? [entities] : leavesOf(entities);
    const key = leaves.length === 1 ? leaves[0]! : leaves.map((leaf) => `${leaf.schema.key}.${leaf.key}`).join();
    return remember(this.entityTypes, key, () => new EntityType(leaves, (leaf) => this.nameOf(leaf)));
  }

  private withBasesAndExtensions(type: DefinedType): DefinedType[] {
    const constructed = constructedTypeOf(type);
    if (!constructed) return [];
    const bases: DefinedType[] = [];
    for (let base = baseOf(constructed); base; base = baseOf(base)) bases.unshift(base);
    const extensions = new Set([constructed]);
    for (const extended of extensions) for (const extension of this.extensionsOf(extended)) extensions.add(extension);
    return [...bases, ...extensions];
  }
}

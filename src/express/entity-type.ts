import type { Attribute, DerivedAttribute, Entity, ExplicitAttribute, InverseAttribute, Type } from './model.ts';

/** An attribute as one combination of entities has it, with all redeclarations applied. */
export interface EffectiveAttribute<Origin extends Attribute = Attribute> {
  origin: Origin;
  /** The origin and its redeclarations, supertypes first. A value must satisfy each of them. */
  declarations: Attribute[];
  /** The last of `declarations`, or the last derived one if there is any. */
  effective: Attribute;
  /** The effective name; `owner.name` where two attributes would share one. */
  name: string;
  type: Type;
}

/** A place in an instance's list of values. */
export interface Slot extends EffectiveAttribute<ExplicitAttribute> {
  index: number;
  optional: boolean;
  /** Set when a subtype redeclares the attribute as derived, so that Part 21 has `*` here. */
  derivedBy: DerivedAttribute | undefined;
}

/** The type of an instance: one entity with its supertypes, or several (a complex entity data type). */
export class EntityType {
  /** The entities that are no supertype of another one here, ordered by upper-case name. */
  readonly leaves: readonly Entity[];
  /** The leaves' lineages in turn, each entity once. */
  readonly entities: readonly Entity[];
  /** The leaves' names in the governing schema, joined by ` & `. */
  readonly name: string;
  /** In the order of `entities`, which for a single leaf is the order of a Part 21 record. */
  readonly slots: readonly Slot[];
  /** The attributes first declared as derived. Explicit ones redeclared as derived are among the slots. */
  readonly derived: readonly EffectiveAttribute<DerivedAttribute>[];
  readonly inverses: readonly EffectiveAttribute<InverseAttribute>[];

  private readonly members: ReadonlySet<Entity>;
  private readonly featuresByOrigin = new Map<Attribute, EffectiveAttribute>();
  private readonly featuresByKey = new Map<string, EffectiveAttribute>();

  /** Use `SchemaView.typeOf`, which gives one object for each combination. */
  constructor(entities: readonly Entity[], nameOf: (entity: Entity) => string) {
    this.leaves = leavesOf(entities);
    this.members = new Set(this.leaves.flatMap((leaf) => leaf.lineage));
    this.entities = [...this.members];
    this.name = this.leaves.map(nameOf).join(' & ');

    const features = featuresOf(this.entities);
    this.slots = features.filter(isOfKind('explicit')).map(toSlot);
    this.derived = features.filter(isOfKind('derived'));
    this.inverses = features.filter(isOfKind('inverse'));
    this.index([...this.slots, ...this.derived, ...this.inverses]);
  }

  /** Whether an instance of this type is an instance of `entity`. */
  has(entity: Entity): boolean {
    return this.members.has(entity);
  }

  /** Whether an instance of this type is an instance of every entity of the other. */
  includes(other: EntityType): boolean {
    return other.leaves.every((leaf) => this.has(leaf));
  }

  /** Finds an attribute by its first declaration or by any redeclaration. */
  featureOf(attribute: Attribute): EffectiveAttribute | undefined {
    return this.featuresByOrigin.get(attribute.origin);
  }

  slotOf(attribute: Attribute): Slot | undefined {
    return asSlot(this.featureOf(attribute));
  }

  /** Finds `name` or `owner.name` in any letter case, also by a name that it had before RENAMED. */
  featureNamed(name: string): EffectiveAttribute | undefined {
    return this.featuresByKey.get(name) ?? this.featuresByKey.get(name.toLowerCase());
  }

  slotNamed(name: string): Slot | undefined {
    return asSlot(this.featureNamed(name));
  }

  private index(features: readonly EffectiveAttribute[]): void {
    const claim = (key: string, feature: EffectiveAttribute): void => {
      if (!this.featuresByKey.has(key)) this.featuresByKey.set(key, feature);
    };
    for (const feature of features) {
      this.featuresByOrigin.set(feature.origin, feature);
      claim(feature.name.toLowerCase(), feature);
    }
    for (const feature of features) {
      for (const { key, owner } of feature.declarations) {
        claim(key, feature);
        claim(`${owner.key}.${key}`, feature);
      }
    }
  }
}

export function leavesOf(entities: readonly Entity[]): Entity[] {
  const distinct = [...new Set(entities)];
  return distinct
    .filter((entity) => !distinct.some((other) => other !== entity && other.lineage.includes(entity)))
    .sort((a, b) => (a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1));
}

function featuresOf(entities: readonly Entity[]): EffectiveAttribute[] {
  const features = new Map<Attribute, EffectiveAttribute>();
  for (const attribute of entities.flatMap((entity) => entity.attributes)) {
    const { origin, name, type } = attribute;
    const feature = features.get(origin);
    if (!feature) {
      // This redeclares an attribute that does not exist. The resolver has reported it, and it must not take up a slot.
      if (attribute.redeclares) continue;
      features.set(origin, { origin, declarations: [attribute], effective: attribute, name, type });
      continue;
    }
    feature.declarations.push(attribute);
    if (attribute.redeclares?.renamed) feature.name = name;
    if (attribute.kind === 'derived' || feature.effective.kind !== 'derived') {
      feature.effective = attribute;
      feature.type = type;
    }
  }
  return qualifyClashingNames([...features.values()]);
}

function qualifyClashingNames(features: EffectiveAttribute[]): EffectiveAttribute[] {
  const keys = features.map((feature) => feature.name.toLowerCase());
  features.forEach((feature, index) => {
    const key = keys[index]!;
    if (keys.indexOf(key) === keys.lastIndexOf(key)) return;
    const namer = feature.declarations.find((declaration) => declaration.key === key) ?? feature.origin;
    feature.name = `${namer.owner.name}.${feature.name}`;
  });
  return features;
}

function isOfKind<Kind extends Attribute['kind']>(kind: Kind) {
  return (feature: EffectiveAttribute): feature is EffectiveAttribute<Extract<Attribute, { kind: Kind }>> =>
    feature.origin.kind === kind;
}

function toSlot(feature: EffectiveAttribute<ExplicitAttribute>, index: number): Slot {
  return {
    index,
    optional: feature.declarations.every((declaration) => declaration.kind !== 'explicit' || declaration.optional),
    derivedBy: feature.effective.kind === 'derived' ? feature.effective : undefined,
    // The spread comes last, because V8 gives a new hidden class to each object that starts with one and then grows.
    ...feature,
  };
}

function asSlot(feature: EffectiveAttribute | undefined): Slot | undefined {
  return feature?.origin.kind === 'explicit' ? (feature as Slot) : undefined;
}

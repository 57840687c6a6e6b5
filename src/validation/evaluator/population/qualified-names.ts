import type { EntityType } from '../../../express/entity-type.ts';
import { remember } from '../../../collections/maps.ts';
import type { Attribute, DefinedType, Entity, NamedType, Schema } from '../../../express/model.ts';
import { definitionChainOf } from '../../../express/types.ts';
import { viewOf, type SchemaView } from '../../../express/view.ts';
import { Aggregate, SET, type NameNormalizer } from '../values/aggregate.ts';
import { Bits, DefinedValue, EntityValue, ItemValue, Real, UNKNOWN, type Datum, type Plain } from '../values/datum.ts';

/** An attribute together with an entity that has it. USEDIN finds only the users that are instances of that entity. */
export interface Role {
  readonly entity: Entity;
  readonly origin: Attribute;
}

const SIMPLE_NAMES = {
  none: [],
  integer: ['INTEGER', 'REAL', 'NUMBER'],
  real: ['REAL', 'NUMBER'],
  boolean: ['BOOLEAN', 'LOGICAL'],
  logical: ['LOGICAL'],
  string: ['STRING'],
  binary: ['BINARY'],
  ARRAY: ['ARRAY'],
  BAG: ['BAG'],
  LIST: ['LIST'],
  SET: ['SET'],
  AGGREGATE: [],
} satisfies Record<string, string[]>;

/**
 * The strings by which TYPEOF, ROLESOF and USEDIN name types and roles. A type goes by the name of the schema that
 * declares it and of each that interfaces it (15.25), in any letter case. A set holds the first of these only, so that
 * it counts each type once, and finds the others through its `normalizeName`.
 */
export class QualifiedNames {
  private readonly schemas = new Map<string, Schema>();
  private readonly normalizedNames = new Map<string, string>();
  private readonly roles = new Map<string, Role | undefined>();
  private readonly entitySets = new Map<EntityType, Aggregate>();
  private readonly valueSets = new Map<DefinedType | undefined, Map<string[], Aggregate>>();
  private attributeKeys: Set<string> | undefined;
  private selectsByMember: Map<NamedType, DefinedType[]> | undefined;

  constructor(private readonly view: SchemaView) {
    this.schemas.set(view.schema.key, view.schema);
    for (const { interfaces } of this.schemas.values())
      for (const { schema } of interfaces) if (schema.target) this.schemas.set(schema.target.key, schema.target);
  }

  typeOf(datum: Datum): Aggregate {
    if (datum instanceof EntityValue) return this.entitySets.get(datum.type) ?? this.entitySetOf(datum.type);
    const type =
      datum instanceof DefinedValue ? datum.type : datum instanceof ItemValue ? datum.enumeration : undefined;
    const simple = simpleNamesOf(datum instanceof DefinedValue ? datum.value : datum);
    const sets = remember(this.valueSets, type, () => new Map<string[], Aggregate>());
    return remember(sets, simple, () => this.setOf(type ? definitionChainOf(type) : [], simple));
  }

  rolesOf(origins: Iterable<Attribute>): Aggregate {
    return new Aggregate(SET, Array.from(new Set(origins), roleNameOf), this.normalizeName);
  }

  /** Finds the role for `SCHEMA.ENTITY.ATTRIBUTE`. */
  roleNamed(name: string): Role | undefined {
    const known = this.roles.get(name);
    if (known || this.roles.has(name)) return known;
    const [schema, entityName, attribute, surplus] = name.split('.', 4);
    const entity = attribute && surplus === undefined ? this.typeNamed(schema!, entityName!) : undefined;
    const feature = entity?.kind === 'entity' && this.view.typeOf(entity).featureNamed(attribute!);
    return cached(this.roles, name, feature ? { entity, origin: feature.origin } : undefined);
  }

  /** The name of a type as its declaration spells it, for `SCHEMA.TYPE`. */
  declaredNameOf(qualified: string): string {
    const [schema, name = schema!] = qualified.split('.', 2);
    const type = this.typeNamed(schema!, name);
    return type ? this.view.nameOf(type) : name;
  }

  /** Whether any entity of any schema in reach has such an attribute. If none has, the name is a fault. */
  isAttributeName(key: string): boolean {
    this.attributeKeys ??= new Set(
      [...this.schemas.values()].flatMap(({ declarations }) =>
        declarations.flatMap((entity) => (entity.kind === 'entity' ? entity.attributes.map(({ key }) => key) : [])),
      ),
    );
    return this.attributeKeys.has(key);
  }

  private readonly normalizeName: NameNormalizer = (name) =>
    this.normalizedNames.get(name) ?? cached(this.normalizedNames, name, this.canonicalName(name));

  /** A role is named after an entity that declares the attribute, not after one that only inherits it (15.20). */
  private canonicalName(name: string): string {
    const parts = name.split('.', 4);
    const type = parts.length === 2 && this.typeNamed(parts[0]!, parts[1]!);
    const role = parts.length === 3 && this.roleNamed(name);
    const isDeclared = role && role.entity.attributes.some(({ origin }) => origin === role.origin);
    return type ? nameOf(type) : isDeclared ? roleNameOf(role.origin) : name.toUpperCase();
  }

  private typeNamed(schemaName: string, name: string): NamedType | undefined {
    const schema = this.schemas.get(schemaName.toLowerCase());
    const declaration =
      schema && (schema.scope.get(name.toLowerCase())?.declaration ?? viewOf(schema).declarationNamed(name));
    return declaration?.kind === 'entity' || declaration?.kind === 'type' ? declaration : undefined;
  }

  private entitySetOf(type: EntityType): Aggregate {
    return remember(this.entitySets, type, () => this.setOf(type.entities, []));
  }

  private setOf(types: readonly NamedType[], simple: string[]): Aggregate {
    const all = new Set(types);
    for (const type of all) for (const select of this.selectsHolding(type)) all.add(select);
    return new Aggregate(SET, [...Array.from(all, nameOf), ...simple], this.normalizeName);
  }

  private selectsHolding(member: NamedType): DefinedType[] {
    if (!this.selectsByMember) {
      this.selectsByMember = new Map();
      for (const select of this.view.types)
        for (const held of this.view.membersOf(select)) remember(this.selectsByMember, held, () => []).push(select);
    }
    return this.selectsByMember.get(member) ?? [];
  }
}

const MOST_NAMES_KEPT = 50_000;
const LONGEST_NAME_KEPT = 500;

/** Caches an answer unless the cache is full, since a rule may build any number of different names. */
function cached<Answer>(answers: Map<string, Answer>, name: string, answer: Answer): Answer {
  if (answers.size < MOST_NAMES_KEPT && name.length <= LONGEST_NAME_KEPT) answers.set(name, answer);
  return answer;
}

function nameOf(type: NamedType): string {
  return `${type.schema.name}.${type.name}`.toUpperCase();
}

function roleNameOf(origin: Attribute): string {
  return `${nameOf(origin.owner)}.${origin.name.toUpperCase()}`;
}

function simpleNamesOf(value: Plain): string[] {
  if (typeof value === 'number') return SIMPLE_NAMES.integer;
  if (typeof value === 'string') return SIMPLE_NAMES.string;
  if (typeof value === 'boolean') return SIMPLE_NAMES.boolean;
  if (value === UNKNOWN) return SIMPLE_NAMES.logical;
  if (value instanceof Real) return SIMPLE_NAMES.real;
  if (value instanceof Bits) return SIMPLE_NAMES.binary;
  return value instanceof Aggregate ? SIMPLE_NAMES[value.form.aggregation] : SIMPLE_NAMES.none;
}

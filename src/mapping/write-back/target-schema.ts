import { remember } from '../../collections/maps.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import type { Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import { isEquivalent } from '../equivalents.ts';
import type { Protocol } from '../view/protocol.ts';

/** The schema in which new records are written: the file's own if that is loaded, and else its protocol's outline. */
export class TargetSchema {
  readonly view: SchemaView;
  /** The name by which messages call it. */
  readonly name: string;
  private readonly entities = new Map<Entity, Entity | undefined>();

  /** The file's schema must be loaded, unless the protocol has an outline. */
  constructor(
    private readonly file: Dataset,
    private readonly mim: SchemaView,
    private readonly protocol: Protocol | undefined,
  ) {
    this.view = (file.view ?? protocol?.outline)!;
    this.name = protocol?.name ?? this.view.name;
  }

  /** Returns undefined if the schema lacks one of the MIM type's entities. */
  typeFor({ leaves }: EntityType): EntityType | undefined {
    const entities = leaves.flatMap((leaf) => this.entityFor(leaf) ?? []);
    return entities.length === leaves.length ? this.view.typeOf(entities) : undefined;
  }

  /** Why an instance of these MIM entities cannot be written, if it cannot. */
  readonly whyNot = (entities: readonly Entity[]): string | undefined => {
    const absent = entities.findLast((entity) => !this.entityFor(entity));
    if (!absent) return undefined;
    return this.file.view
      ? `${this.name} has no ${absent.name}`
      : `${this.name} has no ${absent.name}, as far as can be told without its schema`;
  };

  spell({ origin }: Slot, value: Value): Value {
    return this.protocol ? this.protocol.spell(`${origin.owner.key}.${origin.key}`, value) : value;
  }

  private entityFor(entity: Entity): Entity | undefined {
    const { view, mim } = this;
    return remember(this.entities, entity, () => {
      const name = this.protocol?.mandatorySubtypes.get(entity.key) ?? mim.nameOf(entity);
      return view.entityNamed(name) ?? view.entities.find((own) => isEquivalent(mim, entity, own));
    });
  }
}

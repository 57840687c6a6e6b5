import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { isKind, type Value } from '../../dataset/value.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity, NamedType } from '../../express/model.ts';
import { isSameValue } from '../domain.ts';
import { mappingsOf, identicalMappingsOf, type Condition, type Mapping, type PathNode } from '../model.ts';
import { PendingInstance, type Drafts } from './drafts.ts';

/** The MIM element of an ARM instance, and what its mapping demands of that. */
export interface MimElement {
  draft: PendingInstance;
  nodes: PathNode[];
}

/** Chooses the MIM element of each ARM instance. */
export class Elements {
  private readonly byId = new Map<number, MimElement>();
  /** The ARM instances that share an element by IDENTICAL MAPPING. The element has the id of the first. */
  private readonly sharers = new Map<PendingInstance, number[]>();

  constructor(
    private readonly mapping: Mapping,
    private readonly arm: Dataset,
    private readonly drafts: Drafts,
  ) {}

  of(id: number): MimElement | undefined {
    return this.byId.get(id);
  }

  sharersOf(draft: PendingInstance): readonly number[] {
    return this.sharers.get(draft) ?? [draft.armId!];
  }

  /** Gives the instance an element that exists already, in place of the one that `add` chose. */
  replace(id: number, draft: PendingInstance): void {
    this.byId.set(id, { draft, nodes: [] });
  }

  remove(id: number): void {
    this.byId.delete(id);
  }

  /** @returns False if no entity of the instance has an element. */
  add(instance: Instance): boolean {
    let type: EntityType | undefined;
    const nodes: PathNode[] = [];
    for (const { elements } of mappingsOf(this.mapping, instance.type!)) {
      // Where the data fits no WHEN it is invalid, and the first element carries what it can.
      const element = elements.find(({ when }) => !when || this.holds(when, instance)) ?? elements[0];
      const alternatives = element?.alternatives ?? [];
      const chosen = type ? closest(type, alternatives, ({ node }) => node.entities)[0] : alternatives[0];
      if (!chosen) continue;
      type = type ? this.drafts.typeWith(type, chosen.node.entities) : chosen.type;
      nodes.push(chosen.node);
    }
    if (type) this.byId.set(instance.id, { draft: new PendingInstance(type, instance.id), nodes });
    return type !== undefined;
  }

  /**
   * Shares the instance's element with the instances that it refers to by IDENTICAL MAPPING, unless they share another's
   * already. Call it after `add` has been called for all instances.
   */
  share(index: number): void {
    const type = this.arm.typeAt(index);
    const draft = this.of(this.arm.idAt(index))?.draft;
    if (!type || !draft) return;
    for (const { attribute, to } of identicalMappingsOf(this.mapping, type)) {
      const value = this.arm.valuesAt(index)[type.slotOf(attribute)!.index]!;
      if (!isKind(value, 'reference') || !isOfType(this.arm, value, to)) continue;
      const other = this.of(value.id)?.draft;
      if (other?.armId !== value.id || other === draft) continue;
      draft.type = this.drafts.typeWith(draft.type, other.type.leaves);
      this.sharers.set(draft, [...this.sharersOf(draft), ...this.sharersOf(other)]);
      for (const id of this.sharersOf(other)) this.of(id)!.draft = draft;
      this.sharers.delete(other);
    }
  }

  private holds(condition: Condition, { type, values }: Instance): boolean {
    const value = values[type!.slotOf(condition.attribute)!.index]!;
    return 'type' in condition ? isOfType(this.arm, value, condition.type) : isSameValue(value, condition.value);
  }
}

export function isOfType(dataset: Dataset, value: Value, type: NamedType): boolean {
  if (type.kind === 'type') return isKind(value, 'typed') && dataset.view!.typeNamed(value.type) === type;
  return isKind(value, 'reference') && dataset.typeOf(value.id)?.has(type) === true;
}

/** Returns the options whose entities the type has already, and then those whose entities share a supertype with it. */
export function closest<Option>(
  type: EntityType,
  options: readonly Option[],
  entitiesOf: (option: Option) => readonly Entity[],
): Option[] {
  const isAlready = (option: Option): boolean => entitiesOf(option).every((entity) => type.has(entity));
  const canBecome = (option: Option): boolean =>
    entitiesOf(option).every(({ lineage }) => lineage.some((entity) => type.has(entity)));
  return [...options.filter(isAlready), ...options.filter((option) => !isAlready(option) && canBecome(option))];
}

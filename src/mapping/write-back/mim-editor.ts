import type { Dataset } from '../../dataset/dataset.ts';
import { forEachReference, isAggregate, isKind, reference, type Value } from '../../dataset/value.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { ExplicitAttribute } from '../../express/model.ts';
import { isSameValue } from '../domain.ts';

/** An instance that is to be deleted, and the steps of its paths, which go with it where they refer to it. */
interface Deletion {
  id: number;
  steps: ReadonlySet<number>;
}

interface EditorContext {
  /** An instance that refers to this one from the rest of the file, if there is any. */
  outsideReferrerOf(id: number): number | undefined;
  /** Whether the instance is the MIM element of an instance of the edited view. */
  isElement(id: number): boolean;
  /** Whether the view's paths used the instance. No other instance is ever deleted. */
  wasUsed(id: number): boolean;
  freshId(): number;
  /** Is told of each instance that cannot be deleted, and of an instance that uses it. */
  onKept(id: number, user: number): void;
}

/**
 * Edits the extract of a file, and keeps track of what has changed. It never deletes an instance that is still used.
 */
export class MimEditor {
  /** The instances that were created, changed or deleted. */
  readonly touched = new Set<number>();
  private readonly deletions: Deletion[] = [];
  /** Instances that have lost a referrer. */
  private readonly released = new Set<number>();

  constructor(
    readonly mim: Dataset,
    private readonly context: EditorContext,
  ) {}

  get(id: number, attribute: ExplicitAttribute): Value {
    const { type, values } = this.mim.get(id)!;
    return values[type!.slotOf(attribute)!.index]!;
  }

  set(id: number, attribute: ExplicitAttribute, value: Value): void {
    const { type, values } = this.mim.get(id)!;
    const { index, derivedBy } = type!.slotOf(attribute)!;
    if (!derivedBy) this.put(id, type!, values.with(index, value));
  }

  put(id: number, type: EntityType, values: readonly Value[]): void {
    this.release(id);
    this.mim.add(type, values, id);
    this.touched.add(id);
  }

  /** Replaces the attribute's value, or one member of it. Without a replacement the member is removed. */
  replace(id: number, attribute: ExplicitAttribute, old: Value, replacement: Value = null): void {
    const held = this.get(id, attribute);
    if (!isAggregate(held)) return this.set(id, attribute, replacement);
    const at = held.findIndex((member) => isSameValue(member, old));
    if (at >= 0) this.set(id, attribute, replacement === null ? held.toSpliced(at, 1) : held.with(at, replacement));
  }

  copy(id: number): number {
    const { type, values } = this.mim.get(id)!;
    const copy = this.context.freshId();
    this.put(copy, type!, values);
    return copy;
  }

  /** Whether a change to the instance would show anywhere but in `user`. */
  isShared(id: number, user: number): boolean {
    return this.context.isElement(id) || this.userOf(id, (referrer) => referrer !== user) !== undefined;
  }

  /** The deletion takes place in `finish`, when all the changes that may free the instance have been made. */
  delete(id: number, steps: ReadonlySet<number>): void {
    this.deletions.push({ id, steps });
  }

  /** Deletes each requested instance that nothing else uses, then deletes the steps that nothing refers to any more. */
  finish(): void {
    const toDelete = new Set(this.feasibleDeletions().flat());
    for (const id of toDelete) {
      // The loop also visits the ids that it adds.
      for (const referrer of this.referrersOf(id))
        if (!toDelete.has(referrer) && this.dropMember(referrer, id)) toDelete.add(referrer);
      this.remove(id);
    }
    for (const id of this.released) {
      this.released.delete(id);
      const { context } = this;
      if (
        this.mim.has(id) &&
        context.wasUsed(id) &&
        !context.isElement(id) &&
        this.userOf(id, () => true) === undefined
      )
        this.remove(id);
    }
  }

  /** An instance that must stay keeps those that it refers to, so this repeats until no more deletions are refused. */
  private feasibleDeletions(): number[][] {
    let pending = this.deletions.map((deletion) => ({ ...deletion, ids: this.withDependentSteps(deletion) }));
    for (;;) {
      const toDelete = new Set(pending.flatMap(({ ids }) => ids));
      const feasible = pending.filter(({ id, steps, ids }) => {
        const stays = (referrer: number): boolean => !toDelete.has(referrer) && !this.isStep(referrer, steps);
        const user = ids.map((each) => this.userOf(each, stays)).find((each) => each !== undefined);
        if (user !== undefined) this.context.onKept(id, user);
        return user === undefined;
      });
      if (feasible.length === pending.length) return feasible.map(({ ids }) => ids);
      pending = feasible;
    }
  }

  /** The instance, and the steps that cannot exist without it. A step that has it among several members can. */
  private withDependentSteps({ id, steps }: Deletion): number[] {
    const ids = new Set([id]);
    const needs = (value: Value): boolean =>
      isAggregate(value) ? value.length > 0 && value.every(needs) : isKind(value, 'reference') && ids.has(value.id);
    for (const each of ids)
      for (const referrer of this.referrersOf(each))
        if (this.isStep(referrer, steps) && this.mim.get(referrer)!.values.some(needs)) ids.add(referrer);
    return [...ids];
  }

  private isStep(id: number, steps: ReadonlySet<number>): boolean {
    return steps.has(id) && !this.context.isElement(id);
  }

  /** Takes the target out of the holder's aggregates. Returns true if the holder is then to be deleted too. */
  private dropMember(holder: number, target: number): boolean {
    let isEmptied = false;
    for (const { origin } of this.mim.typeOf(holder)!.slots) {
      const held = this.get(holder, origin);
      if (!isAggregate(held)) continue;
      const others = held.filter((member) => !isSameValue(member, reference(target)));
      if (others.length === held.length) continue;
      this.set(holder, origin, others);
      isEmptied ||= others.length === 0;
    }
    return isEmptied;
  }

  private userOf(id: number, counts: (referrer: number) => boolean): number | undefined {
    return this.referrersOf(id).find(counts) ?? this.context.outsideReferrerOf(id);
  }

  private referrersOf(id: number): number[] {
    return this.mim.referrersOf(id).map((referrer) => referrer.id);
  }

  private remove(id: number): void {
    this.release(id);
    this.mim.put(id, undefined);
    this.touched.add(id);
  }

  private release(id: number): void {
    forEachReference(this.mim.get(id)?.values ?? null, (target) => this.released.add(target));
  }
}

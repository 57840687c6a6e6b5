import { append, remember } from '../../collections/maps.ts';
import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { recordOf, type InstanceRecord } from '../../dataset/shape.ts';
import { DERIVED, forEachReference, isAggregate, isKind, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { SchemaView } from '../../express/view.ts';
import { withArticle } from '../../validation/wording.ts';
import { entitiesIn, fewestValuesOf, isSameValue, memberDomainOf, refersTo } from '../domain.ts';
import { membersOf } from '../to-arm/population.ts';
import { slotLike, type Extractor } from '../view/extract.ts';
import type { LossReasons } from './loss-reasons.ts';
import type { MimEditor } from './mim-editor.ts';
import type { TargetSchema } from './target-schema.ts';

/**
 * Turns the edits of an extract into records of the file itself. A changed record keeps its entity and all its other
 * values. A new one takes the protocol's own entity. What the protocol's selects do not admit is left out, and so is a
 * new record that then lacks a mandatory value, which may in turn leave others without theirs.
 */
export class RecordWriter {
  private readonly records = new Map<number, InstanceRecord | undefined>();
  /** New instances that cannot be written. */
  private readonly dropped = new Set<number>();
  private readonly types = new Map<number, EntityType | undefined>();

  constructor(
    private readonly file: Dataset,
    private readonly extractor: Extractor,
    private readonly editor: MimEditor,
    private readonly target: TargetSchema,
    private readonly wanted: Dataset,
    private readonly reasons: LossReasons,
  ) {}

  /** Returns the records that differ from the file's, and undefined for each one to delete. */
  write(): Map<number, InstanceRecord | undefined> {
    const { mim, touched } = this.editor;
    const pending = new Set([...touched].filter((id) => mim.has(id)));
    for (const id of pending) {
      pending.delete(id);
      const record = this.recordFor(mim.get(id)!);
      this.records.delete(id);
      if (record) this.records.set(id, record);
      else if (!this.file.has(id)) this.drop(id, pending);
    }
    this.dropUnusedSteps();
    for (const id of this.deletable()) this.records.set(id, undefined);
    return this.records;
  }

  private drop(id: number, pending: Set<number>): void {
    this.dropped.add(id);
    for (const referrer of this.editor.mim.referrersOf(id))
      if (!this.dropped.has(referrer.id)) pending.add(referrer.id);
  }

  /** Returns undefined if the instance cannot be written, or if it equals the file's record. */
  private recordFor(instance: Instance): InstanceRecord | undefined {
    const index = this.file.indexOf(instance.id);
    return index >= 0 && this.keepsType(instance.id) ? this.changedRecord(instance, index) : this.newRecord(instance);
  }

  private keepsType(id: number): boolean {
    const { mim, touched } = this.editor;
    const index = this.file.indexOf(id);
    if (index < 0 || !touched.has(id) || !mim.has(id)) return index >= 0;
    const reading = this.extractor.readingAt(index);
    return reading?.type === mim.typeOf(id) && !reading?.conversion;
  }

  private changedRecord({ id, type, values }: Instance, index: number): InstanceRecord | undefined {
    const { view, own, sources } = this.extractor.readingAt(index)!;
    const before = this.extractor.valuesAt(index);
    const record = this.file.recordAt(index);
    const changed = [...record.values];
    for (const { index: at, name } of type!.slots) {
      const source = sources[at];
      if (isSameValue(before[at]!, values[at]!)) continue;
      if (!source) this.reasons.ofRecords.set(id, `${this.target.name} gives ${withArticle(own.name)} no ${name}`);
      const value = source && this.fitted(id, view, own, source.slot, values[at]!, before[at]);
      if (source && value !== undefined) changed[source.position] = value;
    }
    const differs = changed.some((value, at) => !isSameValue(value, record.values[at]!));
    return differs ? { shape: record.shape, values: changed } : undefined;
  }

  private newRecord({ id, type, values }: Instance): InstanceRecord | undefined {
    const { view } = this.target;
    const own = this.typeOf(id);
    if (!own) return void this.reasons.ofRecords.set(id, this.target.whyNot(type!.leaves)!);
    const fitted = own.slots.map((slot) => {
      const source = slotLike(type!, slot);
      return slot.derivedBy ? DERIVED : this.fitted(id, view, own, slot, source ? values[source.index]! : null);
    });
    return fitted.includes(undefined) ? undefined : recordOf(view, own, fitted as Value[]);
  }

  /** The value as the slot can hold it, or undefined if nothing is left of a mandatory one. */
  private fitted(
    id: number,
    view: SchemaView,
    owner: EntityType,
    slot: Slot,
    given: Value,
    before?: Value,
  ): Value | undefined {
    const domain = memberDomainOf(slot.type);
    const value = this.target.spell(slot, given);
    const isAdmitted = (member: Value): boolean => {
      if (!isKind(member, 'reference')) return member !== null;
      if (membersOf(before ?? null).some((old) => isSameValue(old, member))) return true;
      const type = this.dropped.has(member.id) ? undefined : this.typeOf(member.id);
      const isOfDomain = entitiesIn(view, domain).some(({ key }) => type?.entities.some((own) => own.key === key));
      // An instance outside the extract can only be one that the record had before it was rewritten.
      if (isOfDomain || (this.file.has(member.id) && !this.editor.mim.has(member.id))) return true;
      const refusal =
        type && `in ${this.target.name}, ${owner.name}.${slot.name} cannot refer to ${withArticle(type.name)}`;
      if (refusal) this.reasons.refusals.set(id, refusal);
      this.reasons.ofRecords.set(
        id,
        refusal ?? this.reasons.ofRecords.get(member.id) ?? `what ${slot.name} refers to is not written`,
      );
      return false;
    };
    const members = membersOf(value).filter(isAdmitted);
    if (members.length >= Math.max(1, fewestValuesOf(slot))) return isAggregate(value) ? members : value;
    if (fewestValuesOf(slot) === 0) return slot.optional ? null : [];
    if (domain.kind === 'simple' && domain.name === 'STRING' && !isAggregate(value)) return '';
    if (!this.reasons.ofRecords.has(id)) this.reasons.ofRecords.set(id, `${owner.name}.${slot.name} must have a value`);
    return undefined;
  }

  /** The instance's type in the file, after the edits. */
  private typeOf(id: number): EntityType | undefined {
    return remember(this.types, id, () => {
      const kept = this.keepsType(id) && this.extractor.readingAt(this.file.indexOf(id))?.own;
      const type = this.editor.mim.typeOf(id);
      return kept || (type && this.target.typeFor(type));
    });
  }

  /** Drops the new steps, such as a role, that only served records which were not written. */
  private dropUnusedSteps(): void {
    const { mim } = this.editor;
    const isUnused = (id: number): boolean => {
      const referrers = mim.referrersOf(id);
      return (
        referrers.length > 0 &&
        !referrers.some((referrer) => refersTo(this.records.get(referrer.id)?.values ?? null, id))
      );
    };
    for (let count = -1; count !== this.records.size;) {
      count = this.records.size;
      for (const id of this.records.keys())
        if (!this.file.has(id) && !this.wanted.has(id) && isUnused(id)) this.records.delete(id);
    }
  }

  /** A record that could not be changed keeps its old references, so what those lead to must stay too. */
  private deletable(): number[] {
    const { file, editor } = this;
    const toDelete = new Set([...editor.touched].filter((id) => !editor.mim.has(id) && file.has(id)));
    const users = new Map<number, number[]>();
    for (const [id, record] of this.records) forEachReference(record!.values, (target) => append(users, target, id));
    for (let count = -1; count !== toDelete.size;) {
      count = toDelete.size;
      for (const id of toDelete) {
        const unchanged = file.referrersOf(id).filter((user) => !this.records.has(user.id) && !toDelete.has(user.id));
        const user = users.get(id)?.[0] ?? unchanged[0]?.id;
        if (user === undefined) continue;
        toDelete.delete(id);
        this.reasons.addUser(id, user);
      }
    }
    return [...toDelete];
  }
}

import type { Instance } from '../../dataset/dataset.ts';
import { isAggregate, type Value } from '../../dataset/value.ts';
import type { Work } from '../../dataset/work.ts';
import type { Slot } from '../../express/entity-type.ts';
import { aggregateOf } from '../../express/types.ts';
import { isSameValue } from '../domain.ts';
import { fixedValuesOf, isDecidedByElement, mappingsOf, type Hop, type Mapping, type Route } from '../model.ts';
import { indexesOf, inSlices } from '../outcome.ts';
import type { PathValue } from '../to-arm/attribute-reader.ts';
import { membersOf, type MimPopulation } from '../to-arm/population.ts';
import { traceReadings, type TracedReading } from '../to-arm/reader.ts';
import { Builder } from '../to-mim/builder.ts';
import { PendingInstance, slotValuesIn, valueOf } from '../to-mim/drafts.ts';
import type { Writer } from '../to-mim/writer.ts';
import { slotLike } from '../view/extract.ts';
import type { ViewReading } from '../view/view.ts';
import type { ViewChanges } from './changes.ts';
import type { MimEditor } from './mim-editor.ts';
import { hopsIn, PathEditor, stepIdsIn } from './path-editor.ts';

/**
 * Makes the changes of an ARM view in the MIM data that it was read from. A changed value is edited along the path by
 * which it was read. New instances and new values are written as in any mapping to the MIM.
 */
export class ChangeWriter {
  /** By MIM element, how the instances that change were read. It is taken before the first edit. */
  private readonly readings: Map<number, TracedReading[]>;
  /** The drafts that stand for instances which exist already. Their values are merged into those instances. */
  private readonly existing = new Set<PendingInstance>();

  constructor(
    private readonly mapping: Mapping,
    private readonly view: ViewReading,
    private readonly changes: ViewChanges,
    private readonly writer: Writer,
    private readonly editor: MimEditor,
    private readonly population: MimPopulation,
  ) {
    const { changed, rewritten, deleted } = changes;
    const elements = [...changed.keys(), ...rewritten, ...deleted].map((id) => this.elementOf(id));
    this.readings = traceReadings(mapping, population, new Set(elements));
  }

  /** @param contexts The MIM entities whose first instance in the file serves where a placeholder is needed. */
  *write(contexts: readonly string[]): Work<void> {
    const { changes, writer, editor } = this;
    const { wanted, changed, rewritten, created, deleted } = changes;
    const indexes = indexesOf(wanted);
    yield* inSlices(indexes, 0, 0.2, (index) => writer.addElement(wanted.instanceAt(index)));
    for (const index of indexes) writer.elements.share(index);
    for (const [id, slots] of changed) {
      if (this.canEditInPlace(wanted.get(id)!, slots)) continue;
      changed.delete(id);
      rewritten.add(id);
    }
    for (const id of rewritten) if (!writer.elements.of(id)) rewritten.delete(id);
    for (const id of this.view.counterparts.keys()) if (wanted.has(id) && !rewritten.has(id)) this.adopt(id);
    for (const name of contexts) this.offerContext(name);

    yield* inSlices([...changed], 0.2, 0.5, ([id, slots]) => this.edit(wanted.get(id)!, slots));
    for (const id of rewritten) this.prepareRewrite(id);
    this.offerSharedInstances();
    yield* inSlices([...rewritten, ...created], 0.5, 0.9, (id) => writer.addValues(id));
    this.flush();
    for (const element of new Set(deleted.map((id) => this.elementOf(id)))) this.delete(element);
    editor.finish();
  }

  private elementOf(armId: number): number {
    return this.view.counterparts.get(armId)![0]!;
  }

  private readingOf(armId: number): TracedReading {
    return this.readings.get(this.elementOf(armId))![0]!;
  }

  /** Lets the paths of other instances lead to an ARM instance's element as the file has it. */
  private adopt(armId: number): void {
    const id = this.elementOf(armId);
    const draft = new PendingInstance(this.editor.mim.typeOf(id)!, armId);
    draft.id = id;
    this.writer.elements.replace(armId, draft);
    this.existing.add(draft);
  }

  private draftFor(id: number): PendingInstance {
    const draft = new PendingInstance(this.editor.mim.typeOf(id)!);
    draft.id = id;
    return draft;
  }

  private offerContext(name: string): void {
    const entity = this.mapping.mim.entityNamed(name);
    const id = entity && this.editor.mim.idsOf(entity)[0];
    if (entity && id !== undefined) this.writer.drafts.useAsBlank(entity, this.draftFor(id));
  }

  /** A new instance then uses the file's own roles and the like, where they are equal to those that it would make. */
  private offerSharedInstances(): void {
    const { mim } = this.editor;
    for (const id of [...this.mapping.shared].flatMap((entity) => mim.idsOf(entity)))
      if (!this.view.dataset.has(id)) this.writer.drafts.useAsShared(this.draftFor(id), mim.get(id)!.values);
  }

  /**
   * Values can be edited one by one unless the change calls for another MIM element, or the element's own constraints
   * fix the value or run over instances that the attribute's path would have to share.
   */
  private canEditInPlace(instance: Instance, slots: readonly Slot[]): boolean {
    const element = this.writer.elements.of(instance.id);
    const mappings = mappingsOf(this.mapping, instance.type!);
    const isChosenBy = ({ origin }: Slot): boolean =>
      mappings.some(({ elements }) => elements.some(({ when }) => when?.attribute === origin));
    const { instance: own, values } = this.readingOf(instance.id);
    return slots.every((slot) => {
      if (isDecidedByElement(mappings, slot)) return false;
      if (isChosenBy(slot) && !(element && own.type!.includes(element.draft.type))) return false;
      if (mappings.some((each) => each.identicalMappings.some(({ attribute }) => attribute === slot.origin)))
        return false;
      const fixed = element?.nodes.flatMap(fixedValuesOf) ?? [];
      if (fixed.length === 0) return true;
      const read = values[slot.index]!;
      const path = hopsIn(read[0]?.evidence ?? []).map(({ hop }) => hop.attribute.name);
      const isFixed = fixed.some((text) => text.startsWith(`${path.join('.')} = `));
      return !isFixed && this.replacementFor(instance, slot, read) !== undefined;
    });
  }

  /** The MIM value that takes the place of the one that was read, if the same path can carry the new ARM value. */
  private replacementFor(instance: Instance, slot: Slot, [read]: readonly PathValue[]): Value | undefined {
    const value = instance.values[slot.index]!;
    if (!read || value === null || aggregateOf(slot.type)) return undefined;
    const taken = hopsIn(read.evidence).map(({ hop }) => hop);
    const content = this.writer.endContentFor(instance, slot, value, (route) => isSameWay(route, taken));
    return content === undefined || taken.at(-1)!.direction === 'backward' ? undefined : valueOf(content);
  }

  private edit(instance: Instance, slots: readonly Slot[]): void {
    const { values } = this.readingOf(instance.id);
    const paths = new PathEditor(this.editor, this.elementOf(instance.id));
    for (const slot of slots) {
      const read = values[slot.index]!;
      const replacement = this.replacementFor(instance, slot, read);
      if (replacement !== undefined) paths.replaceEnd(read[0]!, replacement);
      else this.exchangeMembers(instance, slot, read, paths);
    }
    for (const { id, attribute } of paths.cleared) {
      const slot = this.editor.mim.typeOf(id)!.slotOf(attribute)!;
      if (slot.optional || membersOf(this.editor.get(id, attribute)).some((member) => member !== null)) continue;
      const blank = this.writer.drafts.blankValueFor(slot);
      if (blank !== null) this.editor.set(id, attribute, blank);
    }
  }

  /** Removes the values that are gone and writes the new ones. Only in a set can the others stay as they are. */
  private exchangeMembers(instance: Instance, slot: Slot, read: readonly PathValue[], paths: PathEditor): void {
    const value = instance.values[slot.index]!;
    const members = value === null ? [] : membersOf(value);
    const isSet = aggregateOf(slot.type)?.aggregation === 'SET';
    const staying = read.filter((old) => isSet && members.some((member) => isSameValue(member, old.value)));
    const leaving = read.filter((old) => !staying.includes(old));
    for (const old of leaving) paths.remove(old);
    members.forEach((member, at) => {
      if (!staying.some((old) => isSameValue(member, old.value)))
        this.addMember(instance, slot, member, isAggregate(value) ? at + 1 : undefined, paths);
    });
  }

  private addMember(
    instance: Instance,
    slot: Slot,
    value: Value,
    position: number | undefined,
    paths: PathEditor,
  ): void {
    const { writer } = this;
    const { draft } = writer.elements.of(instance.id)!;
    const route = writer.routeFor(instance, slot, value);
    const steps = [draft];
    for (const { attribute, id } of route ? paths.ownStepsOn(route) : []) {
      const step = this.draftFor(id);
      steps.at(-1)!.values.set(attribute, step);
      steps.push(step);
    }
    const builder = new Builder(this.mapping.mim, writer.drafts, draft);
    writer.addMember(builder, instance, slot, value, position);
    writer.drafts.complete(builder.made.slice(1));
    for (const step of steps) this.merge(step);
  }

  /** Takes the old paths away from the element, and hands the values that no path read on to its new draft. */
  private prepareRewrite(armId: number): void {
    const element = this.elementOf(armId);
    const { draft } = this.writer.elements.of(armId)!;
    if (draft.id !== element || draft.armId !== armId) return;
    const readings = this.readings.get(element)!;
    const evidence = readings.flatMap((reading) => reading.evidence);
    new PathEditor(this.editor, element).detachSteps(evidence);

    const { instance } = readings[0]!;
    const isRead = (slot: Slot, member: number): boolean =>
      evidence.some(
        (item) => item.kind === 'place' && item.instance === instance && item.slot === slot && item.member === member,
      );
    for (const slot of instance.type!.slots) {
      const held = instance.values[slot.index]!;
      const unread = membersOf(held).filter((value, at) => !isRead(slot, at) && !this.population.isBlank(value));
      const target = slotLike(draft.type, slot);
      if (target && unread.length > 0) draft.values.set(target.origin, isAggregate(held) ? unread : held);
    }
  }

  private flush(): void {
    for (const draft of this.writer.drafts.all) this.editor.put(draft.id!, draft.type, slotValuesIn(draft));
    // A path that ends with a backward hop sets a value in the element of the instance that it leads to.
    for (const draft of this.existing) this.merge(draft);
  }

  private merge(draft: PendingInstance): void {
    const id = draft.id!;
    for (const [attribute, content] of draft.values) {
      if (!this.editor.mim.typeOf(id)!.slotOf(attribute)) continue;
      const [held, added] = [this.editor.get(id, attribute), valueOf(content)];
      this.editor.set(id, attribute, isAggregate(held) && isAggregate(added) ? [...held, ...added] : added);
    }
    draft.values.clear();
  }

  /** An assignment that also has items outside the view stays for those, and loses only the items in the view. */
  private delete(element: number): void {
    if (this.changes.rewritten.has(element)) return;
    const readings = this.readings.get(element)!;
    const { instance } = readings[0]!;
    const shared = readings
      .flatMap(({ refused }) => refused)
      .find(({ place }) => place.instance === instance && isAggregate(instance.values[place.slot.index]))?.place.slot;
    if (!shared) return this.editor.delete(element, stepIdsIn(readings.flatMap(({ evidence }) => evidence)));
    const paths = new PathEditor(this.editor, element);
    for (const read of readings.flatMap(({ values }) => values.flat()))
      if (read.place.instance === instance && read.place.slot === shared) paths.remove(read);
  }
}

/** Whether the route takes the same hops over steps of the same kind. It may end at another type. */
function isSameWay({ hops }: Route, taken: readonly Hop[]): boolean {
  const keyOf = ({ direction, attribute, member, to }: Hop, at: number): string => {
    const step = at < hops.length - 1 ? [...to.entities.map(({ key }) => key), ...fixedValuesOf(to)] : [];
    return [direction, attribute.owner.key, attribute.key, member, ...step].join();
  };
  return hops.length === taken.length && hops.every((hop, at) => keyOf(hop, at) === keyOf(taken[at]!, at));
}

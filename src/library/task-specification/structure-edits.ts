/**
 * Puts elements into a task and takes them out, and keeps the structure around them as the schema demands.
 *
 * Most slots hold one element, and a sequence needs two. So a second element beside a lone one wraps both in a new
 * sequence, and a sequence or parallel block that is down to one element is replaced by that element. A loop whose
 * body is gone goes too. For example, putting B after A in `if C then A` gives `if C then (A, B)`, and taking A out
 * again gives `if C then B`.
 */
import { reference } from '../../dataset/value.ts';
import { RefusedChange, type DatasetDraft } from '../editing/draft.ts';
import { redirectReferences, removeInstance } from '../editing/references.ts';
import { holdersOf, partsOf, slotsOf, withContainers, type ElementSlot } from './structure.ts';

/** A place for an element: before or after the one in a slot, or `beside` it as one more branch of its holder. */
export interface FlowPlace extends ElementSlot {
  side: 'before' | 'after' | 'beside';
}

export function elementIn({ population }: DatasetDraft, { holder, attribute, index }: ElementSlot): number | undefined {
  return population.targets(holder, attribute)[index];
}

function isGroup({ population }: DatasetDraft, id: number): boolean {
  return population.is(id, 'Task_element_sequence', 'Concurrent_elements', 'Task_element_levels');
}

/** Replaces `count` elements, from the slot on, with others. */
function splice(draft: DatasetDraft, slot: ElementSlot, count: number, ...ids: number[]): void {
  const { holder, attribute, index } = slot;
  const parts = draft.population.targets(holder, attribute).toSpliced(index, count, ...ids);
  const distinct = draft.population.is(holder, 'Task_element_sequence') ? parts : [...new Set(parts)];
  const references = distinct.map(reference);
  draft.set(holder, attribute, isGroup(draft, holder) ? references : (references[0] ?? null));
}

export function insertElement(draft: DatasetDraft, place: FlowPlace, id: number): void {
  const { population } = draft;
  const neighbour = elementIn(draft, place);
  const isBefore = place.side === 'before';
  if (neighbour === undefined || place.side === 'beside' || population.is(place.holder, 'Task_element_sequence'))
    return splice(draft, { ...place, index: place.index + (isBefore ? 0 : 1) }, 0, id);

  // A sequence that also stands elsewhere is left as it is, or the new element would appear there too.
  if (population.is(neighbour, 'Task_element_sequence') && slotsOf(population, neighbour).length === 1) {
    const index = isBefore ? 0 : partsOf(population, neighbour).length;
    return splice(draft, { holder: neighbour, attribute: 'elements', index }, 0, id);
  }
  // The name of an alternative says whom it is for, so the sequence that takes its place keeps that name.
  const name = population.is(place.holder, 'Task_element_levels') ? population.nameOf(neighbour) : 'Steps';
  const elements = (isBefore ? [id, neighbour] : [neighbour, id]).map(reference);
  splice(draft, place, 1, draft.create('Task_element_sequence', { name, purpose: '', elements }));
}

/** Takes the element out of its slot, and deletes it with its parts unless it also stands elsewhere. */
export function removeElement(draft: DatasetDraft, slot: ElementSlot): void {
  const id = elementIn(draft, slot);
  if (id === undefined) return;
  splice(draft, slot, 1);
  discardIfUnused(draft, id);
  tidy(draft, slot.holder);
}

export function moveElement(draft: DatasetDraft, from: ElementSlot, to: FlowPlace): void {
  const { population } = draft;
  const id = elementIn(draft, from);
  if (id === undefined || !population.is(id, 'Task_element')) throw new RefusedChange('There is no element to move.');
  if (withContainers(population, [to.holder]).has(id)) throw new RefusedChange('An element cannot go inside itself.');
  // A placeholder keeps the old slot until the element has its new one, so that `to` still means the same place.
  const placeholder = draft.create('Task_step', { name: population.nameOf(id) });
  splice(draft, from, 1, placeholder);
  insertElement(draft, to, id);
  removeElement(draft, slotsOf(population, placeholder)[0]!);
}

/** Dissolves a holder that has too few elements left. */
function tidy(draft: DatasetDraft, holder: number): void {
  const { population } = draft;
  const isLoop = population.is(holder, 'Looping_element');
  if (!isLoop && !isGroup(draft, holder)) return;
  const [survivor, ...others] = partsOf(population, holder);
  if (survivor === undefined) {
    for (let slot; (slot = slotsOf(population, holder)[0]);) removeElement(draft, slot);
    discardIfUnused(draft, holder);
  } else if (!isLoop && others.length === 0 && survivor !== holder && population.has(survivor)) {
    // The survivor is now all that the holder stood for, so it takes over the holder's notes and approvals too.
    const outer = holdersOf(population, holder);
    redirectReferences(draft, holder, survivor);
    draft.delete(holder);
    for (const id of outer) tidy(draft, id);
  }
}

/** Deletes an element that no task holds and no note shows, with whatever only it used. */
export function discardIfUnused(draft: DatasetDraft, id: number): void {
  const { population } = draft;
  if (!population.is(id, 'Task_element') || holdersOf(population, id).length > 0) return;
  if (population.users(id, 'Advisory_note', 'advisory').length > 0) return;
  const notes = population.users(id, 'Advisory_note', 'applies_to');
  const parts = [...partsOf(population, id), ...notes.flatMap((note) => population.targets(note, 'advisory'))];
  const condition = population.target(id, 'condition');
  removeInstance(draft, id);
  for (const part of parts) discardIfUnused(draft, part);
  if (condition !== undefined && draft.referrersOf(condition).length === 0) draft.delete(condition);
}

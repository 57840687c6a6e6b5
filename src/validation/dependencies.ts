/**
 * Dependency tracking, so that an edit runs only the checks that it can affect.
 *
 * While a check runs, each read of the dataset is noted with the instance that was read: who read it (the reader), and
 * which parts of it (the facets: single attributes, its users, or its derived values). After an edit, `effectsOf` says
 * which facets of which instances changed, and their readers are run again. For example, the rule `next.n > n` on #1
 * notes on #2 that the checks of #1 read its `n`. Setting that `n` checks #2 and #1 again, and nothing else.
 *
 * An instance's derived values are a reader of their own, because they are memoized and shared. When they become stale,
 * so do the readers of that instance's DERIVED_VALUES, and so on transitively.
 */
import { NumberColumn } from '../dataset/column.ts';
import { remember } from '../collections/maps.ts';
import type { Entity } from '../express/model.ts';

/** Identifies the checks of one instance, the derived values of one instance, or one check of the whole dataset. */
export type Reader = number;

export const checksOf = (index: number): Reader => index * 2;
export const derivationOf = (index: number): Reader => index * 2 + 1;
export const wholeCheck = (position: number): Reader => -1 - position;

export function decodeReader(reader: Reader): { kind: 'checks' | 'derivation' | 'whole'; at: number } {
  if (reader < 0) return { kind: 'whole', at: -1 - reader };
  return { kind: reader % 2 === 0 ? 'checks' : 'derivation', at: reader >> 1 };
}

/**
 * A bit mask of the parts of an instance. With many attributes some share a bit, which at worst repeats a check
 * needlessly.
 */
export type Facets = number;

const SLOT_BITS = 28;
export const slotFacet = (slot: number): Facets => 1 << (slot % SLOT_BITS);
export const DERIVED_VALUES: Facets = 1 << SLOT_BITS;
export const USERS: Facets = 1 << (SLOT_BITS + 1);
export const EVERYTHING: Facets = (USERS << 1) - 1;

const NONE = -1;
/** How far a list is searched for a note by the same reader. A repeated note costs memory and nothing else. */
const MOST_SEARCHED = 8;

/**
 * The notes on each instance are a linked list in typed arrays, since there are millions. A note may remain after its
 * reader has stopped reading that facet, which again only repeats a check needlessly.
 *
 * The type of an instance has no facet. A reader got hold of the instance through a reference, a list of users or a
 * population, and `effectsOf` treats a change of type as a change to all of those.
 */
export class Dependencies {
  reader: Reader = 0;
  private readonly firsts = new NumberColumn(Int32Array);
  private readonly readers = new NumberColumn(Int32Array);
  private readonly facets = new NumberColumn(Int32Array);
  private readonly nexts = new NumberColumn(Int32Array);
  private readonly spare: number[] = [];
  private readonly populations = new Map<Entity, Set<Reader>>();

  /** Notes are made for this reader from now on. Returns the previous reader. */
  readAs(reader: Reader): Reader {
    const before = this.reader;
    this.reader = reader;
    return before;
  }

  noteInstance(index: number, facets: Facets): void {
    // An instance is checked again after any change to it.
    if (this.reader === checksOf(index)) return;
    while (this.firsts.length <= index) this.firsts.push(NONE);
    const first = this.firsts.items[index]!;
    for (let note = first, left = MOST_SEARCHED; note !== NONE && left > 0; note = this.nexts.items[note]!, left--) {
      if (this.readers.items[note] !== this.reader) continue;
      this.facets.items[note]! |= facets;
      return;
    }
    const note = this.spare.pop() ?? this.newNote();
    this.readers.items[note] = this.reader;
    this.facets.items[note] = facets;
    this.nexts.items[note] = first;
    this.firsts.items[index] = note;
  }

  notePopulation(entity: Entity): void {
    remember(this.populations, entity, () => new Set()).add(this.reader);
  }

  /** Removes the notes on any of these facets, and returns their readers, which make new notes when they run again. */
  takeReadersOf(index: number, facets: Facets): Reader[] {
    const taken: Reader[] = [];
    const nexts = this.nexts.items;
    let previous = NONE;
    for (let note = index < this.firsts.length ? this.firsts.items[index]! : NONE; note !== NONE; note = nexts[note]!) {
      if ((this.facets.items[note]! & facets) === 0) {
        previous = note;
        continue;
      }
      taken.push(this.readers.items[note]!);
      this.spare.push(note);
      if (previous === NONE) this.firsts.items[index] = nexts[note]!;
      else nexts[previous] = nexts[note]!;
    }
    return taken;
  }

  takeReadersOfPopulation(entity: Entity): Iterable<Reader> {
    const taken = this.populations.get(entity) ?? [];
    this.populations.delete(entity);
    return taken;
  }

  private newNote(): number {
    for (const column of [this.readers, this.facets, this.nexts]) column.push(0);
    return this.readers.length - 1;
  }
}

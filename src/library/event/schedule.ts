import type { Population } from '../population.ts';
import { momentOf } from '../time/dates.ts';
import { Durations } from '../time/durations.ts';
import { shifted, type Moment } from '../time/moment.ts';
import { actualizationsOf } from './reading.ts';

export interface Start {
  /** Its planned date; or else, for a relative event, the planned start of its base plus the offset. */
  planned: Moment | undefined;
  /** Its actual date; or else that of its occurrence, if it has exactly one. */
  actual: Moment | undefined;
  /** For a relative event: the offset, counted from when its base did start, or is by now expected to. */
  expected: Moment | undefined;
}

const UNKNOWN: Start = { planned: undefined, actual: undefined, expected: undefined };

/** When events start. It remembers each answer, so it must not outlive an edit. */
export class Schedule {
  private readonly durations: Durations;
  private readonly starts = new Map<number, Start>();

  constructor(private readonly population: Population) {
    this.durations = new Durations(population);
  }

  startOf(event: number): Start {
    const chain: number[] = [];
    for (let id: number | undefined = event; id !== undefined && !this.starts.has(id); id = this.baseOf(id)) {
      // Unknown for now, which also ends a cycle of base events.
      this.starts.set(id, UNKNOWN);
      chain.push(id);
    }
    const top = this.baseOf(chain.at(-1));
    const cycle = new Set(top !== undefined && chain.includes(top) ? chain.slice(chain.indexOf(top)) : []);
    for (const id of chain.reverse()) this.starts.set(id, this.derive(id, cycle.has(id) ? undefined : this.baseOf(id)));
    return this.starts.get(event)!;
  }

  baseOf(event: number | undefined): number | undefined {
    const base = this.population.is(event, 'Relative_event') ? this.population.target(event, 'base_event') : undefined;
    return this.population.is(base, 'Event') ? base : undefined;
  }

  offsetOf(event: number): number | undefined {
    return this.durations.millisecondsOf(this.population.target(event, 'offset'));
  }

  /** The events that are its real occurrences. */
  occurrencesOf(event: number): number[] {
    const { population } = this;
    const related = actualizationsOf(population, event).flatMap((id) => population.target(id, 'related_event') ?? []);
    return [...new Set(related)].filter((id) => population.is(id, 'Event'));
  }

  private derive(event: number, base: number | undefined): Start {
    const from = base === undefined ? UNKNOWN : this.starts.get(base)!;
    const offset = base === undefined ? undefined : this.offsetOf(event);
    const after = (moment: Moment | undefined): Moment | undefined =>
      moment && offset !== undefined ? shifted(moment, offset) : undefined;
    return {
      planned: momentOf(this.population, event, 'planned_start_date') ?? after(from.planned),
      actual: momentOf(this.population, event, 'actual_start_date') ?? this.soleOccurrenceOf(event),
      expected: after(from.actual ?? from.expected),
    };
  }

  private soleOccurrenceOf(event: number): Moment | undefined {
    const occurrences = this.occurrencesOf(event);
    return occurrences.length === 1 ? momentOf(this.population, occurrences[0], 'actual_start_date') : undefined;
  }
}

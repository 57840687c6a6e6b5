import type { ModulePopulation } from '../population.ts';
import { momentOf } from '../time/dates.ts';
import { millisecondsOf } from '../time/durations.ts';
import { shifted, type Moment } from '../time/moment.ts';

export interface Start {
  /** Its planned date; or else, for a relative event, the planned start of its base plus the offset. */
  planned: Moment | undefined;
  /** Its actual date, or else the actual date of the event that `standIn` names for it. */
  actual: Moment | undefined;
  /** For a relative event: the actual start of its base, or else the base's expected start, plus the offset. */
  expected: Moment | undefined;
}

const UNKNOWN: Start = { planned: undefined, actual: undefined, expected: undefined };

/** Works out when events start, following chains of base events. It caches its answers, so make a new one after an edit. */
export class Schedule {
  private readonly starts = new Map<number, Start>();

  /** `standIn` names the event, if any, whose actual date counts for one that has none of its own. */
  constructor(
    private readonly population: ModulePopulation,
    private readonly standIn?: (event: number) => number | undefined,
  ) {}

  startOf(event: number): Start {
    const chain: number[] = [];
    for (let id: number | undefined = event; id !== undefined && !this.starts.has(id); id = this.baseOf(id)) {
      // Marking the event as visited stops the walk if its base events form a cycle.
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
    return millisecondsOf(this.population, this.population.target(event, 'offset'));
  }

  private derive(event: number, base: number | undefined): Start {
    const from = base === undefined ? UNKNOWN : this.starts.get(base)!;
    const offset = base === undefined ? undefined : this.offsetOf(event);
    const after = (moment: Moment | undefined): Moment | undefined =>
      moment && offset !== undefined ? shifted(moment, offset) : undefined;
    return {
      planned: momentOf(this.population, event, 'planned_start_date') ?? after(from.planned),
      actual:
        momentOf(this.population, event, 'actual_start_date') ??
        momentOf(this.population, this.standIn?.(event), 'actual_start_date'),
      expected: after(from.actual ?? from.expected),
    };
  }
}

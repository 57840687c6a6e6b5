/** Reads dates and times out of their instances, which have the same attribute names in the ARM and the MIM. */
import type { ModulePopulation } from '../population.ts';
import {
  formatDay,
  formatTime,
  formatZone,
  momentAt,
  type CalendarDay,
  type Moment,
  type TimeOfDay,
} from './moment.ts';

export function dayIn(population: ModulePopulation, id: number | undefined): CalendarDay | undefined {
  if (!population.is(id, 'Calendar_date')) return undefined;
  const year = population.number(id, 'year_component');
  const month = population.number(id, 'month_component');
  const day = population.number(id, 'day_component');
  return year === undefined || month === undefined || day === undefined ? undefined : { year, month, day };
}

function zoneIn(population: ModulePopulation, id: number | undefined): number | undefined {
  if (!population.is(id, 'Time_offset', 'coordinated_universal_time_offset')) return undefined;
  const hours = population.number(id, 'hour_offset');
  const sense = population.item(id, 'sense');
  if (hours === undefined || sense === undefined) return undefined;
  const minutes = hours * 60 + (population.number(id, 'minute_offset') ?? 0);
  if (Math.abs(minutes) >= 24 * 60) return undefined;
  return sense === 'behind' ? -minutes : minutes;
}

function timeIn(population: ModulePopulation, id: number | undefined): TimeOfDay | undefined {
  if (!population.is(id, 'Local_time')) return undefined;
  const hour = population.number(id, 'hour_component');
  const zone = zoneIn(population, population.target(id, 'zone'));
  if (hour === undefined || zone === undefined) return undefined;
  const minute = population.number(id, 'minute_component');
  return { hour, minute, second: population.number(id, 'second_component'), zone };
}

function partsOf(population: ModulePopulation, id: number | undefined): [CalendarDay, TimeOfDay?] | undefined {
  if (!population.is(id, 'Date_time', 'date_and_time')) {
    const day = dayIn(population, id);
    return day && [day];
  }
  const day = dayIn(population, population.target(id, 'date_component'));
  const time = timeIn(population, population.target(id, 'time_component'));
  return day && time && [day, time];
}

/** The date, with or without a time, that an attribute refers to, if it is complete and exists. */
export function momentOf(population: ModulePopulation, id: number | undefined, attribute: string): Moment | undefined {
  const parts = partsOf(population, population.target(id, attribute));
  return parts && momentAt(...parts);
}

/** A complete date, time or zone as it would be typed, even one that does not exist. */
export function dateLabel(population: ModulePopulation, id: number): string | undefined {
  const [day, time = timeIn(population, id)] = partsOf(population, id) ?? [];
  if (day || time) return [day && formatDay(day), time && formatTime(time)].filter(Boolean).join(' ');
  const zone = zoneIn(population, id);
  return zone === undefined ? undefined : formatZone(zone);
}

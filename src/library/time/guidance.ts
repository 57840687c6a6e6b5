import type { ModuleFinding } from '../../validation/module-check.ts';
import type { Guidance } from '../guidance.ts';
import type { ModulePopulation } from '../population.ts';
import { dayIn } from './dates.ts';
import { calendarFault, formatDay, isInCalendar } from './moment.ts';

export const CALENDAR_GUIDANCE: readonly Guidance[] = [
  { terms: ['Calendar_date'], code: 'advice', ofEach: missingDay },
];

/** Reports a day such as 30 February. The ARM checks the month and the day separately. Only the MIM has a rule for both. */
function* missingDay(population: ModulePopulation, id: number): Iterable<ModuleFinding> {
  const date = population.vocabulary.Calendar_date!.whereRules.length === 0 && dayIn(population, id);
  if (!date || isInCalendar(date) || !isInCalendar({ ...date, day: 1 }) || !isInCalendar({ ...date, month: 1 })) return;
  yield { attribute: 'day_component', message: `${formatDay(date)} is not in the calendar: ${calendarFault(date)}` };
}

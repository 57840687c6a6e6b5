import { enumeration, integer, reference } from '../../dataset/value.ts';
import type { Entity } from '../../express/model.ts';
import type { Vocabulary } from '../terms.ts';
import { parseDate, parseTime } from './date-text.ts';
import type { EditBuilder, Notation, Understood } from '../edit-builder.ts';
import { formatDay, formatTime, type CalendarDay, type TimeOfDay } from './moment.ts';

interface DateEntities {
  date: Entity;
  dateTime: Entity;
  time: Entity;
  zone: Entity;
}

/** What the Date time module advises where a time is needed but not known. */
const NOON: TimeOfDay = { hour: 12, minute: 0, second: undefined, zone: 0 };

/** For a field that takes a date, a date with a time, either of them, or a time. */
export function dateNotation(vocabulary: Vocabulary, accepted: readonly Entity[]): Notation | undefined {
  const { Calendar_date: date, Local_time: time } = vocabulary;
  const dateTime = vocabulary.Date_time ?? vocabulary.date_and_time;
  const zone = vocabulary.Time_offset ?? vocabulary.coordinated_universal_time_offset;
  if (!date || !dateTime || !time || !zone) return undefined;
  const entities = { date, dateTime, time, zone };
  const takes = (entity: Entity): boolean => accepted.some((wanted) => entity.lineage.includes(wanted));

  if (takes(date) || takes(dateTime)) {
    return {
      placeholder: takes(dateTime) ? 'e.g. 2026-03-14 09:30 +01:00' : 'e.g. 2026-03-14',
      understand: (text) => understandDate(text, entities, takes),
    };
  }
  return takes(time)
    ? { placeholder: 'e.g. 09:30 +01:00', understand: (text) => understandTime(text, entities) }
    : undefined;
}

function understandDate(text: string, entities: DateEntities, takes: (entity: Entity) => boolean): Understood {
  const parsed = parseDate(text);
  if ('fault' in parsed) return parsed;
  const { day, time = takes(entities.date) ? undefined : NOON } = parsed;
  if (!time) return { reading: formatDay(day), write: (draft) => writeDay(draft, entities, day) };
  if (!takes(entities.dateTime)) return { fault: 'This takes a date alone: leave out the time' };
  return {
    reading: `${formatDay(day)} ${formatTime(time)}`,
    write: (draft) =>
      draft.instance([entities.dateTime], {
        date_component: reference(writeDay(draft, entities, day)),
        time_component: reference(writeTime(draft, entities, time)),
      }),
  };
}

function understandTime(text: string, entities: DateEntities): Understood {
  const time = parseTime(text);
  return 'fault' in time ? time : { reading: formatTime(time), write: (draft) => writeTime(draft, entities, time) };
}

function writeDay(draft: EditBuilder, entities: DateEntities, { year, month, day }: CalendarDay): number {
  return draft.instance([entities.date], {
    year_component: integer(year),
    month_component: integer(month),
    day_component: integer(day),
  });
}

function writeTime(draft: EditBuilder, entities: DateEntities, { hour, minute = 0, second, zone }: TimeOfDay): number {
  const distance = Math.abs(zone);
  const offset = draft.instance([entities.zone], {
    hour_offset: integer(Math.floor(distance / 60)),
    minute_offset: distance % 60 === 0 ? null : integer(distance % 60),
    sense: enumeration(zone === 0 ? 'exact' : zone > 0 ? 'ahead' : 'behind'),
  });
  return draft.instance([entities.time], {
    hour_component: integer(hour),
    minute_component: integer(minute),
    second_component: second ?? null,
    zone: reference(offset),
  });
}

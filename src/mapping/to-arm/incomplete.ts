import { forEachReference, isAggregate, isKind, type Value } from '../../dataset/value.ts';
import { append } from '../../collections/maps.ts';
import { fewestValuesOf } from '../domain.ts';
import type { InstanceReading } from './instance-reader.ts';

/**
 * Removes the readings that lack a mandatory value, so that the rest is valid ARM. An example is an approval assignment
 * whose items all lie outside the mapping. References to a removed reading are removed too, which may leave further
 * readings incomplete.
 * @returns The reason for each id that was removed.
 */
export function omitIncomplete(readings: Map<number, InstanceReading>): Map<number, string> {
  const omitted = new Map<number, string>();
  const pending = [...readings.values()].filter((reading) => whyIncomplete(reading) !== undefined);
  if (pending.length === 0) return omitted;

  const referrers = new Map<number, InstanceReading[]>();
  for (const reading of readings.values()) forEachReference(reading.rows, (id) => append(referrers, id, reading));
  const isOmitted = (value: Value): boolean => isKind(value, 'reference') && omitted.has(value.id);
  const withoutOmitted = (value: Value): Value =>
    isAggregate(value) ? value.filter((member) => !isOmitted(member)) : isOmitted(value) ? null : value;

  for (const reading of pending) {
    if (omitted.has(reading.id)) continue;
    reading.rows = reading.rows.map((row) => row.map(withoutOmitted));
    const reason = whyIncomplete(reading);
    if (reason === undefined) continue;
    omitted.set(reading.id, reason);
    readings.delete(reading.id);
    for (const referrer of referrers.get(reading.id) ?? []) pending.push(referrer);
  }
  return omitted;
}

function whyIncomplete({ type, rows, refused }: InstanceReading): string | undefined {
  const countOf = (value: Value): number => (isAggregate(value) ? value.length : Number(value !== null));
  const lacking = type.slots.find((slot) => rows.some((row) => countOf(row[slot.index]!) < fewestValuesOf(slot)));
  if (!lacking) return undefined;
  const cause = refused.at(-1)?.reason;
  return `${type.name}.${lacking.name} would have no value${cause ? `, since ${cause}` : ''}`;
}

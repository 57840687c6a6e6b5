import type { ModuleFinding } from '../../validation/module-check.ts';
import { formatMoment, timeBetween, type Moment } from './moment.ts';

const KINDS = ['actual', 'planned', 'expected'] as const;
type Kind = (typeof KINDS)[number];

/** An event or an approval, with such dates as it has. */
export type Dated = { id: number } & Partial<Record<Kind, Moment>>;

/**
 * Whether two things that are in a `sequence` have dates in the other order. Plan is held against plan and fact against
 * fact; only where neither can be done are different kinds of date compared. Equal dates contradict nothing.
 */
export function* sequenceContradiction(first: Dated, second: Dated): Iterable<ModuleFinding> {
  const contradiction = comparable(first, second).find(([a, b]) => timeBetween(first[a]!, second[b]!) < 0);
  if (!contradiction) return;
  const [a, b] = contradiction;
  const dates = `#${first.id} (${a} ${formatMoment(first[a]!)}) comes after #${second.id} (${b} ${formatMoment(second[b]!)})`;
  yield {
    attribute: 'relation_type',
    message: `the dates contradict the sequence: ${dates}. Correct a date, or swap the two ends`,
  };
}

function comparable(first: Dated, second: Dated): [Kind, Kind][] {
  const shared = (['actual', 'planned'] as const).filter((kind) => first[kind] && second[kind]);
  if (shared.length > 0) return shared.map((kind) => [kind, kind]);
  const [a, b] = [first, second].map((dated) => KINDS.find((kind) => dated[kind]));
  return a && b ? [[a, b]] : [];
}

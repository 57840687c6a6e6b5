import { expect, test } from 'vitest';
import { setAt, setParameterFor } from '../../../src/app/schemas/sets.ts';

const set = (id: string, schemas: string[], readOnly = false) => ({ id, name: id, schemas, readOnly });
const bundled = ['Event_arm', 'Date_time_arm', 'Approval_arm'];
const sets = [
  set('new', ['Shop']),
  set('old', ['Shop', 'Yard', 'Event_arm']),
  set('disk', ['Approval_arm', 'IFC4'], true),
];

test.each([
  ['shop', undefined, 'new'],
  ['Shop', 'old', 'old'],
  ['Shop', 'of-another-browser', 'new'],
  ['Event_arm', undefined, 'old'],
  ['Event_arm', 'bundled', 'bundled'],
  ['Approval_arm', undefined, 'bundled'],
  ['IFC4', undefined, 'disk'],
  ['Unknown', undefined, 'bundled'],
])('%s with set=%s is shown from the set %s', (schema, parameter, wanted) => {
  expect(setAt({ path: [schema], query: { set: parameter } }, { sets, bundled })).toBe(wanted);
});

test('a bundled schema still imports the copies that were opened before there were sets', () => {
  const at = (schemas: string[]) =>
    setAt({ path: ['Event_arm'], query: {} }, { sets: [set('earlier', schemas)], bundled });
  expect([at(['Date_time_arm']), at(['Shop'])]).toEqual(['earlier', 'bundled']);
});

test.each([
  ['Shop', 'new', undefined],
  ['Shop', 'old', 'old'],
  ['Yard', 'bundled', undefined],
  ['Event_arm', 'new', 'bundled'],
  ['Date_time_arm', 'new', undefined],
  ['Date_time_arm', 'old', 'old'],
])('a link to %s from the set %s has set=%s', (schema, from, wanted) => {
  expect(setParameterFor(schema, from, { sets, bundled })).toBe(wanted);
});

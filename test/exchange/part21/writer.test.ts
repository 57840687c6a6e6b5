import { expect, it } from 'vitest';
import { Dataset } from '../../../src/dataset/dataset.ts';
import { applyEdit } from '../../../src/dataset/edit.ts';
import { integer, typed } from '../../../src/dataset/value.ts';
import { formatInstance, formatValue } from '../../../src/exchange/part21/writer.ts';
import { writeDataset } from '../../../src/exchange/write.ts';
import { convert, datasetOf, faultsIn, HEADER, part21, recordsIn, workshop } from '../workshop.ts';
import { datasetText } from '../dataset-text.ts';

it.each([
  [String.raw`it's C:\x`, String.raw`'it''s C:\\x'`],
  ['ÄÖ🔧\n.', String.raw`'\X2\00C400D6\X0\\X4\0001F527\X0\\X2\000A\X0\.'`],
  [-2e-11, '-2.E-11'],
  [3, '3.'],
  [1.5e300, '1.5E300'],
  [integer(1e21), '1000000000000000000000'],
  [[], '()'],
])('writes %j as %s', (value, text) => {
  expect(formatValue(value)).toBe(text);
});

it.each([
  [
    ['B_spline_surface', 'Bounded_surface'],
    { name: 's', area: 1, degree: integer(3) },
    `(BOUNDED_SURFACE(1.)B_SPLINE_SURFACE(3)SURFACE('s'))`,
  ],
  [['Surface', 'Bounded_surface'], { name: 's', area: 1 }, `BOUNDED_SURFACE('s',1.)`],
  [['Square'], { name: 's', area: 4 }, `SQUARE('s',4.)`],
  [['Unit_square'], { name: 's' }, `UNIT_SQUARE('s',*)`],
  [['Unit_square', 'Label'], { 'Label.name': 'l' }, `(BOUNDED_SURFACE(*)LABEL('l')SURFACE($)UNIT_SQUARE())`],
  [['Box'], { content: typed('length_measure', 2) }, `BOX(LENGTH_MEASURE(2.))`],
])('writes a new %j', (entities, attributes, record) => {
  const dataset = new Dataset(workshop);
  applyEdit(dataset, { kind: 'create', id: 1, entities, attributes });
  expect(formatInstance(dataset, 0)).toBe(`#1=${record};`);
  expect(faultsIn(datasetText(dataset, 'stp'))).toEqual([]);
});

it.each([
  [`#1=POINT((3,2E-11));`, `#1=POINT((3.,2.E-11));`],
  [`#1=BOX(LENGTH_MEASURE(3));`, `#1=BOX(LENGTH_MEASURE(3.));`],
  [`#1=BOX(COUNT_MEASURE(3));`, `#1=BOX(COUNT_MEASURE(3.));`],
  [`#1=BOX(COUNT_MEASURE(9007199254740993));`, `#1=BOX(COUNT_MEASURE(9007199254740993));`],
  [
    `#1=(SURFACE('s') B_SPLINE_SURFACE(3) BOUNDED_SURFACE(1.));`,
    `#1=(BOUNDED_SURFACE(1.)B_SPLINE_SURFACE(3)SURFACE('s'));`,
  ],
  [`#1=UNKNOWN('ä');`, String.raw`#1=UNKNOWN('\X2\00E4\X0\');`],
])('writes %s strictly', (tolerated, strict) => {
  expect(recordsIn(convert(part21(tolerated), 'stp'))).toBe(strict);
});

it('writes a header with empty lists strictly', () => {
  expect(convert(part21('', HEADER.replaceAll(`('')`, '()')), 'stp')).toContain(HEADER);
});

it('writes a large dataset in pieces, with progress', () => {
  const records = Array.from({ length: 20_000 }, (_, id) => `#${id}=NOTE('a');`).join('\n');
  const fractions: number[] = [];
  const pieces = [...writeDataset(datasetOf(records), 'stp', (fraction) => fractions.push(fraction))];
  expect(pieces.join('') === part21(records)).toBe(true);
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

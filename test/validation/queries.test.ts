import { expect, it } from 'vitest';
import { applyEdit } from '../../src/dataset/edit.ts';
import { integer, reference, typed } from '../../src/dataset/value.ts';
import type { AggregateType } from '../../src/express/model.ts';
import { boundsOf, computedValueOf, entityFits, instanceFits } from '../../src/validation/index.ts';
import { datasetOf, schemaOf } from './examples.ts';

const view = schemaOf(`
  TYPE mass = REAL; END_TYPE; TYPE amount = SELECT (mass, part); END_TYPE;
  ENTITY part; n : INTEGER; weight : mass; slots : ARRAY [0:n] OF OPTIONAL amount;
  DERIVE twice : INTEGER := n * 2; chosen : amount := weight; made : kit := kit([SELF]); share : REAL := 1 / n;
  INVERSE kits : SET OF kit FOR parts;
  END_ENTITY;
  ENTITY tool SUBTYPE OF (part); END_ENTITY;
  ENTITY kit; parts : SET OF part; END_ENTITY;`);
const example = () => datasetOf(view, '#1=TOOL(0,2.5,($)); #2=KIT((#1));');
const slots = view.typeOf(view.entityNamed('part')!).slotNamed('slots')!.type as AggregateType;

it.each([
  ['twice', integer(0), '0'],
  ['chosen', typed('mass', 2.5), '2.5'],
  ['made', typed('kit', [[reference(1)]]), 'kit([#1 tool])'],
  ['kits', [reference(2)], '[#2 kit]'],
])('gives %s as a value of the dataset', (attribute, value, text) => {
  expect(computedValueOf(example(), 1, attribute)).toEqual({ kind: 'value', value, text });
});

it('gives the reason where there is no value, and follows edits', () => {
  const dataset = example();
  expect(computedValueOf(dataset, 1, 'share')).toEqual({ kind: 'not-evaluated', reason: 'it divides by zero' });
  applyEdit(dataset, { kind: 'set', id: 1, attribute: 'n', value: integer(4) });
  expect(computedValueOf(dataset, 1, 'share')).toMatchObject({ value: 0.25 });
  expect(boundsOf(dataset, 1, slots)).toEqual({ least: 5, most: 5, firstIndex: 0 });
});

it('tells which instances and entities fit a type', () => {
  expect([1, 2, 9].map((id) => instanceFits(example(), id, slots.element))).toEqual([true, false, false]);
  expect(view.entities.filter((entity) => entityFits(view, entity, slots.element)).map(({ name }) => name)).toEqual([
    'part',
    'tool',
  ]);
});

import { expect, it } from 'vitest';
import { whyIllegal } from '../../../src/validation/index.ts';
import { messagesOf, schemaOf } from '../examples.ts';

const SUBTYPES = [...'abc'].map((name) => `ENTITY ${name} SUBTYPE OF (p); END_ENTITY;`).join(' ');

function legalOnes(head: string, constraint = '') {
  const view = schemaOf(`ENTITY p ${head}; END_ENTITY; ${SUBTYPES} ${constraint}`);
  const isLegal = (names: string) =>
    whyIllegal(
      view,
      [...names].map((name) => view.entityNamed(name)!),
    ).length === 0;
  return ['p', 'a', 'b', 'c', 'ab', 'ac', 'bc', 'abc'].filter(isLegal).join(' ');
}

it.each([
  ['', 'p a b c ab ac bc abc'],
  ['ABSTRACT SUPERTYPE OF (ONEOF (a, b, c))', 'a b c'],
  ['SUPERTYPE OF (ONEOF (a, b))', 'p a b c ac bc'],
  ['SUPERTYPE OF (a AND b)', 'p c ab abc'],
  ['SUPERTYPE OF (ONEOF (a, b) AND c)', 'p ac bc'],
  ['SUPERTYPE OF (ONEOF (a, b ANDOR c))', 'p a b c bc'],
  ['SUPERTYPE OF (ONEOF (a, b, a AND c))', 'p a b ac'],
  ['SUPERTYPE OF (ONEOF (a, b) ANDOR ONEOF (a, c))', 'p a b c bc'],
  ['SUPERTYPE OF (ONEOF (c, c))', 'p a b ab'],
])('ENTITY p %s allows %s', (head, legal) => expect(legalOnes(head)).toBe(legal));

it.each([
  ['ABSTRACT SUPERTYPE;', 'a b c ab ac bc abc'],
  ['TOTAL_OVER (a, b);', 'a b ab ac bc abc'],
  ['TOTAL_OVER (a, b); ONEOF (a, b);', 'a b ac bc'],
])('the constraint %s allows %s', (body, legal) => {
  expect(legalOnes('', `SUBTYPE_CONSTRAINT k FOR p; ${body} END_SUBTYPE_CONSTRAINT;`)).toBe(legal);
});

it('says what is wrong with an instance', () => {
  const schema = `ENTITY p ABSTRACT SUPERTYPE OF (ONEOF (a, b) AND c); END_ENTITY; ${SUBTYPES} ENTITY q; END_ENTITY;
    ENTITY ab SUBTYPE OF (a, b, c); END_ENTITY;`;
  expect(messagesOf(schema, '#1=P(); #2=A(); #3=AB(); #4=(A()C()P()Q()); #5=(A()C()P()); #6=(A()C());')).toEqual([
    'abstract: #1 p: p is abstract; use a subtype: a, b, c or ab',
    'subtype-constraint: #2 a: a must be combined with c, by the SUPERTYPE clause of p',
    'subtype-constraint: #3 ab: a and b exclude each other, by the SUPERTYPE clause of p',
    'subtype-constraint: #4 a & c & q: a and q have no supertype in common, so no instance can be both',
    'subtype-constraint: #6 a & c: a complex instance needs a part for each supertype, but has none for p',
  ]);
});

it('messages call an entity by the name that AS gave it', () => {
  const schema = `SCHEMA s; USE FROM base (a AS vehicle, b AS car, c AS boat, d AS garage); END_SCHEMA;
    SCHEMA base; ENTITY a ABSTRACT SUPERTYPE OF (ONEOF (b, c)); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;
      ENTITY b SUBTYPE OF (a); INVERSE home : SET [0:0] OF d FOR holds; END_ENTITY;
      ENTITY d; holds : b; END_ENTITY; END_SCHEMA;`;
  const records =
    '#1=VEHICLE(); #2=(BOAT()CAR()VEHICLE()); #3=(CAR()); #4=GARAGE($); #5=GARAGE(#1); #6=CAR(); #7=GARAGE(#6);';
  expect(messagesOf(schema, records)).toEqual([
    'abstract: #1 vehicle: vehicle is abstract; use a subtype: car or boat',
    'subtype-constraint: #2 car & boat: car and boat exclude each other, by the SUPERTYPE clause of vehicle',
    'subtype-constraint: #3 car: a complex instance needs a part for each supertype, but has none for vehicle',
    'missing-value: #4 garage: holds has no value; it must be a car',
    'type: #5 garage: holds must be a car, but #1 is a vehicle',
    'inverse: #6 car: home must have exactly 0 instances of garage whose holds refers to it, but has 1 (#7)',
  ]);
});

import { describe, expect, it } from 'vitest';
import { validate } from '../../../src/validation/index.ts';
import { datasetOf, messagesOf } from '../examples.ts';

const deriving = (attribute: string) => `ENTITY item; END_ENTITY; ENTITY path SUBTYPE OF (item); END_ENTITY;
  TYPE route = SELECT (path); END_TYPE; ENTITY map; items : LIST OF item; DERIVE ${attribute}; END_ENTITY;`;
const RECORDS = '#1=PATH(); #2=ITEM(); #3=MAP((#1,#2));';

describe('a derived value', () => {
  it.each([
    ['it : path := items[2]', 'type', 'it must be a path, but is #2 item'],
    ['it : route := items[2]', 'type', 'it must be a route (path), but is #2 item'],
    ['it : LIST OF path := items', 'type', 'it[2] must be a path, but is #2 item'],
    ['it : SET [3:?] OF item := items', 'bounds', 'it must have at least 3 members, but has 2'],
    ['it : LIST OF LIST [1:1] OF item := [items]', 'bounds', 'it[1] must have exactly 1 member, but has 2'],
  ])('%s gets a warning', (attribute, code, message) => {
    expect(validate(datasetOf(deriving(attribute), RECORDS))).toMatchObject([
      { severity: 'warning', code, attribute: 'it', message: `#3 map: the derived ${message}` },
    ]);
  });

  it.each(['it : path := items[1]', 'it : path := items[3]', 'it : SET [1:2] OF item := items'])(
    '%s fits',
    (attribute) => expect(messagesOf(deriving(attribute), RECORDS)).toEqual([]),
  );

  it('does not repeat the error of the attribute that it is taken from', () => {
    expect(messagesOf(deriving('it : LIST OF item := items'), '#1=MAP((#1));')).toEqual([
      'type: #1 map: items[1] must be an item, but #1 is a map',
    ]);
  });

  it('is not derived without rules', () => {
    expect(messagesOf(deriving('it : path := items[2]'), RECORDS, { rules: false })).toEqual([]);
  });

  it('that cannot be had is reported once', () => {
    const schema = `TYPE some = LIST OF INTEGER; WHERE SIZEOF(SELF) > 0; END_TYPE;
      ENTITY e; DERIVE it : some := [1 DIV 0]; END_ENTITY;`;
    expect(messagesOf(schema, '#1=E();')).toEqual([
      'not-evaluated: #1 e: it was not evaluated, because it divides by zero',
    ]);
  });
});

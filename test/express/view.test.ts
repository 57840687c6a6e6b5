import { describe, expect, it } from 'vitest';
import { namesOf, viewOfText } from './schema-text.ts';

describe("an entity type's slots", () => {
  const slotsOf = (text, ...entities) => {
    const view = viewOfText(text);
    return view.typeOf(entities.map((name) => view.entityNamed(name))).slots;
  };
  const diamond = `ENTITY top; t : OPTIONAL NUMBER; END_ENTITY;
    ENTITY right SUBTYPE OF (top); name : STRING; END_ENTITY;
    ENTITY left SUBTYPE OF (top); SELF\\top.t RENAMED count : INTEGER; name : STRING; END_ENTITY;
    ENTITY bottom SUBTYPE OF (right, left); b : REAL; END_ENTITY;
    ENTITY preset SUBTYPE OF (top); DERIVE SELF\\top.t : INTEGER := 1; END_ENTITY;`;

  it('go depth first in SUBTYPE OF order, each ancestor once, with owners for equal names', () => {
    expect(namesOf(slotsOf(diamond, 'bottom'))).toEqual(['count', 'right.name', 'left.name', 'b']);
  });

  it('keep their place when redeclared', () => {
    expect(slotsOf(diamond, 'left')[0]).toMatchObject({
      index: 0,
      optional: false,
      derivedBy: undefined,
      type: { name: 'INTEGER' },
    });
  });

  it('are derived if any part of a complex instance derives them', () => {
    expect(slotsOf(diamond, 'left', 'preset')[0].derivedBy.owner.name).toBe('preset');
  });

  it('belong to one object for each combination', () => {
    const view = viewOfText(diamond);
    const [top, left, right] = ['top', 'left', 'right'].map((name) => view.entityNamed(name));
    expect(view.typeOf([right, top, left])).toBe(view.typeOf([left, right]));
  });
});

describe('extensible types', () => {
  const base = `SCHEMA base; TYPE item = EXTENSIBLE SELECT (a); END_TYPE; ENTITY a; END_ENTITY;
    TYPE colour = EXTENSIBLE ENUMERATION OF (red); END_TYPE; END_SCHEMA;`;
  const extending = `SCHEMA more; USE FROM base; ENTITY b; END_ENTITY; ENTITY c; END_ENTITY;
    TYPE with_b = SELECT BASED_ON item WITH (b); END_TYPE; TYPE with_c = SELECT BASED_ON item WITH (c); END_TYPE;
    TYPE flag = ENUMERATION BASED_ON colour WITH (blue); END_TYPE; END_SCHEMA;`;

  it('take in their extensions, and an extension its base but not its siblings', () => {
    const view = viewOfText(base + extending);
    expect(namesOf(view.membersOf(view.typeNamed('item')))).toEqual(['a', 'b', 'c']);
    expect(namesOf(view.membersOf(view.typeNamed('with_c')))).toEqual(['a', 'c']);
    expect(namesOf(view.itemsOf(view.typeNamed('colour')))).toEqual(['red', 'blue']);
  });

  it('are not extended by a schema that the governing one does not import', () => {
    const view = viewOfText(extending + base);
    expect(namesOf(view.membersOf(view.typeNamed('item')))).toEqual(['a']);
  });
});

describe('implicit interfaces', () => {
  const resource = `SCHEMA resource;
    TYPE label = STRING; WHERE w : ok(SELF); END_TYPE;
    TYPE inner = SELECT (chosen); END_TYPE;
    TYPE choice = SELECT (inner, unchosen); END_TYPE;
    ENTITY root SUPERTYPE OF (ONEOF (wanted, sibling)); name : label; END_ENTITY;
    ENTITY wanted SUBTYPE OF (root); pick : choice; END_ENTITY;
    ENTITY sibling SUBTYPE OF (root); END_ENTITY;
    ENTITY chosen; END_ENTITY;
    ENTITY unchosen; END_ENTITY;
    SUBTYPE_CONSTRAINT no_root FOR root; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;
    RULE on_root FOR (root); WHERE w : TRUE; END_RULE;
    RULE on_both FOR (root, sibling); WHERE w : TRUE; END_RULE;
    FUNCTION ok (s : STRING) : BOOLEAN; RETURN (TRUE); END_FUNCTION;
    END_SCHEMA;`;
  const view = viewOfText(`${resource} SCHEMA user; USE FROM resource (wanted, chosen); END_SCHEMA;`);

  it('bring what an import needs, but no other subtype or select member', () => {
    expect(namesOf(view.declarations)).toEqual([
      'choice',
      'chosen',
      'inner',
      'label',
      'no_root',
      'ok',
      'on_root',
      'root',
      'wanted',
    ]);
    expect(namesOf(view.choicesOf(view.typeNamed('choice')).entities)).toEqual(['chosen']);
    expect(view.isAbstract(view.entityNamed('root'))).toBe(true);
  });
});

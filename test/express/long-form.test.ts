import { describe, expect, it } from 'vitest';
import { longForm } from '../../src/express/long-form/long-form.ts';
import { printDeclaration } from '../../src/express/print.ts';
import { namesOf, viewOfText } from './schema-text.ts';

const EDITION_2 = /\b(USE|REFERENCE|EXTENSIBLE|BASED_ON|GENERIC_ENTITY|RENAMED|SUBTYPE_CONSTRAINT|TOTAL_OVER)\b/;

/** Also checks that the long form compiles alone and keeps to the 1994 edition. */
function longFormOf(text) {
  const result = longForm(viewOfText(text).schema);
  expect(result.text).not.toMatch(EDITION_2);
  const view = viewOfText(result.text);
  return { ...result, view, show: (name) => printDeclaration(view.declarationNamed(name)).replace(/\s+/g, ' ') };
}

describe('a long form', () => {
  it('has its selects completed and pruned', () => {
    const { show, view } = longFormOf(`
      SCHEMA base; TYPE item = EXTENSIBLE GENERIC_ENTITY SELECT (a, unused); END_TYPE;
        ENTITY a; END_ENTITY; ENTITY unused; END_ENTITY; END_SCHEMA;
      SCHEMA top; USE FROM base (item, a); ENTITY b; END_ENTITY; TYPE more = SELECT BASED_ON item WITH (b); END_TYPE; END_SCHEMA;`);
    expect(view.name).toBe('top_lf');
    expect(namesOf(view.entities)).toEqual(['a', 'b']);
    expect(show('item')).toBe('TYPE item = SELECT (a, b); END_TYPE;');
  });

  it('keeps an attribute whose select is empty, with a warning, and drops an unused empty select', () => {
    const { show, view, diagnostics } = longFormOf(
      'TYPE item = EXTENSIBLE SELECT; END_TYPE; TYPE idle = EXTENSIBLE SELECT; END_TYPE; ENTITY a; x : item; END_ENTITY;',
    );
    expect(namesOf(view.types)).toEqual(['item', 'no_valid_value']);
    expect(show('no_valid_value')).toBe('TYPE no_valid_value = BOOLEAN; WHERE WR1 : FALSE; END_TYPE;');
    expect(diagnostics).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('Nothing fills the select item') },
    ]);
  });

  it('gives an enumeration all items, and each extension a rule against the others', () => {
    const { show } = longFormOf(`TYPE colour = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
      TYPE flag = ENUMERATION BASED_ON colour WITH (blue); END_TYPE; TYPE light = ENUMERATION BASED_ON colour WITH (green); END_TYPE;`);
    expect(show('colour')).toBe('TYPE colour = ENUMERATION OF (red, blue, green); END_TYPE;');
    expect(show('flag')).toBe('TYPE flag = colour; WHERE not_green : SELF <> colour.green; END_TYPE;');
  });

  it('has its subtype constraints folded in and pruned', () => {
    const { show } = longFormOf(`
      SCHEMA base; ENTITY root SUPERTYPE OF (ONEOF (a, b, gone) ANDOR (c AND gone)); END_ENTITY;
        ${['a', 'b', 'c', 'gone'].map((name) => `ENTITY ${name} SUBTYPE OF (root); END_ENTITY;`).join(' ')} END_SCHEMA;
      SCHEMA top; USE FROM base (root, a, b, c); ENTITY d SUBTYPE OF (root); END_ENTITY;
        SUBTYPE_CONSTRAINT all FOR root; ABSTRACT SUPERTYPE; TOTAL_OVER (a, d); ONEOF (a, d); END_SUBTYPE_CONSTRAINT; END_SCHEMA;`);
    expect(show('root')).toBe(
      'ENTITY root ABSTRACT SUPERTYPE OF ((ONEOF (a, b) ANDOR ONEOF (c, c)) ANDOR ONEOF (a, d)); END_ENTITY;',
    );
    expect(show('total_over_all')).toContain("SIZEOF(['TOP_LF.A', 'TOP_LF.D'] * TYPEOF(one_root)) = 0");
  });

  it('derives a renamed attribute from the original', () => {
    const { show } = longFormOf(`ENTITY a; x : a; END_ENTITY;
      ENTITY b SUBTYPE OF (a); SELF\\a.x RENAMED y : b; INVERSE i : SET OF b FOR y; WHERE SIZEOF(USEDIN(y, 'S.B.Y')) > 0; END_ENTITY;`);
    expect(show('b')).toBe(
      "ENTITY b SUBTYPE OF (a); SELF\\a.x : b; DERIVE y : b := SELF\\a.x; INVERSE i : SET OF b FOR x; WHERE SIZEOF(USEDIN(y, 'S_LF.B.X')) > 0; END_ENTITY;",
    );
  });

  it('rewrites schema names and aliases in strings, but no other string', () => {
    const { show } = longFormOf(`
      SCHEMA base; ENTITY old; name : STRING; WHERE ['BASE.OLD', 'BA' + 'SE.OLD', 'BASE.' + name, 'base', 'OTHER.OLD'] <> TYPEOF(SELF); END_ENTITY; END_SCHEMA;
      SCHEMA top; USE FROM base (old AS new); END_SCHEMA;`);
    expect(show('new')).toContain("['TOP_LF.NEW', 'TOP_LF.NEW', 'TOP_LF.' + name, 'base', 'OTHER.OLD']");
  });

  it('gives an extension the rules of its bases', () => {
    const { show } = longFormOf(`ENTITY a; END_ENTITY; TYPE t = EXTENSIBLE SELECT (a); WHERE w : EXISTS(SELF); END_TYPE;
      TYPE u = SELECT BASED_ON t; WHERE w : TRUE; END_TYPE;`);
    expect(show('u')).toBe('TYPE u = SELECT (a); WHERE w : TRUE; t_w : EXISTS(SELF); END_TYPE;');
  });

  it('has ? for an attribute that only an entity which is left out has, and says so', () => {
    const { show, text, diagnostics } = longFormOf(`
      SCHEMA base; TYPE t = SELECT (a, b); END_TYPE; ENTITY a; END_ENTITY; ENTITY b; y : b; z : REAL; END_ENTITY;
        ENTITY c; x : t; WHERE x.z > x.y.z; END_ENTITY; END_SCHEMA;
      SCHEMA top; USE FROM base (a, c); END_SCHEMA;`);
    expect(show('c')).toBe('ENTITY c; x : t; WHERE ? > ?; END_ENTITY;');
    expect(text).toContain('? (* the attribute y is left out *)');
    expect(diagnostics.map(({ severity, line, message }) => `${severity} ${line} ${message}`)).toEqual([
      'warning 3 c: x.z is written as ?, since no entity with the attribute z is imported',
      'warning 3 c: x.y.z is written as ?, since no entity with the attribute y is imported',
    ]);
  });

  it("does not let an attribute hide a constant's alias", () => {
    const { show } = longFormOf(`
      SCHEMA base; CONSTANT least : REAL := 1; END_CONSTANT; ENTITY a; n : REAL; WHERE n > least; END_ENTITY; END_SCHEMA;
      SCHEMA top; USE FROM base; REFERENCE FROM base (least AS n); END_SCHEMA;`);
    expect(show('a')).toBe('ENTITY a; n : REAL; WHERE n > base_dot_least; END_ENTITY;');
  });

  it('names no entity after FOR', () => {
    const { show } = longFormOf('ENTITY a; x : a; INVERSE i : SET OF a FOR a.x; END_ENTITY;');
    expect(show('a')).toContain('SET OF a FOR x;');
  });

  it('tells apart two declarations of one name', () => {
    const { show } =
      longFormOf(`SCHEMA base; TYPE label = STRING; END_TYPE; ENTITY a; x : label; END_ENTITY; END_SCHEMA;
      SCHEMA top; USE FROM base (a); TYPE label = INTEGER; END_TYPE; END_SCHEMA;`);
    expect(show('a')).toBe('ENTITY a; x : base_dot_label; END_ENTITY;');
  });

  it('gives a generic attribute a select of its redeclarations', () => {
    const { show } = longFormOf(
      `ENTITY a ABSTRACT; x : GENERIC_ENTITY; END_ENTITY; ENTITY b SUBTYPE OF (a); SELF\\a.x : b; END_ENTITY;`,
    );
    expect(show('a')).toBe('ENTITY a ABSTRACT SUPERTYPE; x : a_x_select; END_ENTITY;');
    expect(show('a_x_select')).toBe('TYPE a_x_select = SELECT (b); END_TYPE;');
  });
});

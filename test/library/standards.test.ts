import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import {
  editionWithId,
  readWithBestSchema,
  schemasInArchive,
  sketchSchemas,
  standardOfIdentifier,
} from '../../src/library/standards/index.ts';

const AP242 = 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF';

test.each([
  ['CONFIG_CONTROL_DESIGN', 'AP203', 1, 'AP203 edition 1', 'ap203e1'],
  [
    'CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF { 1 0 10303 403 1 1 4}',
    'AP203',
    2,
    'AP203 edition 2 (draft)',
    'ap203e2',
  ],
  ['automotive_design { 1 0 10303 214 1 1 1 1 }', 'AP214', 1, 'AP214 edition 1', 'ap214e1'],
  ['AUTOMOTIVE_DESIGN {iso standard 10303 part(214) version(3)}', 'AP214', 3, 'AP214 edition 3', 'ap214e3'],
  ['AUTOMOTIVE_DESIGN', 'AP214', null, 'AP214', 'ap214e3'],
  ['AUTOMOTIVE_DESIGN { 1 2 10303 214 0 1 1 1 }', 'AP214', null, 'AP214 (draft)', 'ap214e1'],
  ['AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1 1 5 4 }', 'AP214', null, 'AP214 (draft)', 'ap214e1'],
  [`${AP242} {1 0 10303 442 3 1 4 }`, 'AP242', 2, 'AP242 edition 2', 'ap242e2'],
  [`${AP242} { 1 0 10303 442 7 1 4 }`, 'AP242', 4, 'AP242 edition 4', 'ap242e4'],
  ['IFC2X3_FINAL', 'IFC2X3', null, 'IFC2x3', 'ifc2x3'],
  ['IFC4X3_RC2', 'IFC4X3', null, 'IFC4.3', 'ifc4x3'],
  ['IFC4X1', 'IFC4X1', null, 'IFC4X1', undefined],
  ['AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF', 'AP239', null, 'AP239', undefined],
  ['Configuration_control_3d_design_ed2_arm', null, null, 'Configuration_control_3d_design_ed2_arm', undefined],
  ['Event_arm', null, null, 'Event_arm', undefined],
])('the header %s', (identifier, ...expected) => {
  const { standard, edition, title, published } = standardOfIdentifier(identifier);
  expect([standard, edition, title, published?.id]).toEqual(expected);
});

test('a sketch passes over remarks and strings', () => {
  const text = `(* SCHEMA no; (* ENTITY no; *) ENTITY no; *) schema (* x *) a; ENTITY -- no
    one; WHERE 'ENTITY no' <> ''; END_ENTITY; END_SCHEMA; SCHEMA b; USE FROM a; END_SCHEMA;`;
  expect(sketchSchemas(text)).toEqual([
    { name: 'a', entityCount: 1, isLongForm: true },
    { name: 'b', entityCount: 0, isLongForm: false },
  ]);
});

describe('choosing a schema', () => {
  const edition = (id, entities, more = {}) => {
    const published = editionWithId(id);
    const text = `SCHEMA ${published.schemaName}; ${entities.map((name) => `ENTITY ${name}; END_ENTITY;`).join('')} END_SCHEMA;`;
    const view = viewOf(compile([{ name: id, text }]).schemas[0]);
    return { id, name: published.schemaName, published, view: () => view, ...more };
  };
  const [e1, e2, e3] = [edition('ap214e1', ['old']), edition('ap214e2', ['old']), edition('ap214e3', ['old', 'novel'])];
  const choose = (identifier, entity, candidates) => {
    const text = `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
      FILE_SCHEMA(('${identifier}'));ENDSEC;DATA;#1=${entity}();ENDSEC;END-ISO-10303-21;`;
    const { candidate, dataset, diagnostics } = finish(readWithBestSchema(strToU8(text), candidates));
    expect(dataset.view).toBe(candidate?.view());
    return [candidate?.id, ...diagnostics.map(({ message }) => message)];
  };
  const FIRST = 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }';

  test('the declared edition wins, and no other is compiled', () => {
    const unused = { ...e3, view: () => expect.unreachable() };
    expect(choose(FIRST, 'OLD', [unused, e1])).toEqual(['ap214e1']);
  });

  test('another edition is taken only if it fits better', () => {
    expect(choose(FIRST, 'NOVEL', [e1, e2, e3])).toEqual([
      'ap214e3',
      'The file declares AP214 edition 1, which does not fit 1 record in it. It is checked against AP214 edition 3, which fits better',
    ]);
    expect(choose(FIRST, 'MISSPELT', [e3, e1])).toEqual(['ap214e1']);
  });

  test('a header without an edition gets the latest, with no warning', () => {
    expect(choose('AUTOMOTIVE_DESIGN', 'OLD', [e1, e3, e2])).toEqual(['ap214e3']);
  });

  test('a relative serves with a warning, but another standard does not', () => {
    expect(choose(FIRST, 'OLD', [e3])).toEqual([
      'ap214e3',
      expect.stringMatching(/edition 1.*edition 3.*get ap214e1$/),
    ]);
    expect(choose('AUTOMOTIVE_DESIGN_CC2', 'OLD', [e3, e1])).toEqual(['ap214e1', expect.stringContaining('_CC2')]);
    expect(choose('CONFIG_CONTROL_DESIGN', 'OLD', [e1])).toEqual([undefined]);
  });

  test('precedence comes before the edition', () => {
    expect(choose(FIRST, 'OLD', [{ ...e1, precedence: 2 }, e3])[0]).toBe('ap214e3');
  });
});

describe('a publisher’s archive', () => {
  const ifc = strToU8('SCHEMA IFC4; ENTITY a; END_ENTITY; END_SCHEMA;');
  const names = (files) => files.map(({ name }) => name);

  test('gives its schemas, and marks the published long forms', () => {
    const zip = zipSync({
      'doc/index.html': strToU8('SCHEMA not_one;'),
      'a/arm.exp': strToU8('SCHEMA a_arm; USE FROM b; END_SCHEMA;'),
      'empty.exp': strToU8('(* nothing *)'),
      'draft.exp': strToU8('SCHEMA Configuration_control_3d_design_ed2_mim; END_SCHEMA;'),
      'IFC4.EXP': ifc,
      'copy/IFC4.exp': ifc,
    });
    const { files, published } = schemasInArchive('a.zip', zip);
    expect(names(files)).toEqual(['a/arm.exp', 'draft.exp', 'IFC4.EXP', 'copy/IFC4.exp']);
    expect(files[1].schemas[0].published).toBeUndefined();
    expect(names(published)).toEqual(['IFC4.EXP']);
  });

  test('may be gzip, or hold a text file or another zip', () => {
    expect(names(schemasInArchive('in/x.exp.gz', gzipSync(ifc)).files)).toEqual(['x.exp']);
    expect(names(schemasInArchive('a.zip', zipSync({ 'x.txt': ifc })).files)).toEqual(['x.txt']);
    expect(names(schemasInArchive('a.zip', zipSync({ 'b.zip': zipSync({ 'x.exp': ifc }) })).files)).toEqual(['x.exp']);
  });

  test('is refused with the reason', () => {
    expect(schemasInArchive('a.zip', zipSync({ 'a.png': ifc }))).toEqual({ failure: 'a.zip holds no EXPRESS schema' });
    expect(schemasInArchive('a.zip', zipSync({ 'a.exp': ifc }).subarray(0, 60))).toEqual({
      failure: 'a.zip is damaged or cut short',
    });
  });
});

import { expect, it } from 'vitest';
import { compile, draw, map, read, validate, write } from '../src/index.ts';
import { HEADER, part21 } from './exchange/workshop.ts';

const text = 'SCHEMA Workshop; ENTITY Part; mass : REAL; WHERE WR1 : mass > 0; END_ENTITY; END_SCHEMA;';
const schemas = compile([{ name: 'workshop.exp', text }]);

it("reads, validates and writes a dataset of one's own schema", () => {
  const file = part21('#1=PART(-2.);\n#2=GADGET();');
  const dataset = read(schemas, file).dataset!;
  expect([...dataset.instances()]).toEqual([
    { id: 1, types: ['Part'], attributes: { mass: -2 } },
    { id: 2, types: ['GADGET'], attributes: {} },
  ]);
  expect(validate(dataset).map(({ code }) => code)).toEqual(['where', 'unknown-entity']);
  expect(validate(dataset, { rules: false }).map(({ code }) => code)).toEqual(['unknown-entity']);
  expect([...write(dataset, 'stp')].join('')).toBe(file);
  expect(() => map(dataset, 'mim')).toThrow('There is no mapping from Workshop to the MIM');
});

it('reports a schema that was not compiled', () => {
  expect(read(compile(), part21(''))).toMatchObject({
    dataset: undefined,
    diagnostics: [{ severity: 'error', message: expect.stringContaining('There is no schema WORKSHOP') }],
  });
});

it('maps to the MIM and back', () => {
  const arm = read(schemas, part21(`#1=EVENT('E1','launch',$,$,$);`, HEADER.replace('WORKSHOP', 'EVENT_ARM'))).dataset!;
  const mim = map(arm, 'mim').dataset;
  expect(mim.get(1)!.types).toEqual(['event_occurrence']);
  expect(map(mim, 'arm').dataset.get(1)).toEqual(arm.get(1));
});

it("gives the ARM view of a protocol's file", () => {
  const protocol = compile([
    {
      name: 'a.exp',
      text: 'SCHEMA automotive_design; ENTITY organization; id, name, description : OPTIONAL STRING; END_ENTITY; END_SCHEMA;',
    },
  ]);
  const file = part21("#7=ORGANIZATION('1','Maker',$);", HEADER.replace('WORKSHOP', 'AUTOMOTIVE_DESIGN_CC2'));
  const { dataset, diagnostics } = read(protocol, file);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'edition' }]);
  expect(map(dataset!, 'arm').dataset.get(7)).toMatchObject({ types: ['Organization'], attributes: { name: 'Maker' } });
});

it('draws', async () => {
  expect(await draw(schemas, 'workshop')).toEqual([
    { name: 'Workshop-1.svg', svg: expect.stringContaining('data-name="Part"') },
  ]);
  await expect(draw(schemas, 'Workshop', { focus: 'Gadget' })).rejects.toThrow('Workshop has no entity or type Gadget');
});

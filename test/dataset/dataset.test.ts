import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { headerFieldsOf, withHeaderFields } from '../../src/dataset/header.ts';
import { IdIndex } from '../../src/dataset/id-index.ts';
import { integer, reference } from '../../src/dataset/value.ts';
import { datasetOf, part21, read, recordsIn, viewOfText, workshop } from '../exchange/workshop.ts';
import { datasetText } from '../exchange/dataset-text.ts';

const recordsOf = (dataset: Dataset) => recordsIn(datasetText(dataset, 'stp'));
const referrersOf = (dataset: Dataset, id: number) =>
  dataset.referrersOf(id).map(({ id, slot }) => `#${id}.${slot?.name}`);

it('numbers any ids densely', () => {
  const index = new IdIndex();
  const ids = Array.from({ length: 3000 }, (_, at) => [at + 1, (at + 1) * 2 ** 32, 2 ** 53 - 1 - at * 1024]).flat();
  expect(ids.map((id) => index.add(id))).toEqual([...ids.keys()]);
  expect(ids.map((id) => index.indexOf(id))).toEqual([...ids.keys()]);
  expect([index.add(1), index.indexOf(0)]).toEqual([-1, -1]);
});

describe('questions', () => {
  const dataset = datasetOf(`#1=SQUARE('a',1.);#2=(BOX(#1)LABEL(#1));#3=SURFACE('b');#4=ODD(#1);#5=BOX((#1,#1,#9));`);

  it('about populations include subtypes', () => {
    expect(dataset.idsOf(workshop.entityNamed('Surface')!)).toEqual([1, 3]);
    expect(dataset.extents().map(({ name }) => name)).toEqual(['Square', 'Box & Label', 'Surface', 'ODD', 'Box']);
  });

  it('about referrers name each attribute once, also for a missing instance', () => {
    expect(referrersOf(dataset, 1)).toEqual(['#2.content', '#2.name', '#4.undefined', '#5.content']);
    expect(referrersOf(dataset, 9)).toEqual(['#5.content']);
  });
});

describe('an edit', () => {
  it('tells what it touched', () => {
    const dataset = datasetOf(`#1=BOX(#2);#2=NOTE('a');`);
    const edits: Edit[] = [
      { kind: 'create', id: dataset.nextId, entities: ['Note'] },
      { kind: 'set', id: 1, attribute: 'content', value: reference(3) },
    ];
    expect(applyEdit(dataset, { kind: 'batch', edits })).toMatchObject({
      ids: new Set([3, 1]),
      retyped: new Set([3]),
      targets: new Set([2, 3]),
      header: false,
    });
  });

  it('that cannot be made changes nothing', () => {
    const dataset = datasetOf(`#1=NOTE('a');`);
    const edits: Edit[] = [
      { kind: 'delete', id: 1 },
      { kind: 'create', id: 2, entities: ['Nothing'] },
    ];
    expect(() => applyEdit(dataset, { kind: 'batch', edits })).toThrow('Workshop has no entity Nothing');
    expect(recordsOf(dataset)).toBe(`#1=NOTE('a');`);
  });

  it('of the type keeps the values that have no place, and gives them back', () => {
    const dataset = datasetOf(`#1=SQUARE('a',4.);`);
    applyEdit(dataset, { kind: 'retype', id: 1, entities: ['Label'] });
    expect(dataset.get(1)).toMatchObject({ values: ['a'], strays: new Map([['area', 4]]) });
    applyEdit(dataset, { kind: 'retype', id: 1, entities: ['Bounded_surface'] });
    expect(recordsOf(dataset)).toBe(`#1=BOUNDED_SURFACE('a',4.);`);
  });

  it('of the type gives a misspelt entity its values', () => {
    const dataset = datasetOf(`#1=SQUAR('a',4.);`);
    applyEdit(dataset, { kind: 'retype', id: 1, entities: ['Square'] });
    expect(recordsOf(dataset)).toBe(`#1=SQUARE('a',4.);`);
  });

  it('of the header can be undone', () => {
    const dataset = datasetOf('');
    const { inverse } = applyEdit(dataset, {
      kind: 'header',
      header: withHeaderFields(dataset.header, { author: ['Ada'] }),
    });
    expect(headerFieldsOf(dataset.header).author).toEqual(['Ada']);
    applyEdit(dataset, inverse);
    expect(headerFieldsOf(dataset.header).author).toEqual(['']);
  });

  it('of any kind keeps the indexes true, and is undone exactly', () => {
    const records = `#1=BOX(#2);\n#2=BOX((#1,#6));\n#3=ODD( #1 );\n#4=BOX(#1,#2);\n#5=BOX(;`;
    const id = fc.integer({ min: 1, max: 7 });
    const entities = fc.constantFrom(['Box'], ['Note'], ['Box', 'Label']);
    const anyEdit = fc.oneof(
      fc.record({ kind: fc.constantFrom('create', 'retype'), id, entities }),
      fc.record({ kind: fc.constant('set'), id, attribute: fc.constant('content'), value: id.map(reference) }),
      fc.record({ kind: fc.constant('delete'), id }),
    ) as fc.Arbitrary<Edit & { id: number }>;
    const indexesOf = (dataset: Dataset) => ({
      size: dataset.size,
      boxes: dataset.idsOf(workshop.entityNamed('Box')!),
      referrers: [1, 2, 3, 4, 5, 6, 7].map((target) => referrersOf(dataset, target)),
    });
    const isPossible = (dataset: Dataset, edit: Edit & { id: number }) =>
      edit.kind === 'set'
        ? dataset.typeOf(edit.id)?.slotNamed('content')
        : dataset.has(edit.id) !== (edit.kind === 'create');

    fc.assert(
      fc.property(fc.array(anyEdit, { maxLength: 12 }), (edits) => {
        const dataset = datasetOf(records);
        const inverses: Edit[] = [];
        for (const edit of edits) {
          if (isPossible(dataset, edit)) inverses.unshift(structuredClone(applyEdit(dataset, edit).inverse));
          expect(indexesOf(dataset)).toEqual(indexesOf(read(datasetText(dataset, 'json')).dataset!));
        }
        applyEdit(dataset, { kind: 'batch', edits: inverses });
        expect(recordsOf(dataset)).toBe(records);
      }),
      { seed: 10303, numRuns: 150 },
    );
  });
});

describe('under a changed schema', () => {
  const square = `#1=SQUARE('a',4.);`;
  const changed = viewOfText(
    'SCHEMA Workshop; ENTITY Square; side : OPTIONAL INTEGER; area : REAL; END_ENTITY; END_SCHEMA;',
  );

  it('values follow their names, and those of a removed attribute come back', () => {
    const dataset = datasetOf(square);
    dataset.rebind(changed);
    applyEdit(dataset, { kind: 'set', id: 1, attribute: 'side', value: integer(2) });
    expect(recordsOf(dataset)).toBe('#1=SQUARE(2,4.);');
    dataset.rebind(workshop);
    expect(dataset.get(1)).toMatchObject({ values: ['a', 4], strays: new Map([['side', integer(2)]]) });
  });

  it('an instance outlives its entity and its schema', () => {
    const dataset = datasetOf(square);
    dataset.rebind(viewOfText('SCHEMA Workshop; END_SCHEMA;'));
    expect(dataset.get(1)!.misfit!.code).toBe('unknown-entity');
    dataset.rebind(undefined);
    expect(recordsOf(dataset)).toBe(square);
    dataset.rebind(changed);
    expect(dataset.attributeOf(1, 'area')).toBe(4);
  });

  it('an earlier edit can still be undone', () => {
    const dataset = datasetOf(square);
    const { inverse } = applyEdit(dataset, { kind: 'delete', id: 1 });
    dataset.rebind(changed);
    applyEdit(dataset, inverse);
    expect(dataset.get(1)!.values).toEqual([null, 4]);
  });

  it('a file that is read again keeps the names that its values had', () => {
    const { dataset } = read(part21(square), { schemaNamed: () => changed });
    dataset!.rebind(changed, datasetOf(square).namedShapes());
    expect(dataset!.get(1)).toMatchObject({ values: [null, 4], strays: new Map([['name', 'a']]) });
  });
});

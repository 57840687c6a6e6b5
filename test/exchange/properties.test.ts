import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Dataset } from '../../src/dataset/dataset.ts';
import {
  DERIVED,
  enumeration,
  forEachReference,
  integer,
  reference,
  typed,
  type Value,
} from '../../src/dataset/value.ts';
import { integerOf } from '../../src/exchange/numbers.ts';
import { formatValue } from '../../src/exchange/part21/writer.ts';
import { convert, datasetOf, part21, read, workshop } from './workshop.ts';
import { datasetText } from './dataset-text.ts';

const seeded = (numRuns: number) => ({ seed: 10303, numRuns });

const anyString = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom("'", '\\', 'S', 'X', '2', '0', '\n', '\ud83d', '\udd27', '\ufeff', '/*', ';') }),
);
const anyReal = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.integer(), fc.integer({ min: -30, max: 30 })).map(([digits, power]) => Number(`${digits}e${power}`)),
);
const anyName = fc.stringMatching(/^Q[A-Z0-9_]{0,6}$/);

const { anyValue } = fc.letrec<{ anyValue: Value }>((tie) => ({
  anyValue: fc.oneof(
    { maxDepth: 4 },
    anyString,
    anyReal,
    fc.constantFrom(null, DERIVED),
    fc.maxSafeInteger().map(integer),
    fc.bigInt().map((big) => integerOf(`${big}`)),
    fc.maxSafeNat().map(reference),
    anyName.map(enumeration),
    fc.stringMatching(/^[01]*$/).map((bits) => ({ kind: 'binary' as const, bits })),
    fc.tuple(anyName, tie('anyValue')).map(([name, value]) => typed(name, value)),
    fc.array(tie('anyValue'), { maxLength: 4 }),
  ),
}));

function boxesOf(values: readonly Value[]) {
  const dataset = new Dataset(workshop);
  for (const value of values) dataset.add(workshop.typeOf(workshop.entityNamed('Box')!), [value]);
  return dataset;
}

describe.each(['stp', 'json'] as const)('%s', (format) => {
  it('gives back any values that were written', () => {
    fc.assert(
      fc.property(fc.array(anyValue, { maxLength: 10 }), (values) => {
        const text = datasetText(boxesOf(values), format);
        const { dataset, diagnostics } = read(text);
        expect(diagnostics.filter(({ message }) => !message.includes('half of a surrogate pair'))).toEqual([]);
        expect([...dataset!.instances()].map((instance) => instance.values[0])).toEqual(values);
        if (format === 'stp') expect(text).toMatch(/^[ -~\n]*$/);
      }),
      seeded(600),
    );
  });

  it('gives diagnostics for cut or mutated input, and what it reads can be used', () => {
    const sample = convert(
      part21(
        String.raw`#1=NOTE('a\X2\00C4\X0\''');#2=POINT((1.5E-3,-2.));#3=(LABEL('')NOTE(''));#4=BOX(A((#1,"0F",.T.,$,*)));#5=X(#4);`,
      ),
      format,
    );
    const insertion = fc.oneof(
      fc.uint8Array({ maxLength: 2 }),
      fc
        .constantFrom(...`'"(),;=#$*.\\{}[]:<@-E1 \n`, '/*', '*/', 'ENDSEC;', 'DATA', 'ANCHOR;', '\\S\\')
        .map((text) => Buffer.from(text)),
    );
    const mutation = fc.tuple(fc.nat(sample.length), fc.oneof(fc.nat(2), fc.nat(sample.length)), insertion);
    fc.assert(
      fc.property(fc.array(mutation, { minLength: 1, maxLength: 3 }), (mutations) => {
        let bytes = Buffer.from(sample);
        for (const [at, removed, inserted] of mutations)
          bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
        const { dataset, diagnostics } = read(bytes);
        for (const diagnostic of diagnostics) expect(diagnostic.line).toBeGreaterThan(0);
        if (!dataset) return void expect(diagnostics.at(-1)!.severity).toBe('error');
        dataset.referrersOf(1);
        expect(read(datasetText(dataset, 'stp')).dataset).toBeDefined();
        expect(read(datasetText(dataset, 'json')).dataset!.size).toBe(dataset.size);
      }),
      seeded(2500),
    );
  });
});

it('finds the same references by skimming as by parsing', () => {
  fc.assert(
    fc.property(anyValue, (value) => {
      const dataset = datasetOf(`#1=BOX(${formatValue([value, reference(1)])});`);
      const counts = new Map<number, number>();
      forEachReference(dataset.valuesAt(0), (id) => counts.set(id, (counts.get(id) ?? 0) + 1));
      for (const [id, count] of counts) {
        const slots: number[] = [];
        dataset.forEachReferrer(id, (_, slot) => slots.push(slot));
        expect(slots).toEqual(new Array(count).fill(0));
      }
    }),
    seeded(300),
  );
});

it('judges any text alike with and without the comment that makes the skimmer give up', () => {
  const anyText = fc.string({
    unit: fc.constantFrom(...`'(),#$*.-+E1A \n`, '1.', '.A.', "''", '#1', '\\X2\\', '00C4', '\\X0\\'),
    maxLength: 7,
  });
  fc.assert(
    fc.property(anyText, (text) => {
      const [skimmed, parsed] = ['    ', '/**/'].map((gap) => read(part21(`#1=${gap}BOX(${text});`)));
      expect(skimmed!.diagnostics).toEqual(parsed!.diagnostics);
      expect(skimmed!.dataset!.get(1)).toEqual(parsed!.dataset!.get(1));
    }),
    seeded(3000),
  );
});

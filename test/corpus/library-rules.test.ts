import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile, type Compilation } from '../../src/express/compile.ts';
import { COMBINED, LIBRARY_SOURCES } from '../../src/library/index.ts';
import { computedValueOf, validate } from '../../src/validation/index.ts';
import { brokenRules, bundledView, datasetOf, library, problemsOf, readFile } from '../library/bundled.ts';
import { ARM_CASES, MIM_CASES } from '../library/rule-cases.ts';
import { moduleSources, resourceSources } from './archive.ts';
import { corpusSource, hasCorpus, specPath } from './corpus.ts';

const MODULES_WITH_RULES = ['Date_time_arm', 'Value_with_unit_arm', 'Product_view_definition_arm', 'Group_mim'];

describe.skipIf(!hasCorpus)("with ISO's own schemas in place of the subsets", () => {
  let iso: Compilation;
  beforeAll(() => {
    iso = compile([...resourceSources(), ...MODULES_WITH_RULES.flatMap(moduleSources)], LIBRARY_SOURCES);
  });

  test('the schemas that stay bundled still compile', () => {
    expect(iso.schemaNamed('measure_schema')!.source.name).toContain('10303-041');
    expect(iso.diagnostics.filter(({ file }) => file?.startsWith('library/'))).toEqual([]);
  });

  test.each(ARM_CASES)('ARM: %s breaks %j', (data, broken) => {
    expect(brokenRules(datasetOf(data, COMBINED.arm, iso))).toEqual(broken);
  });

  test.each(MIM_CASES)('MIM: %s breaks %j', (data, broken) => {
    expect(brokenRules(datasetOf(data, COMBINED.mim, iso))).toEqual(broken);
  });

  function expectSameVerdicts(lines: string[]) {
    const [ours, theirs] = [library, iso].map((compilation) =>
      validate(datasetOf(lines.join(''), COMBINED.mim, compilation)).map(
        ({ instance, rule }) => `${instance} ${rule?.toLowerCase()}`,
      ),
    );
    expect(ours.length).toBeGreaterThan(0);
    expect(ours).toEqual(theirs);
  }

  const mim = bundledView(COMBINED.mim);
  const unitNames = mim.itemsOf(mim.typeNamed('si_unit_name')!).map(({ name }) => name.toUpperCase());

  test.each(unitNames)('every kind of measure in the %s gets the same verdict', (unit) => {
    const { types } = mim.choicesOf(mim.typeNamed('measure_value')!);
    const measures = types.map(({ name }, i) => `#${i + 2}=MEASURE_WITH_UNIT(${name.toUpperCase()}(1.),#1);`);
    expectSameVerdicts([`#1=SI_UNIT(*,$,.${unit}.);`, ...measures]);
  });

  test('every SI unit has the same dimensions', () => {
    const dimensionsIn = (compilation: Compilation) => {
      const dataset = datasetOf(
        unitNames.map((name, i) => `#${i + 1}=SI_UNIT(*,$,.${name}.);`).join(''),
        COMBINED.mim,
        compilation,
      );
      return unitNames.map((_, i) => computedValueOf(dataset, i + 1, 'dimensions'));
    };
    expect(dimensionsIn(library).map(({ kind }) => kind)).not.toContain('not-evaluated');
    expect(dimensionsIn(library)).toEqual(dimensionsIn(iso));
  });

  test('the end of every month gets the same verdict', () => {
    const dates = [1900, 2000, 2024, 2026].flatMap((year) =>
      Array.from({ length: 14 }, (_, month) => [28, 29, 30, 31].map((day) => `${year},${day},${month}`)).flat(),
    );
    expectSameVerdicts(dates.map((values, i) => `#${i + 1}=CALENDAR_DATE(${values});`));
  });
});

test.skipIf(!hasCorpus).each(['example-event-arm.stp', 'example-event-mim.stp'])('%s validates cleanly', (name) => {
  expect(problemsOf(readFile(readFileSync(specPath(name), 'utf8')))).toEqual([]);
});

test.skipIf(!hasCorpus)("the modules' checks hold in ISO's AP239 long form", () => {
  const ap239 = compile([corpusSource('long-forms', 'ap239_arm_lf.exp')]);
  const data = "#1=PRODUCT_CONCEPT('','',$,$); #2=CALENDAR_DATE(2026,2,30);";
  expect(problemsOf(datasetOf(data, ap239.schemas[0].name, ap239)).map(({ code }) => code)).toEqual([
    'informal',
    'advice',
  ]);
});

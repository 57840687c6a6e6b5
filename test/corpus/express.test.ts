import { describe, expect, it } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { countsOf } from '../../src/express/counts.ts';
import { parse } from '../../src/express/parser/parse.ts';
import { printSchema } from '../../src/express/print.ts';
import { syntaxOf } from '../express/schema-text.ts';
import { corpusFiles, corpusSource, hasCorpus } from './corpus.ts';

describe.skipIf(!hasCorpus)('published schemas', () => {
  it.each([
    ['242_n8324_mim_lf.exp', 1726, 370, 280, 57],
    ['AP214E3_2010.exp', 915, 192, 114, 272],
    ['ap203e2_mim_lf.exp', 1006, 240, 107, 47],
    ['ap239_arm_lf.exp', 459, 102, 2, 4],
    ['pdm_schema_12.exp', 210, 76, 30, 4],
    ['IFC2X3.exp', 653, 327, 38, 2],
    ['IFC4.exp', 776, 397, 47, 2],
  ])('%s compiles cleanly, and survives printing', (file, entities, types, functions, rules) => {
    const { schemas, diagnostics } = compile([corpusSource('long-forms', file)]);
    expect(diagnostics).toEqual([]);
    expect(countsOf(schemas[0])).toMatchObject({ entities, types, functions, rules });

    const printed = compile([{ name: file, text: printSchema(schemas[0]) }]);
    expect(printed.diagnostics).toEqual([]);
    const each = ({ declarations }) => declarations.map(syntaxOf).sort();
    expect(each(printed.schemas[0])).toEqual(each(schemas[0]));
  });

  it('all files of the ISO archive parse, but for one with a real fault', () => {
    const sources = corpusFiles('iso').flatMap((folder) =>
      corpusFiles(`iso/${folder}`).map((file) => corpusSource('iso', folder, file)),
    );
    expect(sources.length).toBeGreaterThan(500);
    expect(
      sources.flatMap((source) =>
        parse(source).findings.map(({ diagnostic }) => `${diagnostic.file}:${diagnostic.line}`),
      ),
    ).toEqual([
      // The string in its USEDIN opens with two quotes, so it is empty and a bare name follows it.
      'iso/modules/10303-0439-mim-ap239_product_life_cycle_support.exp:21',
    ]);
  });
});

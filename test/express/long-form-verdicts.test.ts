import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { compile } from '../../src/express/compile.ts';
import { longForm } from '../../src/express/long-form/long-form.ts';
import { viewOf } from '../../src/express/view.ts';
import { BUNDLED_SCHEMAS, EXAMPLES, MODULES } from '../../src/library/index.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { mapDataset } from '../../src/mapping/map.ts';
import { validate, whyIllegal } from '../../src/validation/index.ts';
import { bundledView, library, readFile } from '../library/bundled.ts';
import { randomPopulation } from '../library/random-population.ts';
import { datasetText } from '../exchange/dataset-text.ts';

const catalog = mappingCatalogOf(library);
const compiledLongFormOf = (name) => compile([{ name, text: longForm(library.schemaNamed(name)).text }]);

function verdictsOn(text, view) {
  const { dataset } = finish(readDataset(new TextEncoder().encode(text), { schemaNamed: () => view }));
  return validate(dataset)
    .map(({ severity, code, instance, rule }) => `#${instance} ${severity} ${code} ${rule ?? ''}`)
    .sort();
}

/** Part 21 text with a few references, numbers, strings or entity names changed. */
function variantsOf(text, view) {
  const data = text.indexOf('DATA;');
  const ids = [...text.matchAll(/^#\d+/gm)].map(([id]) => id);
  const kinds = [
    [/(?<=[(,])#\d+/g, fc.constantFrom('$', ...ids)],
    [/(?<=[(,])\d+(?=[,)])/g, fc.constantFrom('0', '13', '31', '61', '-1')],
    [/(?<=[(,])'[^']*'(?=[,)])/g, fc.constantFrom('$', "''", '1')],
    [/(?<==)[A-Z_]+(?=\()/g, fc.constantFrom(...view.entities.map(({ name }) => name.toUpperCase()))],
  ];
  const changes = kinds.flatMap(([pattern, replacement]) => {
    const places = [...text.matchAll(pattern)].filter(({ index }) => index > data);
    return places.length > 0 ? [fc.tuple(fc.constantFrom(...places), replacement)] : [];
  });
  return fc
    .uniqueArray(fc.oneof(...changes), { minLength: 1, maxLength: 6, selector: ([{ index }]) => index })
    .map((chosen) =>
      chosen
        .toSorted(([a], [b]) => b.index - a.index)
        .reduce(
          (result, [place, replacement]) =>
            result.slice(0, place.index) + replacement + result.slice(place.index + place[0].length),
          text,
        ),
    );
}

function expectSameVerdicts(text, short) {
  const long = viewOf(compiledLongFormOf(short.name).schemas[0]);
  expect([...verdictsOn(text, short), ...verdictsOn(text, long)]).toEqual([]);
  let faulty = 0;
  fc.assert(
    fc.property(variantsOf(text, short), (variant) => {
      const verdicts = verdictsOn(variant, short);
      faulty += Number(verdicts.length > 0);
      expect(verdictsOn(variant, long)).toEqual(verdicts);
    }),
    { seed: 10303, numRuns: 60, endOnFailure: true },
  );
  expect(faulty).toBeGreaterThan(30);
}

describe('the long form of a bundled schema', () => {
  it.each(BUNDLED_SCHEMAS.map(({ name }) => name))('%s compiles alone, with the same entities', (name) => {
    const { schemas, diagnostics } = compiledLongFormOf(name);
    expect(diagnostics).toEqual([]);
    expect(viewOf(schemas[0]).entities.map(({ key }) => key)).toEqual(bundledView(name).entities.map(({ key }) => key));
  });

  it.each(EXAMPLES)(
    'judges the example $id and faulty variants of it as the short form does',
    async ({ load, schema }) => {
      expectSameVerdicts((await load()).text, bundledView(schema));
    },
  );

  it.each(EXAMPLES)('does so for $id in its MIM too', async ({ load }) => {
    const arm = readFile((await load()).text);
    const { dataset } = finish(mapDataset(arm, catalog.mappingFrom('arm', arm.view.name), 'mim'));
    expectSameVerdicts(datasetText(dataset, 'stp'), dataset.view);
  });

  it.each(MODULES.flatMap((module) => ['arm', 'mim'].map((side) => [module[side], side, module.arm])))(
    'does so for a random population of %s',
    (name, side, armName) => {
      const mapping = catalog.mappingFrom('arm', armName);
      // Observation's own MIM has no place for what a consequence requests.
      const arm = randomPopulation(mapping, 1, { without: side === 'mim' ? ['Observation_consequence'] : [] });
      const dataset = side === 'arm' ? arm : finish(mapDataset(arm, mapping, 'mim')).dataset;
      expectSameVerdicts(datasetText(dataset, 'stp'), bundledView(name));
    },
  );

  it.each(['Task_specification_arm', 'Task_specification_mim'])('allows the same pairs of entities as %s', (name) => {
    const [short, long] = [bundledView(name), viewOf(compiledLongFormOf(name).schemas[0])];
    const illegalPairs = (view) =>
      view.entities.flatMap((a) =>
        view.entities
          .filter((b) => a.lineage[0] === b.lineage[0] && whyIllegal(view, [a, b]).length > 0)
          .map((b) => `${a.key} & ${b.key}`),
      );
    expect(illegalPairs(short).length).toBeGreaterThan(50);
    expect(illegalPairs(long)).toEqual(illegalPairs(short));
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { COMBINED, MODULES } from '../../src/library/index.ts';
import { linesOf } from '../mapping/population.ts';
import { datasetOf } from './bundled.ts';
import { catalog, faultsIn, mapped } from './mapped.ts';
import { randomPopulation } from './random-population.ts';

const SCHEMAS = [...MODULES, COMBINED].map(({ arm }) => arm);
const SEEDS = [1, 2, 3, 4, 5, 6];

/** Observation's own MIM has no place for what a consequence requests, nor for a security classification's identifier. */
const population = (schema: string, seed: number, words: string[] = []) =>
  randomPopulation(catalog.mappingFrom('arm', schema)!, seed, {
    words,
    without:
      schema === 'Observation_arm'
        ? ['Observation_consequence', 'Security_classification', 'Security_classification_assignment']
        : [],
  });

/** The losses that the manual lists, as far as they do not depend on what a string says. */
function afterListedLosses(arm: Dataset) {
  const view = arm.view!;
  for (const { id, type, name, values } of [...arm.instances()]) {
    const purpose = { Decision_point: 'decision', Task_element_levels: 'task element levels' }[name];
    if (purpose) arm.add(type!, values.with(type!.slotNamed('purpose')!.index, purpose), id);
    if (name === 'State') arm.add(view.typeOf(view.entityNamed('State_observed')!), values, id);
    if (name === 'Product_version' && arm.typeOf((values[2] as { id: number }).id)!.name === 'Product_as_individual')
      arm.add(view.typeOf(view.entityNamed('Product_as_realized')!), values, id);
    if (
      name === 'Product_view_definition' &&
      /planned|realized/.test(arm.typeOf((values[5] as { id: number }).id)!.name)
    )
      arm.add(view.typeOf(view.entityNamed('Product_as_individual_view')!), values, id);
    const isPlainUnit = /^(?!Conv|Cont|Derived)\w*unit$/i.test(name) && (values[1] as { item: string }).item === 'F';
    if (isPlainUnit) arm.add(view.typeOf([...type!.leaves, view.entityNamed('Context_dependent_unit')!]), values, id);
  }
  return arm;
}

const idOf = (line: string) => parseInt(line.slice(1));
const changedIds = (before: string[], after: string[]) => before.filter((line) => !after.includes(line)).map(idOf);

test.each(SCHEMAS)(
  'random populations of %s map to valid MIM data and come back equal, but for the listed losses',
  (schema) => {
    for (const seed of SEEDS) {
      const arm = population(schema, seed);
      const before = linesOf(arm);
      expect(faultsIn(arm)).toEqual([]);
      const mim = mapped(arm);
      const back = mapped(mim.dataset);
      expect(faultsIn(mim.dataset)).toEqual([]);
      expect(back.messages).toEqual([]);
      expect(back.lines).toEqual(linesOf(afterListedLosses(arm)));
      expect(mim.diagnostics.map(({ instance }) => instance)).toEqual(changedIds(before, back.lines));
    }
  },
);

test('the combined population has every mapped entity', () => {
  const mapping = catalog.mappingFrom('arm', COMBINED.arm)!;
  const arm = population(COMBINED.arm, 1);
  expect([...mapping.entities.keys()].filter((entity) => arm.idsOf(entity).length === 0)).toEqual([]);
});

test('where strings are empty or happen to be fixed values of a path, the MIM is still valid and each change is reported', () => {
  const texts = catalog.files.flatMap(
    ({ source }) => source.text.replace(/(FIX|CHOICE|ASSUME|REJECT) '[^]*?';/g, '').match(/'.*?'/g) ?? [],
  );
  const words = [...new Set(texts)].flatMap((text) => [text.slice(1, -1), '']);
  for (const seed of SEEDS) {
    const arm = population(COMBINED.arm, seed, words);
    const mim = mapped(arm);
    const changed = changedIds(linesOf(arm), mapped(mim.dataset).lines);
    expect(faultsIn(mim.dataset)).toEqual([]);
    expect([...new Set(mim.diagnostics.map(({ instance }) => instance))]).toEqual(changed);
  }
});

test.each(['arm', 'mim'] as const)('in damaged %s data, every instance is carried over or reported', (side) => {
  const arm = population(COMBINED.arm, 7);
  const lines = side === 'arm' ? linesOf(arm) : mapped(arm).lines;
  const value = fc.oneof(
    fc.constantFrom('$', '*', "''", '7', '()', '((1))', '.X.', "TEXT('x')"),
    fc.nat(lines.length).map((id) => `#${id}`),
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(lines.length - 1), fc.nat(), value), { minLength: 60, maxLength: 120 }),
      (damages) => {
        const damaged = [...lines];
        for (const [at, which, replacement] of damages) {
          const found = [...damaged[at]!.matchAll(/(?<!^)#\d+|'(?:[^']|'')*'/g)];
          const { index, 0: old } = found[which % found.length] ?? { index: -1, 0: '' };
          if (index > 0)
            damaged[at] = damaged[at]!.slice(0, index) + replacement + damaged[at]!.slice(index + old.length);
        }
        const source = datasetOf(damaged.join('\n'), COMBINED[side]);
        const { counterparts, diagnostics } = mapped(source);
        const carried = side === 'arm' ? [...counterparts.keys()] : [...counterparts.values()].flat();
        const accounted = new Set([...carried, ...diagnostics.map(({ instance }) => instance)]);
        // An instance that holds nothing at all is no loss.
        const withValues = linesOf(source).filter((line) => !/=\w+\((\$|''|,)*\);/.test(line));
        expect(withValues.filter((line) => !accounted.has(idOf(line)))).toEqual([]);
      },
    ),
    { seed: 6, numRuns: 25, endOnFailure: true },
  );
});

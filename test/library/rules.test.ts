import { expect, test } from 'vitest';
import { COMBINED } from '../../src/library/index.ts';
import { brokenRules, datasetOf, library } from './bundled.ts';
import { ARM_CASES, MIM_CASES } from './rule-cases.ts';

test.each(ARM_CASES)('ARM: %s breaks %j', (data, broken) => {
  expect(brokenRules(datasetOf(data, COMBINED.arm))).toEqual(broken);
});

test.each(MIM_CASES)('MIM: %s breaks %j', (data, broken) => {
  expect(brokenRules(datasetOf(data, COMBINED.mim))).toEqual(broken);
});

test('every bundled rule is broken by some case', () => {
  const untried = library.schemas.flatMap(({ name, declarations }) => {
    const tried = new Set((name.endsWith('_arm') ? ARM_CASES : MIM_CASES).flatMap(([, broken]) => broken));
    const rules = declarations.flatMap((found) =>
      'whereRules' in found ? found.whereRules.map(({ label }) => `${found.key}.${label!.toLowerCase()}`) : [],
    );
    return rules.filter((rule) => !tried.has(rule));
  });
  expect(untried).toEqual([]);
});

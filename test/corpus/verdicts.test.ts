import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { validate } from '../../src/validation/index.ts';
import { corpusFiles, corpusPath, hasCorpus } from './corpus.ts';
import { longForm } from './long-form-views.ts';

const schemaNamed = (name: string) => longForm(`${name}.exp`);

function errorsIn(folder: string, name: string) {
  const { dataset, diagnostics } = finish(readDataset(readFileSync(corpusPath(folder, name)), { schemaNamed }));
  const all = [...diagnostics, ...validate(dataset!)];
  expect(all.filter(({ code }) => code === 'not-evaluated')).toEqual([]);
  return all.filter(({ severity }) => severity === 'error');
}

const isOfRule = ({ code }: { code: string }) => code === 'where' || code === 'global-rule';

describe.skipIf(!hasCorpus)('the files that IfcOpenShell labelled', () => {
  // IfcBoxAlignment.WR1 is `SELF IN ['top-left', …, 'center', …]`. Strings are equal only if all their characters are
  // (ISO 10303-11, 12.2.1.4), so 'CENTER' is not in the list, and the file breaks the rule whatever its label says.
  const MISLABELLED = 'pass-3-box-alignment-CENTER-uppercase-ifc2x3.ifc';

  it('are all there', () =>
    expect([corpusFiles('ifc-rules').length, corpusFiles('ifc-structure').length]).toEqual([81, 25]));

  it.each(corpusFiles('ifc-rules'))('ifc-rules/%s', (name) => {
    const broken = errorsIn('ifc-rules', name)
      .filter(isOfRule)
      .map(({ rule }) => rule);
    if (name.startsWith('fail-')) expect(broken).not.toEqual([]);
    else expect(broken).toEqual(name === MISLABELLED ? ['IfcBoxAlignment.WR1'] : []);
  });

  it.each(corpusFiles('ifc-structure'))('ifc-structure/%s', (name) => {
    const faults = errorsIn('ifc-structure', name).filter((diagnostic) => !isOfRule(diagnostic));
    expect(faults.length > 0).toBe(name.startsWith('fail-'));
  });
});

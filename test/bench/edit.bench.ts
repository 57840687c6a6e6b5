/** From an edit to the whole list of diagnostics, among 100,000 instances. */
import { readFileSync } from 'node:fs';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { moduleChecksFor } from '../../src/library/checks.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { Validator } from '../../src/validation/index.ts';
import { corpusPath, corpusSource, specPath } from '../corpus/corpus.ts';
import { figure, median, target } from './measure.ts';
import { tiled } from './tile.ts';

const SAMPLES = 60;

const compilation = compile([
  corpusSource('long-forms', 'IFC4.exp'),
  corpusSource('long-forms', 'AP214E3_2010.exp'),
  ...LIBRARY_SOURCES,
]);
const schemaNamed = (name: string) => viewOf(compilation.schemaNamed(name)!);

/** Deleting, and emptying each attribute of, instances spread evenly over the dataset. Each is undone as well. */
function editsOf(dataset: Dataset): Edit[] {
  const stride = Math.floor(dataset.size / SAMPLES) - 1;
  return Array.from({ length: SAMPLES }, (_, sample) => dataset.instanceAt(sample * stride)).flatMap(({ id, type }) => [
    ...type!.slots.map(({ name }): Edit => ({ kind: 'set', id, attribute: name, value: null })),
    { kind: 'delete', id },
  ]);
}

function measure(name: string, path: string) {
  const dataset = finish(readDataset(readFileSync(path), { schemaNamed })).dataset!;
  const validator = new Validator(dataset, { checks: moduleChecksFor(dataset.view) });
  const start = performance.now();
  finish(validator.run());
  figure(`${name}: the first check of ${dataset.size} instances`, (performance.now() - start) / 1000, 's');

  const times: number[] = [];
  const timed = (edit: Edit) => {
    const before = performance.now();
    const change = applyEdit(dataset, edit);
    validator.update(change);
    finish(validator.run());
    validator.diagnostics();
    times.push(performance.now() - before);
    return change.inverse;
  };
  for (const edit of editsOf(dataset)) timed(timed(edit));
  times.sort((a, b) => a - b);
  figure('  an edit, median', median(times), 'ms');
  target('  an edit, 95th percentile', times[Math.floor(times.length * 0.95)]!, 50, 'ms');
  figure('  an edit, slowest', times.at(-1)!, 'ms');
}

measure('Event ARM', tiled(specPath('example-event-arm.stp'), 16_667));
measure('Event MIM', tiled(specPath('example-event-mim.stp'), 12_500));
measure('IFC × 3', tiled(corpusPath('files', 'AC20-FZK-Haus.ifc'), 3));
measure('AP214 × 16', tiled(corpusPath('files', 'as1-oc-214.stp'), 16));

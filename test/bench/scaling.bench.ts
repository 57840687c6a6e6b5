import { statSync } from 'node:fs';
import { corpusPath } from '../corpus/corpus.ts';
import { cli, costsOf, figure, program, target } from './measure.ts';
import { tiled } from './tile.ts';

/** Ten times the input may cost this many times as much. The fifth beyond ten is for longer ids and cache misses. */
const LINEAR = 12;

const schema = corpusPath('long-forms', 'IFC4.exp');
const WORKS = {
  'ready to browse': (file: string) => program('browse', file, schema),
  'validate --no-rules': (file: string) => cli('validate', file, '--schema', schema, '--no-rules'),
  'validate, every rule': (file: string) => cli('validate', file, '--schema', schema),
};

const house = (copies: number) => tiled(corpusPath('files', 'AC20-FZK-Haus.ifc'), copies);
figure('IFC × 200: size', statSync(house(200)).size / 2 ** 20, 'MiB');

for (const [name, argumentsFor] of Object.entries(WORKS)) {
  const costs = costsOf(
    { 2: argumentsFor(house(2)), 20: argumentsFor(house(20)), 200: argumentsFor(house(200)) },
    { runs: 1 },
  );
  for (const [small, large] of [
    [2, 20],
    [20, 200],
  ] as const) {
    const step = `${name}, × ${small} to × ${large}`;
    target(`${step}: time`, costs[large].seconds / costs[small].seconds, LINEAR, '×');
    target(`${step}: memory`, costs[large].mebibytes / costs[small].mebibytes, LINEAR, '×');
  }
  figure(`${name}, × 200`, costs[200].seconds, 's');
  figure('  memory', costs[200].mebibytes, 'MiB');
}

const { beyond } = costsOf({ beyond: WORKS['validate --no-rules'](house(230)) }, { runs: 1 });
figure(`validate --no-rules, × 230 (${Math.round(statSync(house(230)).size / 2 ** 20)} MiB)`, beyond.seconds, 's');
figure('  memory', beyond.mebibytes, 'MiB');

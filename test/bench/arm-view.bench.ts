/** The ARM view of a large AP214 export, beside reading the same file. Neither loads the file's schema. */
import { statSync } from 'node:fs';
import { corpusPath } from '../corpus/corpus.ts';
import { cli, costsOf, figure, scratchPath, target } from './measure.ts';
import { tiled } from './tile.ts';

const assembly = tiled(corpusPath('files', 'as1-oc-214.stp'), 100);
const name = `AP214 × 100 (${Math.round(statSync(assembly).size / 1e6)} MB)`;
const { read, view } = costsOf({
  read: cli('info', assembly),
  view: cli('map', assembly, '--to', 'arm', '--out', scratchPath('view.stp')),
});
figure(`${name}: info reads it`, read.seconds, 's');
figure(`${name}: map --to arm`, view.seconds, 's');
figure('  memory', view.mebibytes, 'MiB');
target(`${name}: the ARM view against reading`, view.seconds / read.seconds, 1.5, '×');

import assert from 'node:assert/strict';
import { corpusPath } from '../corpus/corpus.ts';
import { cli, costsOf, figure, program, scratchPath, target } from './measure.ts';
import { tiled } from './tile.ts';

const house = tiled(corpusPath('files', 'AC20-FZK-Haus.ifc'), 20);
const { peer, browse, info } = costsOf({
  peer: program('web-ifc', 'index', house),
  browse: program('browse', house, corpusPath('long-forms', 'IFC4.exp')),
  info: cli('info', house, '--format', 'json'),
});
assert.equal(JSON.parse(info.stdout).instances, Number(browse.stdout));
assert.equal(browse.stdout, peer.stdout);
figure('IFC × 20: web-ifc indexes it', peer.seconds, 's');
figure('  memory', peer.mebibytes, 'MiB');
target('IFC × 20: ready to browse', browse.seconds, peer.seconds, 's');
figure('  memory', browse.mebibytes, 'MiB');
target('IFC × 20: info', info.seconds, browse.seconds, 's');
figure('  memory', info.mebibytes, 'MiB');

const assembly = tiled(corpusPath('files', 'as1-oc-214.stp'), 100);
const schema = corpusPath('long-forms', 'AP214E3_2010.exp');
const { convert } = costsOf({
  convert: cli('convert', assembly, '--schema', schema, '--to', 'stp', '--out', scratchPath('written.stp')),
});
figure('AP214 × 100: read and write', convert.seconds, 's');
figure('  memory', convert.mebibytes, 'MiB');

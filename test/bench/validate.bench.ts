import assert from 'node:assert/strict';
import { corpusPath } from '../corpus/corpus.ts';
import { cli, costsOf, figure, program, target } from './measure.ts';
import { tiled } from './tile.ts';

const house = tiled(corpusPath('files', 'AC20-FZK-Haus.ifc'), 20);
const validate = cli('validate', house, '--schema', corpusPath('long-forms', 'IFC4.exp'), '--format', 'json');
const { peer, lite, structure, rules } = costsOf({
  peer: program('web-ifc', 'read', house),
  lite: program('ifc-lite', house),
  structure: [...validate, '--no-rules'],
  rules: validate,
});
assert.equal(JSON.parse(structure.stdout).instances, Number(peer.stdout));
assert.equal(lite.stdout, peer.stdout);
assert.doesNotMatch(rules.stdout, /"code":"not-evaluated"/);
figure('IFC × 20: web-ifc reads every instance', peer.seconds, 's');
figure('  memory', peer.mebibytes, 'MiB');
figure('IFC × 20: @ifc-lite/parser reads every instance', lite.seconds, 's');
figure('  memory', lite.mebibytes, 'MiB');
target('IFC × 20: validate --no-rules', structure.seconds, peer.seconds / 2, 's');
target('  memory', structure.mebibytes, 450, 'MiB');
target('IFC × 20: validate, every rule', rules.seconds, lite.seconds, 's');
figure('  memory', rules.mebibytes, 'MiB');

const assembly = tiled(corpusPath('files', 'as1-oc-214.stp'), 100);
const schema = corpusPath('long-forms', 'AP214E3_2010.exp');
const { checked } = costsOf({ checked: cli('validate', assembly, '--schema', schema, '--no-rules') });
figure('AP214 × 100: validate --no-rules', checked.seconds, 's');
figure('  memory', checked.mebibytes, 'MiB');

import { compile } from '../../src/express/compile.ts';
import { corpusPath, corpusSource } from '../corpus/corpus.ts';
import { cli, costsOf, figure, secondsOf, target } from './measure.ts';

const AP242 = ['long-forms', '242_n8324_mim_lf.exp'];

const { check, idle } = costsOf({ check: cli('check', corpusPath(...AP242)), idle: ['--eval', ''] }, { runs: 11 });
figure('Node, doing nothing', idle.seconds, 's');
target('check AP242, whole process', check.seconds, 0.35, 's');

const source = corpusSource(...AP242);
target('compile AP242, warm', await secondsOf(() => compile([{ ...source }]), { warmUps: 5, runs: 11 }), 0.1, 's');

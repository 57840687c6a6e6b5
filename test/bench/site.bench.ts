/** `doc` as a whole process, beside `diagram`, which draws the same pages and writes nothing else. */
import { corpusPath } from '../corpus/corpus.ts';
import { cli, costsOf, figure, scratchPath, target } from './measure.ts';

const AP242 = [
  'ap242_managed_model_based_3d_engineering_mim_lf',
  '--schema',
  corpusPath('long-forms', '242_n8324_mim_lf.exp'),
];

const { site, pages, module } = costsOf(
  {
    site: cli('doc', ...AP242, '--out', scratchPath('ap242-site')),
    pages: cli('diagram', ...AP242, '--out', scratchPath('ap242-pages')),
    module: cli('doc', 'Task_specification', '--out', scratchPath('module-site')),
  },
  { runs: 1 },
);
target("AP242's site", site.seconds, 60, 's');
figure("AP242's site, peak memory", site.mebibytes, 'MiB');
figure("AP242's pages alone, by diagram", pages.seconds, 's');
figure("The Task specification module's site", module.seconds, 's');

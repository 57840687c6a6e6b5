/** Every rule on large STEP files, beside the first release and beside Open CASCADE, which only reads them. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { corpusPath } from '../corpus/corpus.ts';
import { hasOpenCascade, loadInOpenCascade } from '../corpus/open-cascade.ts';
import { cli, costsOf, figure, secondsOf, target } from './measure.ts';
import { releaseCli } from './release.ts';
import { prism } from './solid.ts';
import { tiled } from './tile.ts';

const AP214 = corpusPath('long-forms', 'AP214E3_2010.exp');
const validate = (file: string, schema: string) => ['validate', file, '--schema', schema, '--format', 'json'];

/** The release takes most of a minute, so it runs once, between the runs that it is compared with. */
async function compare(name: string, file: string, schema: string, { hasTarget = true } = {}) {
  const once = (args: string[]) => costsOf({ it: args }, { runs: 1 }).it;
  const ours = () => once(cli(...validate(file, schema)));
  const [before, release, ...after] = [ours(), once(releaseCli(...validate(file, schema))), ours(), ours()];
  const rules = [before, ...after].sort((a, b) => a.seconds - b.seconds)[1]!;
  const { instances } = JSON.parse(rules.stdout);
  assert.equal(instances, JSON.parse(release.stdout).instances);
  assert.doesNotMatch(rules.stdout, /"code":"not-evaluated"/);

  figure(`${name}, ${instances} instances: the release checks every rule`, release.seconds, 's');
  figure('  memory', release.mebibytes, 'MiB');
  if (hasTarget) target(`${name}: validate, every rule`, rules.seconds, release.seconds / 5, 's');
  else figure(`${name}: validate, every rule`, rules.seconds, 's');
  target('  memory', rules.mebibytes, release.mebibytes * 1.5, 'MiB');
  if (!hasOpenCascade) return;
  const bytes = readFileSync(file);
  const load = () => assert.equal(loadInOpenCascade(bytes, { checks: false }).entities, instances);
  figure(`${name}: Open CASCADE reads it`, await secondsOf(load, { runs: 1 }), 's');
}

await compare('AP214 × 100', tiled(corpusPath('files', 'as1-oc-214.stp'), 100), AP214);
await compare(
  'AP203 × 10',
  tiled(corpusPath('exports', 'solidworks-ap203.stp'), 10),
  corpusPath('editions', 'ap203e1.exp'),
);
await compare(
  'AP242 × 20',
  tiled(corpusPath('exports', 'nist-ctc-01-ap242e1.stp'), 20),
  corpusPath('long-forms', '242_n8324_mim_lf.exp'),
  { hasTarget: false },
);

const { small, large } = costsOf(
  { small: cli(...validate(prism(1_000), AP214)), large: cli(...validate(prism(10_000), AP214)) },
  { runs: 1 },
);
assert.doesNotMatch(large.stdout, /"code":"not-evaluated"/);
figure(`One solid of ${JSON.parse(large.stdout).instances} instances: validate, every rule`, large.seconds, 's');
target('  against a solid of a tenth of that', large.seconds / small.seconds, 12, '×');

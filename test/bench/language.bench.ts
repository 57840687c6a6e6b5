import { readFileSync } from 'node:fs';
import { corpusFiles, corpusPath } from '../corpus/corpus.ts';
import { startClient } from '../lsp/client.ts';
import { cli, costsOf, figure, median, secondsOf, target } from './measure.ts';
import { releaseCli } from './release.ts';

const AP242 = corpusPath('long-forms', '242_n8324_mim_lf.exp');

const { now, before } = costsOf({ now: cli('check', AP242), before: releaseCli('check', AP242) }, { runs: 11 });
figure('check AP242, first release, without types', before.seconds, 's');
figure('check AP242, with types', now.seconds, 's');
target('check AP242 with types, against the first release', now.seconds / before.seconds, 1.5, '×');

/** Every twentieth module, and those that the most others import, since an edit has its importers compiled again. */
const WIDELY_IMPORTED = /-(?:1006|1010|1017)-/;
const modules = corpusFiles('iso/modules')
  .filter((name, index) => index % 20 === 0 || WIDELY_IMPORTED.test(name))
  .map((name) => corpusPath('iso/modules', name));

const started = performance.now();
const client = await startClient(cli()[0]!, corpusPath('iso'));
await client.type(modules[0]!, readFileSync(modules[0]!, 'latin1'));
figure("Language server on ISO's archive: start to first diagnostics", (performance.now() - started) / 1000, 's');

/** The median time from sending an edit that adds a wrong rule to receiving the diagnostics that report it. */
async function millisecondsOfEdit(path: string) {
  const text = readFileSync(path, 'latin1');
  await client.type(path, text);
  let count = 0;
  const seconds = await secondsOf(async () => {
    const name = `added_${++count}`;
    const added = `ENTITY ${name}; n : INTEGER; WHERE n > 'a'; END_ENTITY;\n`;
    const diagnostics = await client.type(path, text.replace(/^\s*END_SCHEMA/im, `\n${added}$&`));
    if (!diagnostics.some(({ message }) => message.startsWith(name)))
      throw new Error(`No finding on the edit of ${path}`);
  });
  await client.close(path);
  return seconds * 1000;
}

const times: number[] = [];
for (const path of modules) times.push(await millisecondsOfEdit(path));
figure(`An edit to its diagnostics, the median of ${modules.length} modules`, median(times), 'ms');
target('An edit to its diagnostics, the slowest of those modules', Math.max(...times), 150, 'ms');
figure(
  'The same in ISO 10303-41, which most files import',
  await millisecondsOfEdit(corpusPath('iso/IRs', '10303-041.exp')),
  'ms',
);
await client.stop();

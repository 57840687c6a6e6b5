// npm run bench [-- SUITE…]: builds each NAME.bench.ts of this folder, and runs it in a process of its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import '../no-user-store.js';

const here = import.meta.dirname;
const root = join(here, '../..');
const built = join(root, 'dist/bench');

const all = readdirSync(here).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const suites = process.argv.length > 2 ? process.argv.slice(2) : all;
if (suites.some((suite) => !all.includes(suite))) {
  console.error(`The suites are: ${all.join(', ')}`);
  process.exit(2);
}

// Bundled like the product, since a test runner's module loader slows every call between modules.
const input = [
  ...suites.map((suite) => join(here, `${suite}.bench.ts`)),
  ...readdirSync(join(here, 'programs')).map((file) => join(here, 'programs', file)),
];
await build({ root, configFile: join(root, 'vite.node.config.ts'), logLevel: 'error' });
await build({
  root,
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  build: { ssr: true, outDir: built, rolldownOptions: { input, output: { chunkFileNames: '[name]-[hash].js' } } },
});

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.version}`,
);
const scratch = mkdtempSync(join(tmpdir(), 'step-modeler-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
process.on('SIGINT', () => process.exit(130));
const unmet = suites.filter((suite) => {
  console.log(`\n${suite}`);
  const env = { ...process.env, BENCH_SCRATCH: scratch };
  return (
    spawnSync(process.execPath, [join(built, `${suite}.bench.js`)], { cwd: root, env, stdio: 'inherit' }).status !== 0
  );
});
console.log(unmet.length === 0 ? '\nEvery target is met.' : `\nMissed a target, or failed: ${unmet.join(', ')}`);
process.exitCode = unmet.length === 0 ? 0 : 1;

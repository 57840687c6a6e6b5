import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, watch } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { writeResult } from '../../src/cli/output.ts';
import { HEADER, part21 } from '../exchange/workshop.ts';
import { bin, file, folder, stepModeler } from './run.ts';

const datesOf = (count: number) =>
  part21(
    Array.from({ length: count }, (_, id) => `#${id + 1}=CALENDAR_DATE(2026,3,14);`).join('\n'),
    HEADER.replace('WORKSHOP', 'EVENT_ARM'),
  );
const DATES = datesOf(50_000);
const dates = file('dates.stp', DATES);

const start = (...args: string[]) => spawn(process.execPath, [bin, ...args], { cwd: folder });

it('prints a long result whole through a pipe', () => {
  expect(stepModeler(['convert', dates, '--to', 'stp']).stdout === DATES).toBe(true);
});

it('stops quietly when its reader leaves', async () => {
  const child = start('convert', dates, '--to', 'json');
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

it('leaves the old file, and nothing else, when writing fails halfway', async () => {
  const path = join(folder, file('failing/result.stp', 'old'));
  function* halfAResult() {
    yield 'new';
    throw new Error('no more');
  }
  await expect(writeResult(halfAResult(), path)).rejects.toThrow('no more');
  expect([readdirSync(join(folder, 'failing')), readFileSync(path, 'utf8')]).toEqual([['result.stp'], 'old']);
});

it('leaves no file when it is interrupted while writing', async () => {
  const out = join(folder, 'interrupted');
  mkdirSync(out);
  const child = start('convert', file('many.stp', datesOf(500_000)), '--to', 'json', '--out', join(out, 'result.json'));
  const watcher = watch(out).once('change', () => child.kill('SIGINT'));
  const [, signal] = await once(child, 'exit');
  watcher.close();
  expect([signal, readdirSync(out)]).toEqual(['SIGINT', []]);
});

it('writes through a link, and onto its own input', () => {
  const link = join(folder, 'link.stp');
  symlinkSync(file('own.stp', datesOf(1)), link);
  expect(stepModeler(['convert', 'own.stp', '--to', 'json', '--out', link]).status).toBe(0);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(JSON.parse(readFileSync(join(folder, 'own.stp'), 'utf8')).instances).toHaveLength(1);
});

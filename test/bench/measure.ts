/** What a suite measures and reports with. A suite runs in the project's root, after dist/node has been built. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export type Unit = 's' | 'ms' | 'MiB' | '×' | '%' | '';

const RUNS = Number(process.env.BENCH_RUNS ?? 5);

const shown = (value: number, unit: Unit) =>
  `${value >= 100 ? Math.round(value) : Number(value.toPrecision(3))} ${unit}`;

/** A measurement that has no target. */
export function figure(name: string, value: number, unit: Unit) {
  console.log(`          ${name.padEnd(68)} ${shown(value, unit)}`);
}

/** A measurement that must not be over `most`. A miss makes the run's exit status 1. */
export function target(name: string, value: number, most: number, unit: Unit) {
  const met = value <= most;
  if (!met) process.exitCode = 1;
  console.log(
    `  ${met ? 'met   ' : 'MISSED'}  ${name.padEnd(68)} ${shown(value, unit).padEnd(10)} at most ${shown(most, unit)}`,
  );
}

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** A file that is removed when the run ends. */
export const scratchPath = (name: string) => join(process.env.BENCH_SCRATCH!, name);

/** The median time of `work` in this process, in seconds, after `warmUps` runs that do not count. */
export async function secondsOf(work: () => unknown, { runs = RUNS, warmUps = 0 } = {}) {
  const times: number[] = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return median(times.slice(warmUps));
}

/** Node's arguments for the built command line. */
export const cli = (...args: string[]) => ['dist/node/cli.js', ...args];

/** Node's arguments for a file of programs/. */
export const program = (name: string, ...args: string[]) => [`dist/bench/${name}.js`, ...args];

export interface Cost {
  seconds: number;
  /** The peak of the resident set. */
  mebibytes: number;
  stdout: string;
}

/** The median costs of whole Node processes. They take turns, so that a busy spell hits all of them alike. */
export function costsOf<Name extends string>(
  processes: Record<Name, string[]>,
  { runs = RUNS } = {},
): Record<Name, Cost> {
  const entries = Object.entries<string[]>(processes);
  const rounds = Array.from({ length: runs }, () => entries.map(([, args]) => runOnce(args)));
  const costs = entries.map(([name], index) => {
    const own = rounds.map((round) => round[index]!);
    const [seconds, mebibytes] = [median(own.map((cost) => cost.seconds)), median(own.map((cost) => cost.mebibytes))];
    return [name, { seconds, mebibytes, stdout: own[0]!.stdout }];
  });
  return Object.fromEntries(costs);
}

function runOnce(args: string[]): Cost {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', './test/bench/peak-memory.cjs', ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  const [, stdout, stderr, kibibytes] = output as string[];
  // Status 1 with a result is a verdict on the input; without one it is a crash.
  const gaveResult = stdout !== '' || args.includes('--out');
  if (status !== 0 && !(status === 1 && gaveResult)) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return { seconds, mebibytes: Number(kibibytes) / 1024, stdout: stdout! };
}

import type { Command } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { compile, type Compilation } from '../../express/compile.ts';
import { countsOf, type Counts } from '../../express/counts.ts';
import { counted } from '../../text/counted.ts';
import type { Source } from '../../text/source.ts';
import {
  formatOption,
  outOption,
  withSchemaOptions,
  type FormatOptions,
  type OutOptions,
  type SchemaOptions,
} from '../options.ts';
import { writeReport } from '../report.ts';
import { readSources } from '../sources.ts';

export function define(command: Command): void {
  withSchemaOptions(command)
    .description('compile EXPRESS schemas and report their faults')
    .argument('<path...>', 'EXPRESS files, or folders of them')
    .addOption(formatOption())
    .addOption(outOption())
    .action(check);
}

async function check(paths: string[], options: SchemaOptions & FormatOptions & OutOptions): Promise<void> {
  // The process ends before V8's inlining of the recursive parser has paid for its own compilation.
  setFlagsFromString('--no-turbo-inlining');
  const { sources, diagnostics } = readSources(paths, options.encoding);
  const compilation = await compileWithImports(sources, readSources(options.schema ?? [], options.encoding).sources);
  const schemas = compilation.schemas.filter(({ source }) => sources.includes(source)).map(countsOf);
  const summary = schemas.map(summaryOf).join('');
  await writeReport(
    { facts: { schemas }, summary, diagnostics: [...diagnostics, ...compilation.diagnostics] },
    options,
  );
}

/** A long form imports nothing, and need not wait for the bundled schemas. */
async function compileWithImports(sources: readonly Source[], added: readonly Source[]): Promise<Compilation> {
  const alone = compile(sources, added);
  if (alone.missing.length === 0) return alone;
  const { LIBRARY_SOURCES } = await import('../../library/schemas.ts');
  return compile(sources, [...added, ...LIBRARY_SOURCES]);
}

function summaryOf({ name, entities, types, functions, rules }: Counts): string {
  const counts = [
    counted(entities, 'entity', 'entities'),
    counted(types, 'type'),
    counted(functions, 'function'),
    counted(rules, 'rule'),
  ];
  return `${name}: ${counts.join(', ')}\n`;
}

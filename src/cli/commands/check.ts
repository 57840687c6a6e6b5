import type { Command } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { compileParsed, type Compilation } from '../../express/compile.ts';
import { countsOf, type Counts } from '../../express/counts.ts';
import { parse } from '../../express/parser/parse.ts';
import { findingsWithTypes } from '../../express/typing/check-types.ts';
import { counted } from '../../text/counted.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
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
import { readAddedSchemas, readSources } from '../sources.ts';

interface CheckOptions extends SchemaOptions, FormatOptions, OutOptions {
  strict?: boolean;
}

export function define(command: Command): void {
  withSchemaOptions(command)
    .description('compile EXPRESS schemas and report their faults, including wrong types in rules')
    .argument('<path...>', 'EXPRESS files, or folders of them')
    .option('--strict', 'report warnings as errors')
    .addOption(formatOption())
    .addOption(outOption())
    .action(check);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  // Inlining the recursive parser costs V8 more time than it saves in a process as short as this one.
  setFlagsFromString('--no-turbo-inlining');
  const [own, added] = [readSources(paths, options.encoding), readAddedSchemas(options)];
  const compilation = await compileWithImports(own.sources, added.sources);
  const schemas = compilation.schemas.filter(({ source }) => own.sources.includes(source)).map(countsOf);
  const findings = findingsWithTypes(compilation, own.sources).map(({ diagnostic }) => diagnostic);
  const diagnostics = [...own.diagnostics, ...added.diagnostics, ...findings].map((diagnostic): Diagnostic =>
    options.strict && diagnostic.severity === 'warning' ? { ...diagnostic, severity: 'error' } : diagnostic,
  );
  await writeReport({ facts: { schemas }, summary: schemas.map(summaryOf).join(''), diagnostics }, options);
}

/** Loads the bundled schemas only if a source imports something, which a long form never does. */
async function compileWithImports(sources: readonly Source[], added: readonly Source[]): Promise<Compilation> {
  const parsed = sources.map(parse);
  const imports = parsed.some(({ schemas }) => schemas.some(({ interfaces }) => interfaces.length > 0));
  const bundled = imports ? (await import('../../library/schemas.ts')).LIBRARY_SOURCES : [];
  return compileParsed(parsed, [...added, ...bundled].map(parse));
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

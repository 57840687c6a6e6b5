import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { compile } from '../../express/compile.ts';
import { diffSchemaSets, type SchemaChange } from '../../express/diff/diff.ts';
import type { Schema } from '../../express/model.ts';
import { LIBRARY_SOURCES } from '../../library/schemas.ts';
import { counted } from '../../text/counted.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import {
  formatOption,
  outOption,
  withSchemaOptions,
  type FormatOptions,
  type OutOptions,
  type SchemaOptions,
} from '../options.ts';
import { writeResult } from '../output.ts';
import { printDiagnostics } from '../report.ts';
import { errorsOf, schemaLoader, unknownSchema } from '../schemas.ts';
import { readAddedSchemas, readSources, type Sources } from '../sources.ts';

interface Edition {
  schemas: Schema[];
  diagnostics: Diagnostic[];
}

export function define(command: Command): void {
  withSchemaOptions(command)
    .description('list what changed between two editions of a schema, and what breaks existing data')
    .argument('<old>', "an EXPRESS file or folder, or a schema's name")
    .argument('<new>', 'likewise')
    .addOption(formatOption())
    .addOption(outOption())
    .action(diff);
}

async function diff(
  oldName: string,
  newName: string,
  options: SchemaOptions & FormatOptions & OutOptions,
): Promise<void> {
  const added = readAddedSchemas(options);
  const [old, current] = [editionAt(oldName, added, options), editionAt(newName, added, options)];
  // Both sides bring the warnings on the added files.
  const diagnostics = [...new Set([...old.diagnostics, ...current.diagnostics])];
  printDiagnostics(diagnostics);
  // Declarations that did not parse would be listed as removed, so nothing is compared.
  if (diagnostics.some(({ code }) => code === 'syntax')) return;
  const changes = diffSchemaSets(old.schemas, current.schemas);
  await writeResult(
    options.format === 'json' ? `${JSON.stringify({ changes }, undefined, 2)}\n` : asText(changes),
    options.out,
  );
}

function editionAt(pathOrName: string, added: Sources, { encoding }: SchemaOptions): Edition {
  if (/^\w+$/.test(pathOrName) && !existsSync(pathOrName)) {
    const { compilation, warnings } = schemaLoader(added)(pathOrName);
    const schema = compilation.schemaNamed(pathOrName);
    if (!schema) throw unknownSchema(compilation, pathOrName, 'Give the name of a schema, or the path of its file');
    return { schemas: [schema], diagnostics: [...warnings, ...errorsOf(compilation, schema)] };
  }
  const { sources, diagnostics } = readSources([pathOrName], encoding);
  const compilation = compile(sources, [...added.sources, ...LIBRARY_SOURCES]);
  const errors = compilation.diagnostics.filter(({ severity }) => severity === 'error');
  return {
    schemas: compilation.schemas.filter(({ source }) => sources.includes(source)),
    diagnostics: [...added.diagnostics, ...diagnostics, ...errors],
  };
}

const SIGNS: Record<SchemaChange['change'], string> = { added: '+', removed: '-', changed: '~' };

function asText(changes: readonly SchemaChange[]): string {
  const several = new Set(changes.map(({ schema }) => schema)).size > 1;
  const lines = changes.map(
    ({ change, schema, message, breaking }) =>
      `${SIGNS[change]} ${several ? `[${schema}] ` : ''}${message}${breaking ? '  (breaking)' : ''}\n`,
  );
  return `${lines.join('')}${counted(changes.length, 'change')}, ${changes.filter(({ breaking }) => breaking).length} breaking\n`;
}

import { InvalidArgumentError, type Command } from 'commander';
import { lex } from '../../express/lexer.ts';
import { longForm } from '../../express/long-form/long-form.ts';
import { outOption, withSchemaOptions, type OutOptions, type SchemaOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { printDiagnostics } from '../report.ts';
import { errorsOf, requireSchema, schemaLoader } from '../schemas.ts';
import { readAddedSchemas } from '../sources.ts';

export function define(command: Command): void {
  withSchemaOptions(command)
    .description('write a schema and all that it imports as one schema in the 1994 edition of EXPRESS')
    .argument('<name>', "the schema's name")
    .option('--name <name>', "the long form's name (default: NAME_lf)", parseSchemaName)
    .addOption(outOption())
    .action(longform);
}

async function longform(name: string, options: SchemaOptions & OutOptions & { name?: string }): Promise<void> {
  const { compilation, warnings } = schemaLoader(readAddedSchemas(options))(name);
  const schema = requireSchema(compilation, name);
  const errors = errorsOf(compilation, schema);
  printDiagnostics([...warnings, ...errors]);
  // With errors, parts would be missing from the long form without anyone noticing, so none is written.
  if (errors.length > 0) return;
  const result = longForm(schema, options.name);
  printDiagnostics(result.diagnostics);
  await writeResult(result.text, options.out);
}

function parseSchemaName(name: string): string {
  const [token] = lex(name).tokens;
  if (token?.kind === 'name' && token.text === name) return name;
  throw new InvalidArgumentError(
    'It must be a letter followed by letters, digits and underscores, and no reserved word.',
  );
}

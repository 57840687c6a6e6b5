/** The options that several commands have. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { encodingNamed } from '../text/decode.ts';

export interface SchemaOptions {
  schema?: string[];
  encoding?: string;
}

export interface DatasetOptions extends SchemaOptions {
  as?: string;
}

export interface OutOptions {
  out?: string;
}

export interface FormatOptions {
  format: 'text' | 'json';
}

export function withSchemaOptions(command: Command): Command {
  return command
    .option(
      '--schema <path>',
      'an EXPRESS file or folder that adds to the bundled schemas, and wins over them (repeatable)',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .addOption(encodingOption());
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', 'the encoding of the input, in place of detecting it').argParser(
    parseEncoding,
  );
}

export function withDatasetOptions(command: Command): Command {
  return withSchemaOptions(command).option('--as <name>', "the dataset's schema, in place of the one in its header");
}

export function outOption(): Option {
  return new Option('--out <file>', 'write the result to this file, not to standard output');
}

export function formatOption(): Option {
  return new Option('--format <format>', 'the form of the result').choices(['text', 'json']).default('text');
}

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${most}.`);
  };
}

function parseEncoding(name: string): string {
  if (encodingNamed(name)) return name;
  throw new InvalidArgumentError('Try utf-8, utf-16, windows-1252, windows-1251, shift_jis or gb18030.');
}

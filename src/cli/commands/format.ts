import type { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { formatEdits } from '../../express/editing/format.ts';
import { applyEdits } from '../../express/editing/text-edit.ts';
import { parse } from '../../express/parser/parse.ts';
import { counted } from '../../text/counted.ts';
import { encodingOption, type SchemaOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { printDiagnostics } from '../report.ts';
import { rewriteText } from '../rewrite.ts';
import { readSources } from '../sources.ts';
import { Status } from '../status.ts';

interface FormatCommandOptions extends Pick<SchemaOptions, 'encoding'> {
  check?: boolean;
}

export function define(command: Command): void {
  command
    .description('lay EXPRESS files out in one style, in place')
    .argument('<path...>', 'EXPRESS files, or folders of them')
    .option('--check', 'change nothing, but list the files that would change, and exit 1 if there are any')
    .addOption(encodingOption())
    .action(format);
}

async function format(paths: string[], { check, encoding }: FormatCommandOptions): Promise<void> {
  const count = { changed: 0, unchanged: 0, broken: 0 };
  for (const source of readSources(paths, encoding).sources) {
    const faults = parse(source).findings.map(({ diagnostic }) => diagnostic);
    if (faults.length > 0) {
      printDiagnostics(faults);
      count.broken++;
      continue;
    }
    const before = readFileSync(source.name);
    const after = rewriteText(source.name, before, encoding, (text) => applyEdits(text, formatEdits(text)));
    if (before.equals(after)) {
      count.unchanged++;
      continue;
    }
    count.changed++;
    if (check) process.exitCode = Status.inputHasErrors;
    else await writeResult([after], source.name);
    await writeResult(`${source.name}\n`);
  }
  const broken = count.broken > 0 ? `, ${count.broken} skipped for syntax errors` : '';
  const verb = check ? 'would be formatted' : 'formatted';
  await writeResult(`${counted(count.changed, 'file')} ${verb}, ${count.unchanged} unchanged${broken}\n`);
}

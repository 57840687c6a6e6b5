import { Option, type Command } from 'commander';
import { hasErrors, printable, type Diagnostic } from '../../text/diagnostic.ts';
import { checkDataset } from '../../report/checking.ts';
import { isMutedBy, mutableNamesOf } from '../../report/grouping.ts';
import { reportOf } from '../../report/verdict.ts';
import { sameName } from '../../text/names.ts';
import { didYouMean } from '../../text/suggestion.ts';
import { missingSchemaOf, readDatasetFile } from '../datasets.ts';
import { outOption, withDatasetOptions, type DatasetOptions, type OutOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { withProgress } from '../progress.ts';
import { schemaOrderOf, type SchemaOrder } from '../schema-order.ts';
import { CannotRun, Status } from '../status.ts';
import { VALIDATION_FORMATS, validationAs, type CheckedFile, type ValidationFormat } from '../validation-output.ts';

interface ValidateOptions extends DatasetOptions, OutOptions {
  format?: ValidationFormat;
  rules: boolean;
  strict?: boolean;
  ignore?: string[];
}

export function define(command: Command): void {
  withDatasetOptions(command)
    .description('check datasets against their schemas')
    .argument('<file...>', 'Part 21 or JSON datasets, plain or in a zip or gzip file')
    .option('--no-rules', 'leave out WHERE rules, global rules, informal propositions and advice')
    .option('--strict', 'count the failures of published rules that are known to be faulty as errors')
    .option(
      '--ignore <rule>',
      'mute a rule, a code or a group of the summary; it is still counted (repeatable)',
      (rule, earlier: string[] = []) => [...earlier, rule],
    )
    .addOption(
      new Option('--format <format>', 'the form of the result (default: summary on a terminal, else text)').choices(
        VALIDATION_FORMATS,
      ),
    )
    .addOption(outOption())
    .action(validate);
}

async function validate(files: string[], options: ValidateOptions): Promise<void> {
  const isOnTerminal = options.out === undefined && process.stdout.isTTY;
  const format = options.format ?? (isOnTerminal ? 'summary' : 'text');
  const order = schemaOrderOf(options.schema);
  const mutable = new Set<string>();
  const checked = files.map((file, index): CheckedFile => {
    const activity = files.length > 1 ? `Validating file ${index + 1} of ${files.length}` : 'Validating';
    try {
      return check(file, order, options, activity, mutable);
    } catch (error) {
      // One file that cannot be opened does not keep the others from being checked.
      if (files.length === 1 || !(error instanceof CannotRun)) throw error;
      const diagnostics: Diagnostic[] = [{ severity: 'error', code: 'unreadable', message: error.message, file }];
      return {
        report: reportOf(file, { dataset: undefined, ofFile: diagnostics }),
        diagnostics,
        obstacle: error.message,
      };
    }
  });

  const obstacles = new Set(checked.flatMap(({ obstacle }) => obstacle ?? []));
  if (checked.some(({ report }) => report.errors > 0)) process.exitCode = Status.inputHasErrors;
  if (obstacles.size > 0) process.exitCode = Status.couldNotRun;
  await writeResult(validationAs(format, checked), options.out);

  // A summary on the terminal has just shown these.
  if (!isOnTerminal || format !== 'summary')
    for (const obstacle of obstacles) console.error(`step-modeler: ${obstacle}`);
  if (obstacles.size === 0) warnOfUnknownPatterns(options.ignore ?? [], checked, mutable);
}

/** Adds to `mutable` the names that `--ignore` could take for this file. */
function check(
  file: string,
  order: SchemaOrder,
  options: ValidateOptions,
  activity: string,
  mutable: Set<string>,
): CheckedFile {
  const { dataset: read, ofSchema, diagnostics: ofReading } = readDatasetFile(file, order, options);
  const dataset = read && (read.schemaName || !hasErrors(ofReading)) ? read : undefined;
  const obstacle = dataset && !dataset.view ? missingSchemaOf(dataset, order).message : undefined;
  const missing: Diagnostic[] = obstacle
    ? [{ severity: 'error', code: 'missing-schema', message: obstacle, file }]
    : [];
  const found = dataset ? withProgress(activity, checkDataset(dataset, options)) : [];
  const diagnostics = missing.concat(ofReading, found);

  const isOfSchema = new Set(ofSchema);
  const ofFile = diagnostics.filter((diagnostic) => !isOfSchema.has(diagnostic));
  const report = reportOf(
    file,
    { dataset, ofSchema, ofFile, ignore: options.ignore },
    options.rules ? 'all' : 'without-rules',
  );
  if (options.ignore) for (const name of mutableNamesOf(dataset?.view)) mutable.add(name);
  return { report, diagnostics, obstacle };
}

function warnOfUnknownPatterns(
  patterns: readonly string[],
  checked: readonly CheckedFile[],
  mutable: ReadonlySet<string>,
): void {
  for (const pattern of patterns) {
    const name = pattern.split(/[.:]/)[0]!;
    const mutes = checked.some(({ report }) => report.groups.some((group) => isMutedBy(pattern, group)));
    if (mutes || [...mutable].some((known) => sameName(known, name))) continue;
    console.error(printable(`step-modeler: --ignore ${pattern} names no rule or code${didYouMean(name, mutable)}`));
  }
}

/** The result of `validate` in each of its formats. */
import type { FileReport } from '../report/file-report.ts';
import { REPORT_WRITERS } from '../report/writers.ts';
import { counted } from '../text/counted.ts';
import { printable, type Diagnostic } from '../text/diagnostic.ts';
import { asJson, asText, type CommandReport } from './report.ts';

export const VALIDATION_FORMATS = ['text', 'summary', 'json', 'html', 'csv'] as const;
export type ValidationFormat = (typeof VALIDATION_FORMATS)[number];

export interface CheckedFile {
  readonly report: FileReport;
  /** In the order in which they were found, muted ones included. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why the file could not be checked against its schema. */
  readonly obstacle: string | undefined;
}

export function* validationAs(format: ValidationFormat, files: readonly CheckedFile[]): Generator<string> {
  const isSingle = files.length === 1;
  if (format === 'text') {
    for (const file of files) yield* asText(listingOf(file, isSingle));
  } else if (format !== 'json') {
    yield* REPORT_WRITERS[format](files.map(({ report }) => report));
  } else if (isSingle) {
    yield* asJson(listingOf(files[0]!, true));
  } else {
    for (const [index, file] of files.entries()) {
      yield index === 0 ? '{ "files": [\n' : ',\n';
      yield* asJson(listingOf(file, false));
    }
    yield '] }\n';
  }
}

/** The ungrouped form: every diagnostic that is not muted, and the count of those that are. */
function listingOf({ report, diagnostics }: CheckedFile, isSingle: boolean): CommandReport {
  const { file, schema, checkedAgainst, instances, groups } = report;
  const mutedGroups = groups.filter(({ muted }) => muted);
  const isMuted = new Set(mutedGroups.flatMap(({ diagnostics }) => diagnostics));
  const muted = mutedGroups.map(({ name, severity, diagnostics }) => ({ name, severity, count: diagnostics.length }));

  const governor = schema === null ? '' : `${schema}: `;
  const size = schema === null && instances === 0 ? '' : `${counted(instances, 'instance')}, `;
  return {
    facts: {
      ...(!isSingle && { file }),
      schema,
      ...(checkedAgainst !== null && { checkedAgainst }),
      instances,
      ...(muted.length > 0 && { muted }),
    },
    summary: `${isSingle ? '' : `${printable(file)}: `}${governor}${size}`,
    ending: report.muted > 0 ? `, ${report.muted.toLocaleString('en')} muted` : '',
    diagnostics: isMuted.size > 0 ? diagnostics.filter((diagnostic) => !isMuted.has(diagnostic)) : diagnostics,
  };
}

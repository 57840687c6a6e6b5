/** Sums up the report on a file's view, so that it stays short however large the file is. */
import { append } from '../../collections/maps.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { isKind } from '../../dataset/value.ts';
import { counted } from '../../text/counted.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import type { ViewReading } from './view.ts';

const MOST_KINDS = 40;
const MOST_NAMES = 12;
const MOST_OUTSIDE_NAMES = 3;

/** One line for each kind of finding, one for the values that no path reads, and one for all the rest of the file. */
export function summaryOf(file: Dataset, view: ViewReading): Diagnostic[] {
  const { diagnostics, unread } = view.report;
  const used = new Set([...view.counterparts.values()].flat());
  const findings: Diagnostic[] = [];
  const unreadNames = subtypesDroppedBy(view, file, used);
  for (const diagnostic of diagnostics) {
    const name = unread.get(diagnostic);
    const id = diagnostic.instance;
    if (name !== undefined && used.has(id!)) unreadNames.push(name);
    else if (name === undefined || isUnfinishedPath(view, id!, used)) findings.push(diagnostic);
  }
  const mentioned = new Set([...used, ...findings.flatMap(({ instance }) => instance ?? [])]);
  const note = (code: string, message: string): Diagnostic => ({
    severity: 'info',
    code,
    message,
    ...(file.file !== undefined && { file: file.file }),
  });
  const lines = byKind(findings).map((finding) => {
    const line = finding.instance === undefined ? undefined : file.lineAt(file.indexOf(finding.instance));
    return line === undefined ? finding : { ...finding, line };
  });
  if (unreadNames.length > 0) {
    const names = listed(countsOf(unreadNames), MOST_NAMES);
    lines.push(note('not-carried', `The ARM has no place for these, and writing back keeps them: ${names}`));
  }
  const outside = file.size - mentioned.size;
  if (outside > 0) {
    const names = listed(countsOutside(file, mentioned), MOST_OUTSIDE_NAMES);
    lines.push(note('outside', `Outside the view: ${counted(outside, 'instance')}, such as ${names}`));
  }
  return lines;
}

/** Keeps the first finding of each kind. Findings are of one kind if they differ only in their ids and values. */
export function byKind(findings: readonly Diagnostic[]): Diagnostic[] {
  const kinds = new Map<string, Diagnostic[]>();
  for (const finding of findings.toSorted((a, b) => (a.instance ?? 0) - (b.instance ?? 0)))
    append(kinds, finding.code + finding.message.replace(/'(?:[^']|'')*'|[#\d,.()]+/g, ''), finding);
  const lines = [...kinds.values()].map(([first, ...others]) =>
    others.length === 0
      ? first!
      : { ...first!, message: `${first!.message} (and ${others.length.toLocaleString('en')} more like it)` },
  );
  if (lines.length <= MOST_KINDS) return lines;
  const isError = ({ severity }: Diagnostic): number => Number(severity === 'error');
  lines.sort((a, b) => isError(b) - isError(a));
  const { severity, code, file } = lines[MOST_KINDS]!;
  const message = `${counted(lines.length - MOST_KINDS, 'more kind')} of finding`;
  return [...lines.slice(0, MOST_KINDS), { severity, code, message: `${message} not shown`, ...(file && { file }) }];
}

/** Whether an unused instance refers to the view by an attribute of one value, as a second date of an approval does. */
function isUnfinishedPath({ extract, dataset }: ViewReading, id: number, used: ReadonlySet<number>): boolean {
  return !used.has(id) && extract.get(id)!.values.some((value) => isKind(value, 'reference') && dataset.has(value.id));
}

/** The name of the protocol's own subtype, for each instance that is read as a supertype with fewer attributes. */
function subtypesDroppedBy({ extractor }: ViewReading, file: Dataset, used: ReadonlySet<number>): string[] {
  return [...used].flatMap((id) => {
    const { own, sources, conversion } = extractor.readingAt(file.indexOf(id))!;
    return (conversion ? [] : own.slots)
      .filter((slot) => !slot.derivedBy && !sources.some((source) => source?.slot === slot))
      .map(({ origin }) => `${origin.owner.key}.${origin.key}`);
  });
}

function countsOf(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function countsOutside(file: Dataset, inside: ReadonlySet<number>): Map<string, number> {
  const insideCounts = countsOf([...inside].map((id) => file.bindingAt(file.indexOf(id)).name));
  return new Map(
    file.extents().map(({ name, indexes }) => [name.toLowerCase(), indexes.length - (insideCounts.get(name) ?? 0)]),
  );
}

/** The most frequent names with their counts. */
function listed(counts: ReadonlyMap<string, number>, most: number): string {
  const sorted = [...counts].filter(([, count]) => count > 0).sort((a, b) => b[1] - a[1]);
  const shown = sorted.slice(0, most).map(([name, count]) => `${name} (${count.toLocaleString('en')})`);
  return shown.join(', ') + (sorted.length > most ? ', …' : '');
}

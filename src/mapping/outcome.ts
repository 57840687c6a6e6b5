import { Dataset, type Instance } from '../dataset/dataset.ts';
import { withHeaderFields } from '../dataset/header.ts';
import type { Work } from '../dataset/work.ts';
import type { SchemaView } from '../express/view.ts';
import type { Diagnostic, Severity } from '../text/diagnostic.ts';
import { remember } from '../collections/maps.ts';
import { describeValue } from './domain.ts';

/** The result of mapping in one direction. An instance and its direct counterpart have the same id. */
export interface MappingResult {
  dataset: Dataset;
  /** For each ARM instance, its MIM element and then the other MIM instances that carry its values. */
  counterparts: Map<number, number[]>;
  report: MappingReport;
}

const SEVERITIES = {
  'not-carried': 'warning',
  ambiguous: 'warning',
  /** The MIM does not say what the ARM needs, and a likely value is taken. */
  assumed: 'warning',
  /** It is written, but does not read back the same. */
  'round-trip': 'warning',
  /** It is carried over, but breaks a rule of the other schema. */
  'invalid-result': 'warning',
  conversion: 'error',
} as const satisfies Record<string, Severity>;

export type ReportCode = keyof typeof SEVERITIES;

/** What is not carried over from a dataset, or is ambiguous in it. */
export class MappingReport {
  readonly diagnostics: Diagnostic[] = [];
  /** The findings about an instance, a subtype or a value that no path reads, with the name of what it is. */
  readonly unread = new Map<Diagnostic, string>();
  private readonly lostAttributes = new Map<number, Set<string>>();

  /**
   * @param hasLines Finding the first line takes a pass over the file, which a report that is summed up may not need.
   */
  constructor(
    private readonly source: Dataset,
    private readonly hasLines = true,
  ) {}

  /** Reports the parts of the source file that are not instances, such as an ANCHOR section or a record without an id. */
  addStrayText(): void {
    const { fragments, leading, trailing } = this.source.sections;
    for (const text of [...leading, ...fragments, ...trailing]) {
      const start = text
        .trim()
        .split(/[\r\n]/)[0]!
        .slice(0, 40);
      this.add('not-carried', undefined, undefined, `The text ${start} is not carried over: it is no instance`);
    }
  }

  add(code: ReportCode, id: number | undefined, attribute: string | undefined, message: string): void {
    const { source } = this;
    const diagnostic: Diagnostic = { severity: SEVERITIES[code], code, message };
    this.diagnostics.push(diagnostic);
    if (source.file !== undefined) diagnostic.file = source.file;
    if (id === undefined) return;
    const index = source.indexOf(id);
    const line = this.hasLines ? source.lineAt(index) : undefined;
    diagnostic.message = `#${id} ${source.bindingAt(index).name}: ${message}`;
    if (line !== undefined) diagnostic.line = line;
    diagnostic.instance = id;
    if (attribute !== undefined)
      remember(this.lostAttributes, id, () => new Set()).add((diagnostic.attribute = attribute));
  }

  /** Reports something that is sound, but that the mapping has no path for. */
  addUnread(name: string, id: number, attribute: string | undefined, message: string): void {
    this.add('not-carried', id, attribute, message);
    this.unread.set(this.diagnostics.at(-1)!, name);
  }

  mentions(id: number, attribute: string): boolean {
    return this.lostAttributes.get(id)?.has(attribute) ?? false;
  }
}

/** Reports an instance of no known entity, and values for which its entity has no attribute. */
export function reportUnreadable(report: MappingReport, { id, type, misfit, strays }: Instance): void {
  if (!type)
    report.add('not-carried', id, undefined, `not carried over: ${misfit?.message ?? 'its entity is unknown'}`);
  for (const [name, value] of strays ?? [])
    report.add(
      'not-carried',
      id,
      name,
      `${describeValue(value)} is not carried over: the entity has no attribute ${name}`,
    );
}

/** Returns an empty dataset with the source's header, under the other schema. */
export function datasetLike(source: Dataset, view: SchemaView): Dataset {
  return new Dataset(view, {
    header: withHeaderFields(source.header, { schema_identifiers: [view.name.toUpperCase()] }),
  });
}

/** Gives ids that no instance of the source has. */
export function freshIds(source: Dataset): () => number {
  let id = source.nextId - 1;
  return () => {
    do id = id < Number.MAX_SAFE_INTEGER ? id + 1 : 1;
    while (source.has(id));
    return id;
  };
}

export function indexesOf(dataset: Dataset): number[] {
  return Array.from({ length: dataset.indexLimit }, (_, index) => index).filter((index) => dataset.existsAt(index));
}

const SLICE = 256;

/** Visits the items, and yields the fraction done as it moves from `from` to `to`. */
export function* inSlices<Item>(
  items: readonly Item[],
  from: number,
  to: number,
  visit: (item: Item) => void,
): Work<void> {
  for (let index = 0; index < items.length; index++) {
    visit(items[index]!);
    if (index % SLICE === SLICE - 1) yield from + ((to - from) * index) / items.length;
  }
}

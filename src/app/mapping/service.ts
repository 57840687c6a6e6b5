/** Mappings, and the open dataset as they map it, in the model worker. */
import { detailsOf, type MappingDetails } from '../../documentation/mapping/details.ts';
import { linksOf, type Links } from '../../documentation/mapping/links.ts';
import { outlineOf, type MappingOutlineRow } from '../../documentation/mapping/outline.ts';
import { viewOf } from '../../express/view.ts';
import { COMBINED } from '../../library/modules.ts';
import type { Side } from '../../mapping/side.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { onWriteElsewhere } from '../storage/writes.ts';
import { announce } from '../worker/announce.ts';
import { currentCompilation } from '../worker/compilation.ts';
import type { Job } from '../worker/job.ts';
import { mappingWith, ownFiles } from './model/catalogs.ts';
import type { ComparisonSummary, Focus, InstanceRef, InstanceRow } from './model/comparison.ts';
import { completions, file, files, pathAt, schemaNames, skeleton } from './model/editing.ts';
import { exportAsProtocol, exportMapped, exportWrittenBack, reportOf, type MappedFile } from './model/exports.ts';
import { comparing, knownComparison } from './model/open-comparison.ts';

export interface RowPage<Row> {
  start: number;
  rows: Row[];
}

/** The file is in use before the store has it, so the page hears of it at once. */
async function announceAndStore(storing: Promise<void>): Promise<void> {
  announce('mapping');
  await storing.catch((fault: Error) => {
    throw new Error(`It is in use until this tab closes, but could not be stored. ${fault.message}`);
  });
}

const restore = (): Promise<void> => ownFiles.restore().finally(() => announce('mapping'));

// A store that cannot be read is reported with the datasets.
onWriteElsewhere('mappings', () => void restore().catch(() => undefined));

export const service = {
  files,
  file,
  completions,
  pathAt,
  schemaNames,
  skeleton,
  exportMapped,
  exportAsProtocol,
  exportWrittenBack,

  restore,

  add: async (name: string, contents: Blob): Promise<void> =>
    announceAndStore(ownFiles.add(await ownFiles.read(name, contents))),

  /** Adds a text that need not parse, such as that of a file which was removed while it was being edited. */
  addText: (name: string, text: string): Promise<void> => announceAndStore(ownFiles.add({ name, text })),

  edit: (name: string, text: string): Promise<void> => announceAndStore(ownFiles.edit({ name, text })),

  remove: (name: string): Promise<void> => ownFiles.remove(name).finally(() => announce('mapping')),

  outline(schema: string): MappingOutlineRow[] {
    const mapping = mappingWith(schema);
    return mapping ? outlineOf(mapping) : [];
  },

  details(schema: string, selection: string | undefined, path: number): MappingDetails | undefined {
    const mapping = mappingWith(schema);
    return mapping && detailsOf(mapping, selection, path);
  },

  /** A schema that no mapping names, such as an integrated resource, is looked up in the combined one. */
  links(inView: string, home: string, name: string, attribute: string | undefined): Links | undefined {
    const compilation = currentCompilation();
    const schema = compilation.schemaNamed(home);
    const declaration = schema && viewOf(schema).declarationNamed(name);
    const mapping = mappingWith(inView, compilation) ?? mappingWith(COMBINED.arm, compilation);
    return mapping && declaration && linksOf(mapping, declaration, attribute);
  },

  compare: async (job: Job): Promise<ComparisonSummary> => (await job.drive(comparing())).summary(),

  rows: (side: Side, start: number, end: number, selected: InstanceRef | undefined): RowPage<InstanceRow> => ({
    start,
    rows: knownComparison()?.rows(side, start, end, selected) ?? [],
  }),

  report: (start: number, end: number): RowPage<Diagnostic> => ({
    start,
    rows: knownComparison()?.mapped.diagnostics.slice(start, end) ?? [],
  }),

  wholeReport: (): Omit<MappedFile, 'contents'> => reportOf(knownComparison()?.mapped.diagnostics ?? []),

  focus: (selected: InstanceRef): Focus | undefined => knownComparison()?.focusOn(selected),
};

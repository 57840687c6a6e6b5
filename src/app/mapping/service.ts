/** Mappings, and the open dataset as they map it, in the model worker. */
import type { Work } from '../../dataset/work.ts';
import { writeDataset } from '../../exchange/write.ts';
import { viewOf } from '../../express/view.ts';
import { COMBINED } from '../../library/modules.ts';
import type { MappingCatalog } from '../../mapping/catalog.ts';
import { mapDataset, oversizeOf } from '../../mapping/map.ts';
import type { Mapping } from '../../mapping/model.ts';
import { otherSide, type Side } from '../../mapping/side.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { workbench } from '../data/model/index.ts';
import type { Run } from '../../documentation/schema/code.ts';
import { announce } from '../worker/announce.ts';
import { currentCompilation } from '../worker/compilation.ts';
import type { Job } from '../worker/job.ts';
import { COMPARISON_CHANNEL } from './channel.ts';
import {
  Comparison,
  type ComparisonSummary,
  type Focus,
  type InstanceRef,
  type InstanceRow,
} from './model/comparison.ts';
import { detailsOf, type MappingDetails } from '../../documentation/mapping/details.ts';
import { highlightedLines } from '../../documentation/mapping/highlighting.ts';
import { linksOf, type Links } from '../../documentation/mapping/links.ts';
import { outlineOf, type MappingOutlineRow } from '../../documentation/mapping/outline.ts';
import { OwnFiles } from './model/own-files.ts';

export interface FileEntry {
  name: string;
  arm: string;
  mim: string;
  isOwn: boolean;
}

export interface FileContents extends FileEntry {
  text: string;
  lines: Run[][];
  faults: Diagnostic[];
}

export interface RowPage<Row> {
  start: number;
  rows: Row[];
}

const ownFiles = new OwnFiles();
let compared: { revision: number; comparison: Comparison } | undefined;

const catalog = (): MappingCatalog => ownFiles.catalogFor(currentCompilation());

function mappingWith(schema: string): Mapping | undefined {
  const side = catalog().sideOf(schema);
  return side && catalog().mappingFrom(side, schema);
}

function files(): FileEntry[] {
  return catalog().files.map(({ source, schemas }) => ({
    name: source.name,
    arm: schemas!.arm.text,
    mim: schemas!.mim.text,
    isOwn: ownFiles.has(source),
  }));
}

/** Undefined while the open dataset has not been mapped as it stands. */
function comparison(): Comparison | undefined {
  return compared && compared.revision === workbench.open?.revision ? compared.comparison : undefined;
}

function* comparing(): Work<Comparison> {
  const { dataset, revision } = workbench.open!;
  const source = catalog().sideOf(dataset.schemaName);
  const mapping = mappingWith(dataset.schemaName);
  if (!source || !mapping) throw new Error(`A schema that the mapping of ${dataset.schemaName} names is not loaded.`);
  const oversize = oversizeOf(dataset, otherSide(source));
  if (oversize) throw new Error(`${oversize.message}.`);
  const known = comparison();
  if (known?.mapping === mapping) return known;

  compared = undefined;
  const work = mapDataset(dataset, mapping, otherSide(source));
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) {
      compared = { revision, comparison: new Comparison(mapping, source, dataset, step.value) };
      announce(COMPARISON_CHANNEL);
      return compared.comparison;
    }
    yield step.value;
    if (workbench.open?.revision !== revision) throw new Error('The dataset was edited while it was mapped.');
  }
}

export const service = {
  files,

  restore: (): Promise<void> => ownFiles.restore().finally(() => announce('mapping')),

  async add(name: string, contents: Blob): Promise<void> {
    const stored = ownFiles.add(await ownFiles.read(name, contents));
    announce('mapping');
    await stored.catch((fault: Error) => {
      throw new Error(`It is in use until this tab closes, but could not be stored. ${fault.message}`);
    });
  },

  remove: (name: string): Promise<void> => ownFiles.remove(name).finally(() => announce('mapping')),

  file(name: string): FileContents | undefined {
    const index = files().findIndex((entry) => entry.name === name);
    const file = catalog().files[index];
    return (
      file && {
        ...files()[index]!,
        text: file.source.text,
        lines: highlightedLines(file.source.text),
        faults: catalog().faultsOf(file),
      }
    );
  },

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
    const schema = currentCompilation().schemaNamed(home);
    const declaration = schema && viewOf(schema).declarationNamed(name);
    const mapping = mappingWith(inView) ?? mappingWith(COMBINED.arm);
    return mapping && declaration && linksOf(mapping, declaration, attribute);
  },

  compare: async (job: Job): Promise<ComparisonSummary> => (await job.drive(comparing())).summary(),

  rows: (side: Side, start: number, end: number, selected: InstanceRef | undefined): RowPage<InstanceRow> => ({
    start,
    rows: comparison()?.rows(side, start, end, selected) ?? [],
  }),

  report: (start: number, end: number): RowPage<Diagnostic> => ({
    start,
    rows: comparison()?.mapped.diagnostics.slice(start, end) ?? [],
  }),

  focus: (selected: InstanceRef): Focus | undefined => comparison()?.focusOn(selected),

  /** The open dataset on the other side, as Part 21. */
  async export(job: Job): Promise<{ contents: Blob; reported: number }> {
    const { dataset, diagnostics } = (await job.drive(comparing(), 'Mapping')).mapped;
    const pieces: Blob[] = [];
    let fraction = 0;
    for (const text of writeDataset(dataset, 'stp', (done) => (fraction = done))) {
      pieces.push(new Blob([text]));
      await job.step(fraction, 'Writing');
    }
    return { contents: new Blob(pieces), reported: diagnostics.length };
  },
};

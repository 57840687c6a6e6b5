/**
 * Chooses the schema for a file: first by its header, then by fit.
 *
 * The header ranks the schemas at hand: the edition that it declares, then other editions of that standard, later ones
 * before earlier ones. The first is taken unless some records do not fit it (an unknown entity, or a wrong number of
 * values) and fewer records misfit under another. Whenever the choice is not what the header declares, a warning says so.
 */
import type { Dataset } from '../../dataset/dataset.ts';
import { headerFieldsOf, schemaNamesOf, type Header } from '../../dataset/header.ts';
import { partOf, type Work } from '../../dataset/work.ts';
import { readDataset, type DatasetReadOptions, type ReadResult } from '../../exchange/read.ts';
import type { SchemaView } from '../../express/view.ts';
import { counted } from '../../text/counted.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { sameName } from '../../text/names.ts';
import { SHORT_NAMES } from '../short-names.ts';
import { standardOfIdentifier, type DeclaredStandard } from './declared.ts';
import { editionWithId, type PublishedEdition } from './editions.ts';
import { misfitCount, protocolYearOf, sampleShapes } from './fit.ts';

/** A schema that could govern a file. */
export interface SchemaCandidate {
  readonly name: string;
  /** From `editionOfSchema` or `sketchSchemas`. */
  readonly published: PublishedEdition | undefined;
  /** Of the candidates that have the wanted name, only those with the lowest number count. The default is 0. */
  readonly precedence?: number;
  /** It is called only for the few candidates that are tried, so it may compile the schema. */
  view(): SchemaView | undefined;
}

export interface SchemaChoice<Candidate> {
  readonly candidate: Candidate;
  /** One warning, with the code `edition`, if the candidate is not what the header declares. */
  readonly warnings: Diagnostic[];
}

/**
 * Reads a file under the candidate that suits it best. The warning on the choice, if any, is the first diagnostic.
 * Without a suitable candidate the dataset has no `view`. `as` stands in for the name in the header.
 */
export function* readWithBestSchema<Candidate extends SchemaCandidate>(
  bytes: Uint8Array,
  candidates: readonly Candidate[],
  options: Pick<DatasetReadOptions, 'file' | 'as' | 'encoding' | 'maxBytes'> = {},
): Work<ReadResult & { candidate: Candidate | undefined }> {
  const read = (schemaNamed: DatasetReadOptions['schemaNamed']): Work<ReadResult> =>
    readDataset(bytes, { ...options, shortNames: () => SHORT_NAMES, schemaNamed });

  let { as } = options;
  let result = yield* read((name, header) => {
    // A JSON dataset names its schema apart from its header, and that name wins.
    if (!schemaNamesOf(header).some((other) => sameName(other, name))) as ??= name;
    return rankedByHeader(header, candidates, as)?.ranked[0]!.view();
  });
  const choice = result.dataset && chooseSchemaFor(result.dataset, candidates, as);
  if (!choice) return { ...result, candidate: undefined };
  const view = choice.candidate.view();
  if (view !== result.dataset!.view)
    result = yield* partOf(
      read(() => view),
      1,
      1,
    );
  return { ...result, candidate: choice.candidate, diagnostics: [...choice.warnings, ...result.diagnostics] };
}

/** The same choice for a dataset that is read already, with or without a schema. It does not change the dataset. */
export function chooseSchemaFor<Candidate extends SchemaCandidate>(
  dataset: Dataset,
  candidates: readonly Candidate[],
  as?: string,
): SchemaChoice<Candidate> | undefined {
  const ranking = rankedByHeader(dataset.header, candidates, as);
  if (!ranking) return undefined;
  const { declared } = ranking;
  let { ranked } = ranking;
  let misfitsUnder: (candidate: Candidate) => number = () => 0;
  // Schemas of one's own that share a name are not told apart by fit, since a wrong record is then just a fault.
  if (ranked.length > 1 && declared.published) {
    const samples = sampleShapes(dataset);
    const dated = declared.isEditionOpen && editionOfYear(declared, protocolYearOf(dataset, samples));
    if (dated) ranked = nearestFirst(ranked, { ...declared, published: dated });
    misfitsUnder = (candidate) => {
      const view = candidate.view();
      return view ? misfitCount(dataset, samples, view, declared.isEditionOpen) : Infinity;
    };
  }
  const first = ranked[0]!;
  const underFirst = misfitsUnder(first);
  let [best, fewest] = [first, underFirst];
  for (const other of ranked.slice(1)) {
    const count = fewest > 0 ? misfitsUnder(other) : Infinity;
    if (count < fewest) [best, fewest] = [other, count];
  }
  if (!best.view()) return undefined;
  const message =
    best !== first && isDeclared(first, declared) && !declared.isEditionOpen
      ? `The file declares ${declared.title}, which does not fit ${counted(underFirst, 'record')} in it. It is checked against ${titleOf(best)}, which fits better`
      : substitutionMessage(declared, best);
  const place = dataset.file === undefined ? {} : { file: dataset.file };
  return { candidate: best, warnings: message ? [{ severity: 'warning', code: 'edition', message, ...place }] : [] };
}

/** Goes through the header's schemas in turn: for a candidate of the very name, and failing that for a relative. */
function rankedByHeader<Candidate extends SchemaCandidate>(
  header: Header,
  candidates: readonly Candidate[],
  as: string | undefined,
): { declared: DeclaredStandard; ranked: Candidate[] } | undefined {
  const inHeader = headerFieldsOf(header).schema_identifiers.map(standardOfIdentifier);
  const wanted =
    as === undefined
      ? inHeader
      : [inHeader.find(({ schemaName }) => sameName(schemaName, as)) ?? standardOfIdentifier(as)];
  const hasName = ({ name }: Candidate, declared: DeclaredStandard): boolean => sameName(name, declared.schemaName);
  const isRelative = ({ name }: Candidate, { published }: DeclaredStandard): boolean =>
    as === undefined && !!published && standardOfIdentifier(name).published?.standard === published.standard;

  for (const matches of [hasName, isRelative]) {
    for (const declared of wanted) {
      const matching = candidates.filter((candidate) => matches(candidate, declared));
      if (matching.length === 0) continue;
      const lowest = Math.min(...matching.map(({ precedence = 0 }) => precedence));
      const ranked = candidates
        .filter((candidate) => (candidate.precedence ?? 0) === lowest)
        .filter((candidate) => hasName(candidate, declared) || isRelative(candidate, declared));
      return { declared, ranked: nearestFirst(ranked, declared) };
    }
  }
  return undefined;
}

/** Many AP214 exporters give no edition in the header. Edition 2 is of 2003, and edition 3 is dated 2009 or 2010. */
function editionOfYear({ standard }: DeclaredStandard, year: number | undefined): PublishedEdition | undefined {
  if (standard !== 'AP214' || year === undefined) return undefined;
  return editionWithId(year < 2003 ? 'ap214e1' : year < 2009 ? 'ap214e2' : 'ap214e3');
}

function nearestFirst<Candidate extends SchemaCandidate>(
  candidates: readonly Candidate[],
  declared: DeclaredStandard,
): Candidate[] {
  return [...candidates].sort((a, b) => distance(a, declared) - distance(b, declared));
}

/**
 * Ranks by the name first, then by the edition, then a final schema before its drafts. A later edition is nearer than an
 * earlier one, since editions mostly add. An edition that is not recognised comes right after the declared one.
 */
function distance({ name, published }: SchemaCandidate, declared: DeclaredStandard): number {
  const forOtherName = sameName(name, declared.schemaName) ? 0 : 100;
  if (!declared.published) return forOtherName;
  if (!published) return forOtherName + 0.5;
  const steps = (published.edition ?? 0) - (declared.published.edition ?? 0);
  const forDraft = sameName(name, published.schemaName) ? 0 : 0.25;
  return forOtherName + forDraft + (steps >= 0 ? steps : 10 - steps);
}

/** A schema of the right name whose edition is not recognised is given the benefit of the doubt. */
function isDeclared({ name, published }: SchemaCandidate, declared: DeclaredStandard): boolean {
  if (!sameName(name, declared.schemaName)) return false;
  return !published || declared.isEditionOpen || published === declared.published;
}

function substitutionMessage(declared: DeclaredStandard, used: SchemaCandidate): string | undefined {
  if (isDeclared(used, declared)) return undefined;
  const { title, schemaName, published, isEditionOpen } = declared;
  const what = sameName(used.name, schemaName) ? title : `${schemaName}, a schema of ${title}`;
  const caveat = 'Some problems may come from the difference';
  const cure =
    used.published === published || isEditionOpen
      ? ''
      : `. To get the right one, run: step-modeler schemas get ${published!.id}`;
  return `The file declares ${what}, but is checked against ${titleOf(used)}. ${caveat}${cure}`;
}

function titleOf({ name, published }: SchemaCandidate): string {
  if (!published) return name;
  return published.edition === null ? name : published.title;
}

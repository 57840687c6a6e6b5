import type { Compilation } from '../../express/compile.ts';
import type { SchemaChange } from '../../express/diff/diff.ts';
import { completionsAt } from '../../express/editing/completion.ts';
import { hoverAt } from '../../express/editing/hover.ts';
import {
  definitionsAt,
  pathAt,
  placeOfPath,
  usesAt,
  type DeclarationPath,
  type Spot,
} from '../../express/editing/navigation.ts';
import { plan, type Operation, type OperationPlan } from '../../express/editing/operations.ts';
import type { SourceLocation } from '../../express/editing/place.ts';
import { problemsIn, type SchemaProblem } from '../../express/editing/problems.ts';
import { longForm, type LongForm } from '../../express/long-form/long-form.ts';
import { BUNDLED_SCHEMAS } from '../../library/schemas.ts';
import type { OfferedSet } from '../../library/standards/store-index.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { sameName } from '../../text/names.ts';
import type { Source } from '../../text/source.ts';
import type { SetList } from '../schemas/index.ts';
import { announce } from '../worker/announce.ts';
import { announceSchemasChanged, currentCompilation, schemaSets } from '../worker/compilation.ts';
import type { Job } from '../worker/job.ts';
import { linkableAt, typeChoicesFor, type Linkable, type TypeChoice } from './canvas/type-choices.ts';
import { compare, type Counterpart } from './compare/comparison.ts';
import { newWorkbench, ServedSet, UserSet } from './compiled-set.ts';
import { candidateOf, readFiles, type GivenFile, type SchemaFilesRead } from './files/reading.ts';
import type { FileUpdate, SchemaWorkbench, Survey } from './workbench.ts';

/** One of the user's sets, as the page sends it. */
export interface SetUpdate {
  id: string;
  name: string;
  /** Left out if they are as they were. */
  files?: FileUpdate[];
}

let sets: (UserSet | ServedSet)[] = [];
const libraryWorkbench = newWorkbench();

function workbenchOf(id: string | undefined): SchemaWorkbench {
  return sets.find((set) => set.id === id)?.workbench ?? libraryWorkbench;
}

const inView = (): SchemaWorkbench => workbenchOf(schemaSets.inView);

function userSetAfter({ id, name, files }: SetUpdate): UserSet {
  const set =
    (sets.find((known) => known instanceof UserSet && known.id === id) as UserSet | undefined) ?? new UserSet(id);
  set.name = name;
  if (files) set.update(files);
  return set;
}

function servedSetFor(offered: OfferedSet): UserSet | ServedSet {
  const isSame = (known: OfferedSet): boolean => known.name === offered.name && known.digest === offered.digest;
  return sets.find((known) => known instanceof ServedSet && isSame(known.offered)) ?? new ServedSet(offered);
}

function listOfSets(): SetList {
  return {
    sets: sets.map((set) => ({
      id: set.id,
      name: set.name,
      schemas: [...new Set(set.schemas.map(({ name }) => name))],
      readOnly: set instanceof ServedSet,
    })),
    bundled: BUNDLED_SCHEMAS.map(({ name }) => name),
  };
}

/** What the services see of the sets. It stays equal while only a text with a syntax error changes. */
function visibleState(): unknown[] {
  return [inView().shown, ...sets.flatMap((set) => [set, set.name, ...set.schemas])];
}

/** Asks the language service about a spot in the text as it stands. */
function atSpot<Answer>(ask: (compilation: Compilation, source: Source, offset: number) => Answer) {
  return ({ file, offset }: Spot): Answer | undefined => {
    const source = inView().sourceNamed(file);
    return source && ask(inView().draft.compilation, source, offset);
  };
}

export const service = {
  read: (files: GivenFile[], job: Job): Promise<SchemaFilesRead> => readFiles(files, (fraction) => job.step(fraction)),
  readAs: candidateOf,

  /** Takes all sets that there are now, the user's own from the newest to the oldest. */
  update(
    own: SetUpdate[],
    served: readonly OfferedSet[],
  ): { list: SetList; inView: string | undefined; survey: Survey } {
    const before = visibleState();
    schemaSets.all = sets = [...own.map(userSetAfter), ...served.map(servedSetFor)];
    const after = visibleState();
    if (after.length !== before.length || after.some((part, index) => part !== before[index])) announceSchemasChanged();
    return { list: listOfSets(), inView: schemaSets.inView, survey: inView().survey() };
  },
  /** Makes a set the one in view. The functions below that take no set are about that one. */
  show(id: string): Survey {
    schemaSets.inView = id;
    announce('schemas');
    return inView().survey();
  },
  surveyOf: (set: string): Survey => workbenchOf(set).survey(),
  sourcesOf: (set: string): readonly Source[] => workbenchOf(set).draft.sources,
  principalSchemaIn: (set: string, files?: string[]): string | undefined => workbenchOf(set).principalSchemaIn(files),
  missingFrom: (schema: string): string[] => inView().missingFrom(schema),
  schemaNames: (): string[] => currentCompilation().schemas.map(({ name }) => name),
  /** The text of a schema that cannot be edited. */
  bundledSource(schema: string): Source | undefined {
    const isServed = schemaSets.withId(schemaSets.inView) instanceof ServedSet;
    const served = isServed ? currentCompilation().schemaNamed(schema) : undefined;
    return (served ?? BUNDLED_SCHEMAS.find(({ name }) => sameName(name, schema)))?.source;
  },

  problems(file: string): SchemaProblem[] {
    const source = inView().sourceNamed(file);
    return source ? problemsIn(inView().draft.compilation, source) : [];
  },
  hover: atSpot(hoverAt),
  completions: atSpot(completionsAt),
  definitions: atSpot(definitionsAt),
  uses: atSpot(usesAt),
  pathAt: atSpot(pathAt),
  selectionAt: (spot: Spot): DeclarationPath | undefined => inView().selectionAt(spot),
  placeOf: (path: DeclarationPath): SourceLocation | undefined => placeOfPath(inView().draft.compilation, path),

  typeChoices: (schema: string): TypeChoice[] => typeChoicesFor(currentCompilation(), schema),
  linkable: (path: DeclarationPath): Linkable => linkableAt(currentCompilation(), path),
  plan: (operation: Operation): OperationPlan => plan(inView().draft, operation),

  compare(schema: string, other: Counterpart, otherIs: 'old' | 'new'): SchemaChange[] | undefined {
    const otherSet = other.kind === 'schema' && other.set !== undefined ? workbenchOf(other.set) : inView();
    return compare(inView().shown, schema, other, otherIs, otherSet.shown);
  },

  /** A schema with errors has no long form, because what did not resolve would be left out without notice. */
  longForm(name: string): LongForm | { errors: Diagnostic[] } {
    const { compilation } = inView().draft;
    const schema = compilation.schemaNamed(name);
    const diagnostics = schema ? compilation.diagnosticsOf(schema) : compilation.diagnostics;
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    return schema && errors.length === 0 ? longForm(schema) : { errors };
  },
};

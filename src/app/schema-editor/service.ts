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
import { BUNDLED_SCHEMAS, LIBRARY_SOURCES } from '../../library/schemas.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { sameName } from '../../text/names.ts';
import type { Source } from '../../text/source.ts';
import { adoptCompilation, currentCompilation } from '../worker/compilation.ts';
import type { Job } from '../worker/job.ts';
import { linkableAt, typeChoicesFor, type Linkable, type TypeChoice } from './canvas/type-choices.ts';
import { compare, type Counterpart } from './compare/comparison.ts';
import { candidateOf, readFiles, type GivenFile, type SchemaFilesRead } from './files/reading.ts';
import { SchemaWorkbench, type FileUpdate, type Survey } from './workbench.ts';

const workbench = new SchemaWorkbench(LIBRARY_SOURCES, currentCompilation());

/** Asks the language service about a spot in the text as it stands. */
function atSpot<Answer>(ask: (compilation: Compilation, source: Source, offset: number) => Answer) {
  return ({ file, offset }: Spot): Answer | undefined => {
    const source = workbench.sourceNamed(file);
    return source && ask(workbench.draft.compilation, source, offset);
  };
}

export const service = {
  read: (files: GivenFile[], job: Job): Promise<SchemaFilesRead> => readFiles(files, (fraction) => job.step(fraction)),
  readAs: candidateOf,

  update(files: FileUpdate[]): Survey {
    workbench.update(files);
    if (workbench.shown.compilation !== currentCompilation()) adoptCompilation(workbench.shown.compilation);
    return workbench.survey();
  },
  principalSchemaIn: (files: string[]): string | undefined => workbench.principalSchemaIn(files),
  missingFrom: (schema: string): string[] => workbench.missingFrom(schema),
  schemaNames: (): string[] => currentCompilation().schemas.map(({ name }) => name),
  bundledSource: (schema: string): Source | undefined =>
    BUNDLED_SCHEMAS.find(({ name }) => sameName(name, schema))?.source,

  problems(file: string): SchemaProblem[] {
    const source = workbench.sourceNamed(file);
    return source ? problemsIn(workbench.draft.compilation, source) : [];
  },
  hover: atSpot(hoverAt),
  completions: atSpot(completionsAt),
  definitions: atSpot(definitionsAt),
  uses: atSpot(usesAt),
  pathAt: atSpot(pathAt),
  selectionAt: (spot: Spot): DeclarationPath | undefined => workbench.selectionAt(spot),
  placeOf: (path: DeclarationPath): SourceLocation | undefined => placeOfPath(workbench.draft.compilation, path),

  typeChoices: (schema: string): TypeChoice[] => typeChoicesFor(currentCompilation(), schema),
  linkable: (path: DeclarationPath): Linkable => linkableAt(currentCompilation(), path),
  plan: (operation: Operation): OperationPlan => plan(workbench.draft, operation),

  compare: (schema: string, other: Counterpart, otherIs: 'old' | 'new'): SchemaChange[] | undefined =>
    compare(workbench.shown, schema, other, otherIs),

  /** A schema with errors has no long form: what did not resolve would be missing from it unseen. */
  longForm(name: string): LongForm | { errors: Diagnostic[] } {
    const { compilation } = workbench.draft;
    const schema = compilation.schemaNamed(name);
    const diagnostics = schema ? compilation.diagnosticsOf(schema) : compilation.diagnostics;
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    return schema && errors.length === 0 ? longForm(schema) : { errors };
  },
};

/**
 * The type checker. It is a pass of its own after the resolver, so that only `check` and the editors pay for it.
 *
 * It reports a value only where no type that the value may have could be right. So a select passes if one member fits,
 * an entity if one of its subtypes does, and GENERIC always. Its findings are warnings, since published schemas have
 * them.
 */
import { remember } from '../../collections/maps.ts';
import type { Source } from '../../text/source.ts';
import { inTextOrder, type Compilation } from '../compile.ts';
import type { CompilerFinding } from '../finding.ts';
import type { Schema } from '../model.ts';
import { checkDeclarationTypes } from './declarations.ts';
import { EntityGraph } from './entity-graph.ts';
import { TypeCheck } from './type-check.ts';

const graphs = new WeakMap<Compilation, EntityGraph>();
const findingsBySchema = new WeakMap<Schema, CompilerFinding[]>();

/**
 * All the compiler's findings, and those of the type checker on the schemas in `sources`, in the order of the texts.
 */
export function findingsWithTypes(compilation: Compilation, sources: readonly Source[]): CompilerFinding[] {
  return withTypeFindings(compilation.findings, compilation, new Set(sources));
}

/** The findings of the compiler and of the type checker on one file, in the order of its text. */
export function findingsIn(compilation: Compilation, source: Source): CompilerFinding[] {
  return withTypeFindings(compilation.findingsInFile(source), compilation, new Set([source]));
}

/** Where the resolver has reported a span already, the type checker's finding on it is left out. */
function withTypeFindings(
  findings: readonly CompilerFinding[],
  compilation: Compilation,
  sources: ReadonlySet<Source>,
): CompilerFinding[] {
  const placeOf = ({ source, span }: CompilerFinding): string => `${span.start} ${span.end} ${source.name}`;
  const taken = new Set(findings.map(placeOf));
  const added = compilation.schemas
    .filter(({ source }) => sources.has(source))
    .flatMap((schema) => typeFindingsOf(schema, compilation))
    .filter((finding) => !taken.has(placeOf(finding)));
  return inTextOrder(
    [...findings, ...added],
    compilation.parsed.map(({ source }) => source),
  );
}

function typeFindingsOf(schema: Schema, compilation: Compilation): CompilerFinding[] {
  return remember(findingsBySchema, schema, () => {
    const graph = remember(graphs, compilation, () => new EntityGraph(compilation));
    const check = new TypeCheck(schema, compilation, graph);
    for (const { schema: imported } of schema.interfaces) {
      if (imported.target === schema) check.report(imported, `${schema.name} imports itself. Leave this import out`);
    }
    for (const declaration of schema.declarations) checkDeclarationTypes(declaration, check);
    return check.findings;
  });
}

import type { Source } from '../../text/source.ts';
import { compile, type Compilation, type EditionChoices } from '../compile.ts';
import type { CompilerFinding } from '../finding.ts';
import { recompile } from '../recompile.ts';
import { placeIn, type SourceLocation } from './place.ts';
import { applySourceEdits, invertEdits, offsetAfter, type SourceEdit } from './text-edit.ts';

/** The sources that may be edited, and the library that may not, compiled together. */
export interface Project {
  sources: readonly Source[];
  library: readonly Source[];
  editions?: EditionChoices;
  compilation: Compilation;
}

export function projectOf(
  sources: readonly Source[],
  library: readonly Source[] = [],
  editions?: EditionChoices,
): Project {
  return { sources, library, editions, compilation: compile(sources, library, editions) };
}

/** Where several sources declare one schema, the first is taken as the chosen edition, and the others are no fault. */
export function projectOfFirstEditions(sources: readonly Source[], library: readonly Source[]): Project {
  const project = projectOf(sources, library);
  const contested = [...project.compilation.alternatives];
  if (contested.length === 0) return project;
  return projectOf(sources, library, new Map(contested.map(([key, [first]]) => [key, first!.source.name])));
}

export function projectAfter(before: Project, edits: readonly SourceEdit[]): Project {
  const { library, editions } = before;
  const sources = applySourceEdits(before.sources, edits);
  return { sources, library, editions, compilation: recompile(before.compilation, sources, library, editions) };
}

/** Whether the parser lost some of the text here, so that the tree does not tell all that the text says. */
function isSyntaxFault({ diagnostic }: CompilerFinding): boolean {
  return diagnostic.code === 'syntax' || diagnostic.code === 'limit';
}

export function firstSyntaxFault({ findings }: Compilation, source: Source): CompilerFinding | undefined {
  return findings.find((finding) => finding.source === source && isSyntaxFault(finding));
}

/** The errors of `after` that `before` does not have, each at its place in the text before the edits. */
export function errorsAdded(before: Project, edits: readonly SourceEdit[], after: Project): SourceLocation[] {
  const keyOf = ({ source, diagnostic }: CompilerFinding, offset: number): string =>
    `${source.name} ${offset} ${diagnostic.severity} ${diagnostic.code}`;
  const known = new Set(before.compilation.findings.map((finding) => keyOf(finding, finding.span.start)));
  return after.compilation.findings.flatMap((finding) => {
    const { diagnostic, span } = finding;
    if (diagnostic.severity !== 'error') return [];
    const source = before.sources.find(({ name }) => name === finding.source.name) ?? finding.source;
    const own = edits.filter(({ file }) => file === source.name);
    const back = invertEdits(source.text, own);
    const earlier = { start: offsetAfter(back, span.start), end: offsetAfter(back, span.end) };
    return known.has(keyOf(finding, earlier.start)) ? [] : [placeIn(source, earlier, diagnostic.message)];
  });
}

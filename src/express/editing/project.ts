import type { Source } from '../../text/source.ts';
import { compile, type Compilation } from '../compile.ts';
import type { Finding } from '../finding.ts';
import { placeIn, type Place } from './place.ts';
import { applySourceEdits, invertEdits, offsetAfter, type SourceEdit } from './text-edit.ts';

/** The sources that may be edited, and the library that may not, compiled together. */
export interface Project {
  sources: readonly Source[];
  library: readonly Source[];
  compilation: Compilation;
}

export function projectOf(sources: readonly Source[], library: readonly Source[] = []): Project {
  return { sources, library, compilation: compile(sources, library) };
}

export function projectAfter({ sources, library }: Project, edits: readonly SourceEdit[]): Project {
  return projectOf(applySourceEdits(sources, edits), library);
}

/** Whether the parser lost some of the text here, so that the tree does not tell all that the text says. */
export function isSyntaxFault({ diagnostic }: Finding): boolean {
  return diagnostic.code === 'syntax' || diagnostic.code === 'limit';
}

export function firstSyntaxFault({ findings }: Compilation, source: Source): Finding | undefined {
  return findings.find((finding) => finding.source === source && isSyntaxFault(finding));
}

/** The errors of `after` that `before` does not have, each at its place in the text before the edits. */
export function errorsAdded(before: Project, edits: readonly SourceEdit[], after: Project): Place[] {
  const keyOf = ({ source, diagnostic }: Finding, offset: number): string =>
    `${source.name} ${offset} ${diagnostic.code}`;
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

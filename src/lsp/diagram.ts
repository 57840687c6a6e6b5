import type { ELK } from 'elkjs';
import { diagramOf, focusTargetOf, layOut, svgOf } from '../diagram/index.ts';
import { declarationAt, homeOf, occurrenceAt, schemaAt } from '../express/editing/occurrences.ts';
import type { FilePosition } from './documents.ts';

/** The answer to the request `stepModeler/diagram`. */
export interface DiagramAnswer {
  title: string;
  svg: string;
}

let elk: Promise<ELK> | undefined;

/**
 * The EXPRESS-G of the declaration around the position, with its neighbours. In an import or a function, it is that of
 * the entity or type that is named at the position.
 */
export async function diagramAt({ project, source, offset }: FilePosition): Promise<DiagramAnswer | undefined> {
  const { compilation } = project;
  const within = schemaAt(compilation, source, offset);
  if (!within) return undefined;
  const around = declarationAt(within, offset);
  const subject =
    (around && focusTargetOf(within, around.key)) ?? occurrenceAt(compilation, source, offset)?.meanings[0];
  if (!subject || !('schema' in subject)) return undefined;
  const schema = focusTargetOf(within, subject.key) === subject ? within : homeOf(subject, within);
  if (focusTargetOf(schema, subject.key) !== subject) return undefined;

  const [page] = diagramOf(schema, { level: 'focus', declaration: subject.key }).pages;
  const engine = await (elk ??= import('elkjs/lib/elk.bundled.js').then(({ default: Engine }) => new Engine()));
  return { title: subject.name, svg: svgOf(await layOut(page!, (graph) => engine.layout(graph))) };
}

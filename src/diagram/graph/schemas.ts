/** Schema-level diagrams (ISO 10303-11, D.6). */
import type { InterfacedItem, InterfaceSpecification, Schema } from '../../express/model.ts';
import { byId, evenRuns, groupBy } from '../collections.ts';
import type { Graph, Relationship } from '../model.ts';
import { schemaNode, subjectOf } from './nodes.ts';

/** A longer list of names goes on several lines, so that each can fit a page. */
const NAMES_ON_A_LINE = 40;

/** The schema and its direct imports, with the imported names. */
export function directImportsOf(schema: Schema): Graph {
  const relationships = importsOf(schema).flatMap((specifications) => {
    const line = lineFor(schema, specifications[0]!);
    if (specifications.some(({ items }) => !items)) return [line];
    const names = [...new Set(specifications.flatMap(({ items = [] }) => items.map(nameOf)))];
    if (names.length === 0) return [line];
    return evenRuns(names, NAMES_ON_A_LINE).map((run, index) => ({
      ...line,
      meaning: { ...line.meaning, id: `${line.meaning.id}${"'".repeat(index)}` },
      label: run.join(' \n'),
    }));
  });
  const sources = byId(
    schema.interfaces.map((specification) => ({ ...schemaNode(specification.schema), repeated: true })),
  );
  return { nodes: [{ ...schemaNode(schema), repeated: true }], externals: [...sources.values()], relationships };
}

/** Every schema that is reached from this one. */
export function importGraphOf(schema: Schema, reduced: boolean): Graph {
  const schemas = new Set([schema]);
  for (const { interfaces } of schemas)
    for (const { schema: source } of interfaces) if (source.target) schemas.add(source.target);
  const sources = [...schemas].flatMap(({ interfaces }) =>
    interfaces.map((specification) => schemaNode(specification.schema)),
  );
  const lines = [...schemas].flatMap((importer) =>
    importsOf(importer).map(([specification]) => ({
      ...lineFor(importer, specification!),
      ...(specification!.kind === 'use' && { forks: [] }),
    })),
  );
  return {
    nodes: [...byId([schemaNode(schema), ...sources]).values()],
    externals: [],
    relationships: reduced ? withoutShortcuts(lines) : lines,
  };
}

/** One list for each source and kind. */
function importsOf({ interfaces }: Schema): InterfaceSpecification[][] {
  return [...groupBy(interfaces, ({ kind, schema }) => `${kind} ${schema.key}`).values()];
}

function lineFor(importer: Schema, { kind, schema }: InterfaceSpecification): Relationship {
  const [from, to] = [schemaNode(importer), schemaNode(schema)];
  const stroke = kind === 'use' ? 'thin' : 'dashed';
  return {
    meaning: {
      id: `${from.id}:${kind}:${to.id}`,
      kind: 'interface',
      from: subjectOf(from),
      to: subjectOf(to),
      stroke,
      end: 'circle',
    },
    owner: from.id,
    referent: to.id,
  };
}

function nameOf({ reference, alias }: InterfacedItem): string {
  return alias ? `${reference.text} > ${alias.text}` : reference.text;
}

/** Drops each line whose ends stay joined without it. Imports may form cycles, so the lines go one at a time. */
function withoutShortcuts(lines: readonly Relationship[]): Relationship[] {
  const leaving = groupBy(lines, ({ owner }) => owner);
  const kept = new Set(lines);
  for (const line of lines.toReversed()) {
    kept.delete(line);
    const reached = new Set([line.owner]);
    for (const schema of reached)
      for (const next of leaving.get(schema) ?? []) if (kept.has(next)) reached.add(next.referent);
    if (!reached.has(line.referent)) kept.add(line);
  }
  return lines.filter((line) => kept.has(line));
}

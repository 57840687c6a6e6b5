import type { Attribute, Declaration, Entity, NamedType, Schema } from '../express/model.ts';
import { viewOf } from '../express/view.ts';
import { groupBy } from './collections.ts';
import { graphOf, passes } from './graph/declarations.ts';
import { neighbourhoodOf } from './graph/focus.ts';
import { graphFrom, isDrawable, symbolIdOf, type Drawable } from './graph/nodes.ts';
import { directImportsOf, importGraphOf } from './graph/schemas.ts';
import type { Diagram, DiagramRequest, Filters, FocusRequest, Graph, Page } from './model.ts';
import { pagesInSteps, pagesOf, sheetOf } from './pages/pages.ts';

/** The pages of a view of the schema. Nothing is laid out. A focus on an unknown name gives one empty page. */
export function diagramOf(schema: Schema, request: DiagramRequest): Diagram {
  return { schema: schema.name, pages: pagesFor(schema, request) };
}

/** The automatic pages of the entity level, as work that can be paused. */
export function entityPagesInSteps(schema: Schema): Generator<void, Page[], void> {
  return pagesInSteps(schema.name, entityGraphOf(schema));
}

function entityGraphOf(schema: Schema, filters?: Filters): Graph {
  return graphOf({ view: viewOf(schema), declarations: subjectsOf(schema), shows: passes(filters) });
}

function pagesFor(schema: Schema, request: DiagramRequest): Page[] {
  switch (request.level) {
    case 'entity':
      return pagesOf(schema.name, entityGraphOf(schema, request.filters), request.plan);
    case 'schema':
      return pagesOf(schema.name, directImportsOf(schema));
    case 'imports':
      return [sheetOf(schema.name, 'Import graph', importGraphOf(schema, request.reduced ?? false))];
    case 'focus':
      return focusPages(schema, request);
  }
}

/** A schema's own declarations. One that has none shows the entities it imports: by name, or else the nearest. */
function subjectsOf(schema: Schema): Drawable[] {
  const entities = (declarations: (Declaration | undefined)[]): Entity[] =>
    [...new Set(declarations)].filter((declaration) => declaration?.kind === 'entity');
  const choices = [
    // A name that is declared twice has been reported as an error. Only its first declaration is drawn.
    [...groupBy(schema.declarations, ({ key }) => key).values()].map(([first]) => first!).filter(isDrawable),
    entities(schema.interfaces.flatMap(({ items = [] }) => items.map(({ reference }) => reference.target))),
    entities(
      schema.interfaces.flatMap(({ schema: source, items }) => (items ? [] : (source.target?.declarations ?? []))),
    ),
    entities([...schema.scope.values()].map(({ declaration }) => declaration)),
  ];
  return choices.find((declarations) => declarations.length > 0) ?? [];
}

/** The entity, type or subtype constraint that a `FocusRequest` would be about. */
export function focusTargetOf(schema: Schema, name: string): Declaration | undefined {
  const view = viewOf(schema);
  const found =
    view.declarationNamed(name) ??
    view.declarations.find((declaration) => symbolIdOf(declaration) === name.toLowerCase());
  return found && isDrawable(found) ? found : undefined;
}

function focusPages(schema: Schema, request: FocusRequest): Page[] {
  const target = focusTargetOf(schema, request.declaration);
  if (!target) return pagesOf(schema.name, { nodes: [], externals: [], relationships: [] });
  const graph = neighbourhoodOf(wholeGraphOf(schema, request.filters), symbolIdOf(target), request);
  return request.paged ? pagesOf(schema.name, graph) : [sheetOf(schema.name, target.name, graph)];
}

/** The graph of the whole schema is cached, because each click in a focus view takes another part of it. */
const wholeGraphs = new WeakMap<Schema, { filters: string; graph: Graph }>();

function wholeGraphOf(schema: Schema, filters: Filters = {}): Graph {
  const known = wholeGraphs.get(schema);
  if (known?.filters === JSON.stringify(filters)) return known.graph;
  const view = viewOf(schema);
  const graph = graphOf({ view, declarations: view.declarations.filter(isDrawable), shows: passes(filters) });
  wholeGraphs.set(schema, { filters: JSON.stringify(filters), graph });
  return graph;
}

export interface Excerpt {
  declarations: readonly NamedType[];
  /** The attributes to draw. Their owners and types are drawn too. */
  attributes?: readonly Attribute[];
  name?: string;
}

/** Some declarations on one sheet, all drawn as local, with the lines among them but only the given attributes. */
export function excerptOf(schema: Schema, { declarations, attributes = [], name = schema.name }: Excerpt): Page {
  const graph = graphOf({
    view: viewOf(schema),
    declarations: [...new Set([...declarations, ...attributes.map(({ owner }) => owner)])],
    shows: (attribute) => attributes.includes(attribute),
    allLocal: true,
  });
  const chosen = new Set(graph.nodes.filter(({ repeated }) => !repeated).map(({ id }) => id));
  const relationships = graph.relationships.filter(
    ({ owner, referent, meaning }) =>
      chosen.has(owner) && (chosen.has(referent) || meaning.kind === 'attribute' || meaning.kind === 'defined'),
  );
  return sheetOf(schema.name, name, graphFrom([...graph.nodes, ...graph.externals], relationships));
}

import { diagramOf, locate, symbolIdOf } from '../../../diagram/index.ts';
import type { Diagram, DiagramRequest, Page, Subject } from '../../../diagram/model.ts';
import type { Compilation } from '../../../express/compile.ts';
import { remember } from '../../../collections/maps.ts';
import type { Schema } from '../../../express/model.ts';
import { RecentValues } from '../../../collections/recent-values.ts';
import { standsFor } from '../../../documentation/schema/selection.ts';
import { automaticPagesOf } from './paging-ahead.ts';
import type { PageWanted } from '../view.ts';
import { entryOf, itemSelected } from '../../../documentation/schema/entry.ts';

/** The page that an address asks for, ready for layout. */
export interface Sheet {
  request: DiagramRequest;
  page: Page;
  /** The names of all the diagram's pages. */
  pageNames: string[];
  selected: Subject | undefined;
}

const DIAGRAMS_KEPT = 8;
const diagrams = new WeakMap<Schema, RecentValues<Diagram>>();

function diagramFor(compilation: Compilation, schema: Schema, request: DiagramRequest): Diagram {
  const recent = remember(diagrams, schema, () => new RecentValues<Diagram>(DIAGRAMS_KEPT));
  return recent.get(JSON.stringify(request), () => {
    const isPlain =
      request.level === 'entity' && !request.plan && !Object.values(request.filters ?? {}).includes(false);
    if (isPlain) return { schema: schema.name, pages: automaticPagesOf(schema) };
    if (request.level !== 'focus') return diagramOf(schema, request);
    const item = itemSelected(compilation, schema, request.declaration);
    const declaration = item && 'schema' in item ? symbolIdOf(item) : request.declaration;
    return diagramOf(schema, { ...request, declaration });
  });
}

/** The page asked for, if it shows the selection or there is none; otherwise the page that defines the selection. */
export function sheetOf(compilation: Compilation, view: PageWanted): Sheet | undefined {
  const schema = compilation.schemaNamed(view.schema);
  if (!schema) return undefined;
  const diagram = diagramFor(compilation, schema, view.request);
  const item = itemSelected(compilation, schema, view.select);
  const selected = item && entryOf(item);
  const asked = view.page === undefined ? undefined : (diagram.pages[view.page - 1] ?? diagram.pages.at(-1));
  const elsewhere = selected && !(asked && shows(asked, selected)) ? locate(diagram, selected) : undefined;
  const page = elsewhere ? diagram.pages[elsewhere.page - 1]! : (asked ?? diagram.pages[0]!);
  return { request: view.request, page, pageNames: diagram.pages.map(({ name }) => name), selected };
}

function shows({ nodes, externals }: Page, subject: Subject): boolean {
  return [...nodes, ...(subject.attribute ? [] : externals)].some((node) => standsFor(node, subject));
}

export function pagesOf(compilation: Compilation, name: string, request: DiagramRequest): Page[] {
  const schema = compilation.schemaNamed(name);
  return schema ? diagramFor(compilation, schema, request).pages : [];
}

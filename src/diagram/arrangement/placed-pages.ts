import type { Schema } from '../../express/model.ts';
import { arrange } from '../arrange.ts';
import { diagramOf } from '../diagram.ts';
import { layOut } from '../layout/layout.ts';
import type { DiagramRequest, LayoutEngine, Page, PlacedPage, Positions } from '../model.ts';
import type { SchemaLayout } from './layout-file.ts';
import { outlineOfPage, positionsIn } from './plan.ts';

export interface ArrangedPage {
  page: Page;
  positions: Positions | undefined;
}

/** The pages of a view as a layout file arranges them. A layout covers only the entity level and the schema level. */
export function arrangedPagesOf(schema: Schema, request: DiagramRequest, layout?: SchemaLayout): ArrangedPage[] {
  const isPlan = request.level === 'entity';
  const arranged = (isPlan ? layout?.pages : request.level === 'schema' && layout?.schemaPages) || [];
  const { pages } = diagramOf(
    schema,
    isPlan && layout ? { ...request, filters: layout.filters, plan: arranged } : request,
  );
  return pages.map((page) => ({ page, positions: positionsIn(arranged, outlineOfPage(page), isPlan) }));
}

export async function placePage({ page, positions }: ArrangedPage, engine: LayoutEngine): Promise<PlacedPage> {
  const automatic = await layOut(page, engine);
  return positions ? arrange(automatic, positions) : automatic;
}

/** From an address to a placed page: the store has the arrangement, the model worker cuts the page, ELK lays it out. */
import { RecentValues } from '../../../collections/recent-values.ts';
import { arrange, layOut, type ArrangedPage } from '../../../diagram/index.ts';
import type { DiagramRequest, Page, PlacedPage, Positions } from '../../../diagram/model.ts';
import { elk } from '../../layout/elk.ts';
import { prebuiltLayoutOf } from '../../layout/prebuilt.ts';
import { schemas } from '../client.ts';
import type { PageWanted } from '../view.ts';
import { arrangementKey, plannedRequest, positionsFor, readArrangement } from './arrangement.ts';
import type { Sheet } from './sheet.ts';

export interface Placement {
  /** The page as the automatic layout has it. It is the same object for as long as the page's content is the same. */
  automatic: PlacedPage;
  positions: Positions | undefined;
}

export interface Drawing extends Sheet, Placement {
  /** The key of the diagram's arrangement in the store. */
  key: string;
  /** The value of `useArrangementRevision` for which the page was drawn. */
  revision: number;
}

const LAYOUTS_KEPT = 40;
const layouts = new RecentValues<Promise<PlacedPage>>(LAYOUTS_KEPT);

function layoutOf(page: Page): Promise<PlacedPage> {
  const key = JSON.stringify(page);
  const layout = layouts.get(key, async () => {
    const engine = elk.superseding();
    return (await prebuiltLayoutOf(page)) ?? layOut(page, engine);
  });
  layout.catch(() => layouts.forget(key));
  return layout;
}

/** The page that an address asks for, not yet laid out. Undefined if the schema is not open. */
export async function arrangedSheetOf(
  view: PageWanted,
  set?: string,
): Promise<(Sheet & ArrangedPage & { key: string }) | undefined> {
  const { schema, request, page, select } = view;
  const key = arrangementKey(schema, request, set);
  const arrangement = await readArrangement(key);
  const sheet = await schemas.sheet({ schema, page, select, request: plannedRequest(request, arrangement) });
  return sheet && { ...sheet, request, key, positions: positionsFor(sheet.page, arrangement) };
}

export async function drawingOf(view: PageWanted, set?: string, revision = 0): Promise<Drawing | undefined> {
  const sheet = await arrangedSheetOf(view, set);
  return sheet && { ...sheet, revision, automatic: await layoutOf(sheet.page) };
}

/** All pages of a diagram, not yet laid out. */
export async function arrangedPages(schema: string, request: DiagramRequest): Promise<ArrangedPage[]> {
  const arrangement = await readArrangement(arrangementKey(schema, request));
  const pages = await schemas.pages(schema, plannedRequest(request, arrangement));
  if (pages.length === 0) throw new Error(`There is no schema ${schema}.`);
  return pages.map((page) => ({ page, positions: positionsFor(page, arrangement) }));
}

export function asSeen({ automatic, positions }: Placement): PlacedPage {
  return positions ? arrange(automatic, positions) : automatic;
}

/** From an address to a placed page: the model worker cuts the page, ELK lays it out, the store says what was moved. */
import { arrange, layOut } from '../../../diagram/index.ts';
import type { DiagramRequest, Page, PlacedPage, Positions } from '../../../diagram/model.ts';
import { elk } from '../../layout/elk.ts';
import { storedPositions, storePositions } from './arrangement.ts';
import type { Sheet } from './sheet.ts';
import { schemas } from '../client.ts';
import { RecentValues } from '../../../collections/recent-values.ts';
import type { PageWanted } from '../view.ts';

export interface Placement {
  /** As the automatic layout has it. The same object for as long as the page's content is the same. */
  automatic: PlacedPage;
  positions: Positions | undefined;
}

export type Drawing = Sheet & Placement;

const LAYOUTS_KEPT = 40;
const layouts = new RecentValues<Promise<PlacedPage>>(LAYOUTS_KEPT);

function layoutOf(page: Page): Promise<PlacedPage> {
  const key = JSON.stringify(page);
  const layout = layouts.get(key, () => layOut(page, elk.superseding()));
  layout.catch(() => layouts.forget(key));
  return layout;
}

/** Arrangements that the store has refused. They hold until the tab closes, and are exported as seen. */
const unsaved = new Map<string, Positions | undefined>();

export async function keepPositions(
  page: Page,
  request: DiagramRequest,
  positions: Positions | undefined,
): Promise<void> {
  const key = JSON.stringify(page);
  unsaved.set(key, positions);
  await storePositions(page, request, positions);
  if (unsaved.get(key) === positions) unsaved.delete(key);
}

async function positionsFor(page: Page, request: DiagramRequest): Promise<Positions | undefined> {
  const key = JSON.stringify(page);
  // A store that cannot be read must not keep the diagram from showing. The user hears of it on moving a symbol.
  return unsaved.has(key) ? unsaved.get(key) : storedPositions(page, request).catch(() => undefined);
}

export async function drawingOf(view: PageWanted): Promise<Drawing | undefined> {
  const sheet = await schemas.sheet(view);
  if (!sheet) return undefined;
  const [automatic, positions] = await Promise.all([layoutOf(sheet.page), positionsFor(sheet.page, view.request)]);
  return { ...sheet, automatic, positions };
}

/** For an export, whose layout is not given up when the user turns to another page. */
export async function placementOf(page: Page, request: DiagramRequest): Promise<Placement> {
  return { automatic: await layOut(page, elk.layout), positions: await positionsFor(page, request) };
}

export function asSeen({ automatic, positions }: Placement): PlacedPage {
  return positions ? arrange(automatic, positions) : automatic;
}

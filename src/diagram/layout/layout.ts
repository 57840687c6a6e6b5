import { byId, sortedBy, sumOf } from '../collections.ts';
import { extentOf, MARGIN, roomOn, sheetAround } from '../drawing/sheet.ts';
import type { Rect } from '../geometry.ts';
import type { LayoutEngine, Page, PlacedLine, PlacedPage, Relationship } from '../model.ts';
import { blocksOf } from './blocks.ts';
import { crossingsOf } from './crossings.ts';
import { drawCluster, movedDrawing, type Drawing } from './elk.ts';
import { Nesting } from './nesting.ts';
import { canPack, pack, packFreely } from './packing.ts';
import { bundlesOf, bundlesThatFit, clustersOf, type Bundle } from './wiring.ts';

/** Ever warier guesses at how much room ELK will take. */
const SLACKS = [1, 1.2, 1.5];
/** Lines that cross more than this many others, each, are harder to follow than a reference. */
const TOLERABLE_CROSSINGS = 2;
/** A second run of ELK is worth its time up to this many lines. */
const RETRY_LINES = 70;

/**
 * Whether the page fits a sheet with every link drawn as a reference. That needs no ELK, and is the last thing that
 * `layOut` tries, so a page which passes is sure to fit.
 */
export function fitsSheet(page: Page): boolean {
  return canPack(blocksOf(new Nesting(page), []), roomOn(page));
}

/** Places a page's symbols and routes its lines. The same page always gives the same result. */
export async function layOut(page: Page, engine: LayoutEngine): Promise<PlacedPage> {
  const nesting = new Nesting(page);
  const rooms = roomOn(page);
  let bundles = bundlesOf(nesting);
  for (const slack of page.bounded ? SLACKS : []) {
    const chosen = bundlesThatFit(nesting, bundles, slack);
    let drawings = await drawClusters(nesting, chosen.flat(), engine);
    const tangled = tangledAmong(chosen, linesOf(drawings));
    bundles = bundles.filter((bundle) => !tangled.includes(bundle));
    if (tangled.length > 0)
      drawings = await drawClusters(nesting, chosen.filter((bundle) => !tangled.includes(bundle)).flat(), engine);
    const places = pack(drawings, rooms);
    if (places) return assemble(page, drawings, places);
  }
  const drawings = await drawClusters(nesting, page.bounded ? [] : nesting.links, engine);
  return assemble(page, drawings, pack(drawings, rooms) ?? packFreely(drawings));
}

/** The order in which lines arrive at a symbol is fixed before ELK runs. Its first result shows a better one. */
async function drawClusters(
  nesting: Nesting,
  links: readonly Relationship[],
  engine: LayoutEngine,
): Promise<Drawing[]> {
  const clustersFor = (order: readonly Relationship[]): ReturnType<typeof clustersOf> =>
    clustersOf(nesting, blocksOf(nesting, order), order);
  const inTextOrder = sortedBy(
    nesting.links.filter((link) => links.includes(link)),
    ({ host }) => nesting.orderOf(host),
  );
  const first = await Promise.all(clustersFor(inTextOrder).map((cluster) => drawCluster(cluster, engine)));
  if (links.length > RETRY_LINES) return first;
  const lines = byId(linesOf(first));
  const byHeight = sortedBy(inTextOrder, ({ meaning }) => approachHeight(lines.get(meaning.id)!));
  const retried = clustersFor(byHeight).map(async (cluster, index) => {
    const drawing = first[index]!;
    const crossings = crossingsOf(drawing.lines).length;
    if (crossings === 0) return drawing;
    const second = await drawCluster(cluster, engine);
    return crossingsOf(second.lines).length < crossings ? second : drawing;
  });
  return Promise.all(retried);
}

/** The height at which a line runs before it turns to its guest. */
function approachHeight({ points }: PlacedLine): number {
  return (points.at(-3) ?? points[0]!).y;
}

/** The bundles to cut, worst first, until none crosses too much. */
function tangledAmong(bundles: readonly Bundle[], lines: readonly PlacedLine[]): Bundle[] {
  let crossings = crossingsOf(lines).map((met) => [...met].map((line) => line.id));
  const involves = (bundle: Bundle, ids: readonly string[]): boolean =>
    bundle.some(({ meaning }) => ids.includes(meaning.id));
  const countFor = (bundle: Bundle): number => sumOf(crossings, (ids) => Number(involves(bundle, ids))) / bundle.length;
  const tangled: Bundle[] = [];
  for (;;) {
    const worst = sortedBy(bundles.toReversed(), (bundle) => -countFor(bundle))[0];
    if (!worst || countFor(worst) <= TOLERABLE_CROSSINGS) return tangled;
    tangled.push(worst);
    crossings = crossings.filter((ids) => !involves(worst, ids));
  }
}

function linesOf(drawings: readonly Drawing[]): PlacedLine[] {
  return drawings.flatMap((drawing) => drawing.lines);
}

function assemble(page: Page, drawings: readonly Drawing[], places: readonly Rect[]): PlacedPage {
  const { schema, number, count, name } = page;
  const placed = drawings.map((drawing, index) =>
    movedDrawing(drawing, { x: places[index]!.x + MARGIN, y: places[index]!.y + MARGIN }),
  );
  const symbols = placed.flatMap((drawing) => drawing.symbols);
  const lines = linesOf(placed);
  const bounds = sheetAround({ ...extentOf(symbols, lines), x: MARGIN, y: MARGIN }, page);
  return { schema, number, count, name, bounds, symbols, lines };
}

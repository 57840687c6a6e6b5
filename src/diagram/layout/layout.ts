import { sumOf } from '../collections.ts';
import { MARGIN, roomOn, sheetAround } from '../drawing/sheet.ts';
import { gapBetween, grown, moved, rightOf, type Rect } from '../geometry.ts';
import type { LayoutEngine, Page, PlacedPage, Relationship } from '../model.ts';
import { isThick } from '../pages/references.ts';
import { drawClusters } from './clusters.ts';
import type { Wiring } from './drafting.ts';
import { remembering } from './elk.ts';
import { extentOf, figureAt, joined, type Figure } from './figure.ts';
import { Nesting } from './nesting.ts';
import { pack, packFreely } from './packing.ts';
import { withShortcuts } from './shortcuts.ts';
import { withTrunksInkedOnce } from './trunks.ts';
import { ALL_CUT, bundlesThatFit, fitsAllCut, planFor, tangledAmong, type Bundle, type LayoutPlan } from './wiring.ts';

/** How many bundles each attempt at a page may leave to be routed after packing. */
const LATE_BUNDLES = [12, 12, 12, 0, 0, 0];
/** After an attempt that did not fit, the next expects ELK to take this much more room. */
const WARINESS = 1.25;
/** In a packing, the area that it is worth wasting to bring the ends of a link one unit closer. */
const AREA_PER_DISTANCE = 150;
const AREA_FOR_SUBTYPE_ORDER = 600_000;

/**
 * Whether the page fits a sheet with every link drawn as a reference. That needs no ELK, and is the last thing that
 * `layOut` tries, so a page which passes is sure to fit.
 */
export function fitsSheet(page: Page): boolean {
  return fitsAllCut(new Nesting(page));
}

/** Places a page's symbols and routes its lines. The same page always gives the same result. */
export async function layOut(page: Page, engine: LayoutEngine): Promise<PlacedPage> {
  const nesting = new Nesting(page);
  const figure = (page.bounded ? await onSheet(nesting, engine) : undefined) ?? (await unbounded(nesting, engine));
  const { symbols, lines } = figureAt(figure, { x: MARGIN, y: MARGIN });
  const { schema, number, count, name } = page;
  const bounds = sheetAround({ ...extentOf(symbols, lines), x: MARGIN, y: MARGIN }, page);
  return { schema, number, count, name, bounds, symbols, lines: withTrunksInkedOnce(lines) };
}

async function onSheet(nesting: Nesting, engine: LayoutEngine): Promise<Figure | undefined> {
  const figure = await withLines(planFor(nesting), remembering(engine));
  return figure ?? packed(nesting, ALL_CUT, await drawClusters(nesting, ALL_CUT, engine))?.figure;
}

/** Each attempt gives up the lines that did not turn out well in the one before, and has references for them. */
async function withLines(plan: LayoutPlan, engine: LayoutEngine): Promise<Figure | undefined> {
  const { nesting } = plan;
  let { bundles } = plan;
  let layered: Bundle[] | undefined = plan.layered;
  let late = bundles;
  let slack = 1;
  for (const mostLate of LATE_BUNDLES) {
    const chosen: Bundle[] = layered ?? bundlesThatFit(nesting, bundles, slack);
    late = (layered ? late : bundles)
      .filter((bundle) => !chosen.includes(bundle) && !bundle[0]!.inward)
      .slice(0, mostLate);
    const wiring = { layered: chosen.flat(), late: late.flat() };
    const sheet = packed(nesting, wiring, await drawClusters(nesting, wiring, engine));
    if (!sheet) {
      slack *= WARINESS;
      layered = undefined;
      continue;
    }
    const { figure, failed } = withShortcuts(sheet.figure, late, sheet.room);
    const poor = [...failed, ...tangledAmong(chosen, sheet.figure.lines)];
    if (poor.length === 0) return figure;
    const isKept = (bundle: Bundle): boolean => !poor.includes(bundle);
    [bundles, layered, late] = [bundles.filter(isKept), chosen.filter(isKept), late.filter(isKept)];
  }
  return undefined;
}

async function unbounded(nesting: Nesting, engine: LayoutEngine): Promise<Figure> {
  const clusters = await drawClusters(nesting, { layered: nesting.links, late: [] }, engine);
  return at(clusters, packFreely(clusters.map(extentOfFigure)));
}

/** The clusters on one sheet, if they fit, and the room there for further lines. */
function packed(
  nesting: Nesting,
  { layered }: Wiring,
  clusters: readonly Figure[],
): { figure: Figure; room: Rect } | undefined {
  const rooms = roomOn(nesting.page);
  const apart = nesting.links.filter((link) => !layered.includes(link) && !nesting.isHub(link.guest));
  const places = pack(clusters.map(extentOfFigure), rooms, strainOf(apart, clusters));
  if (!places) return undefined;
  const figure = at(clusters, places);
  const extent = extentOfFigure(figure);
  const spare = Math.max(...rooms.map(({ width, height }) => Math.min(width - extent.width, height - extent.height)));
  return { figure, room: grown(extent, Math.min(MARGIN, Math.floor(spare / 2))) };
}

/** How ill a packing serves some links: their ends should be near each other, and a subtype after its supertype. */
function strainOf(links: readonly Relationship[], clusters: readonly Figure[]): (places: readonly Rect[]) => number {
  const homes = new Map(
    clusters.flatMap(({ symbols }, cluster) =>
      symbols.map(({ id, x, y, width, height }) => [id, { cluster, box: { x, y, width, height } }] as const),
    ),
  );
  return (places) => {
    const boxOf = (id: string): Rect => moved(homes.get(id)!.box, places[homes.get(id)!.cluster]!);
    return sumOf(links, (link) => {
      const [host, guest] = [boxOf(link.host), boxOf(link.guest)];
      const isBackwards = isThick(link) && guest.x <= host.x && (guest.y < host.y || rightOf(guest) < host.x);
      return AREA_PER_DISTANCE * gapBetween(host, guest) + (isBackwards ? AREA_FOR_SUBTYPE_ORDER : 0);
    });
  };
}

function extentOfFigure({ symbols, lines }: Figure): Rect {
  return extentOf(symbols, lines);
}

function at(clusters: readonly Figure[], places: readonly Rect[]): Figure {
  return joined(clusters.map((cluster, index) => figureAt(cluster, places[index]!)));
}

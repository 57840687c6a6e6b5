/**
 * Lays out one page. ELK alone would give each symbol a layer of its own, and a sheet is only three layers wide, so
 * most of the page is drawn here and ELK only joins the parts.
 *
 * 1. `nesting.ts` groups the declarations into rigid blocks: an entity with its subtypes and the types that only it
 *    uses. A relationship that this nesting does not draw is called a link.
 * 2. `link-choice.ts` chooses the links that can be lines on a sheet. Each of the others becomes a pair of page references.
 * 3. `blocks.ts` draws each block. `clusters.ts` has ELK place each connected group of blocks and route its links.
 * 4. `packing.ts` packs these clusters on the sheet, and `shortcuts.ts` routes further links through the gaps.
 * 5. If the result is too large or tangled, the worst links become references and steps 3 and 4 are repeated.
 *
 * In this example Event and Relative_event are one block, Event_relationship is another, and relating_event is a link:
 *
 *     ┌────────────────────┐ relating_event ┌───────┐ id ┌────────┐
 *     │ Event_relationship ├───────────────o│ Event ├───o│ STRING │
 *     └────────────────────┘                └─┰─────┘    └────────┘
 *                                             ┗━o Relative_event
 */
import { sumOf } from '../collections.ts';
import { MARGIN, roomOn, sheetAround } from '../drawing/sheet.ts';
import { gapBetween, grown, moved, rightOf, type Rect } from '../geometry.ts';
import type { LayoutEngine, Page, PlacedPage, Relationship } from '../model.ts';
import { isThick } from '../pages/references.ts';
import { drawClusters } from './clusters.ts';
import type { LinkRouting } from './block-builder.ts';
import { withCache } from './elk.ts';
import { extentOf, figureAt, joined, type PlacedGraph } from './figure.ts';
import { Nesting } from './nesting.ts';
import { pack, packFreely } from './packing.ts';
import { withShortcuts } from './shortcuts.ts';
import { withTrunksStrokedOnce } from './trunks.ts';
import {
  ALL_AS_REFERENCES,
  bundlesThatFit,
  fitsWithReferences,
  chooseLinks,
  tangledBundles,
  type Bundle,
  type LinkChoice,
} from './link-choice.ts';

/** For each attempt at a page, the most bundles that may be deferred, to be routed after packing. */
const DEFERRED_BUNDLES = [12, 12, 12, 0, 0, 0];
/** After an attempt that did not fit, the expected size of ELK's clusters is multiplied by this. */
const SLACK_GROWTH = 1.25;
/**
 * The penalties of a packing, as areas: for each unit between a link's ends, and for a subtype before its supertype.
 */
const AREA_PER_DISTANCE = 150;
const AREA_FOR_SUBTYPE_ORDER = 600_000;

/**
 * Whether the page fits a sheet with every link drawn as a reference. That needs no ELK, and is the last thing that
 * `layOut` tries, so a page which passes is sure to fit.
 */
export function fitsSheet(page: Page): boolean {
  return fitsWithReferences(new Nesting(page));
}

/** Places a page's symbols and routes its lines. The same page always gives the same result. */
export async function layOut(page: Page, engine: LayoutEngine): Promise<PlacedPage> {
  const nesting = new Nesting(page);
  const figure = (page.bounded ? await onSheet(nesting, engine) : undefined) ?? (await unbounded(nesting, engine));
  const { symbols, lines } = figureAt(figure, { x: MARGIN, y: MARGIN });
  const { schema, number, count, name } = page;
  const bounds = sheetAround({ ...extentOf(symbols, lines), x: MARGIN, y: MARGIN }, page);
  return { schema, number, count, name, bounds, symbols, lines: withTrunksStrokedOnce(lines) };
}

async function onSheet(nesting: Nesting, engine: LayoutEngine): Promise<PlacedGraph | undefined> {
  const figure = await withLines(chooseLinks(nesting), withCache(engine));
  return figure ?? packed(nesting, ALL_AS_REFERENCES, await drawClusters(nesting, ALL_AS_REFERENCES, engine))?.figure;
}

/** Tries to fit the page with its links as lines. Each attempt turns the poor lines of the last into references. */
async function withLines(choice: LinkChoice, engine: LayoutEngine): Promise<PlacedGraph | undefined> {
  const { nesting } = choice;
  let { bundles } = choice;
  let layered: Bundle[] | undefined = choice.layered;
  let deferred = bundles;
  let slack = 1;
  for (const mostDeferred of DEFERRED_BUNDLES) {
    const chosen: Bundle[] = layered ?? bundlesThatFit(nesting, bundles, slack);
    deferred = (layered ? deferred : bundles)
      .filter((bundle) => !chosen.includes(bundle) && !bundle[0]!.reversed)
      .slice(0, mostDeferred);
    const routing = { layered: chosen.flat(), deferred: deferred.flat() };
    const sheet = packed(nesting, routing, await drawClusters(nesting, routing, engine));
    if (!sheet) {
      slack *= SLACK_GROWTH;
      layered = undefined;
      continue;
    }
    const { figure, failed } = withShortcuts(sheet.figure, deferred, sheet.room);
    const poor = [...failed, ...tangledBundles(chosen, sheet.figure.lines)];
    if (poor.length === 0) return figure;
    const isKept = (bundle: Bundle): boolean => !poor.includes(bundle);
    [bundles, layered, deferred] = [bundles.filter(isKept), chosen.filter(isKept), deferred.filter(isKept)];
  }
  return undefined;
}

/** Lays out a page that need not fit a sheet, with every link as a line. */
async function unbounded(nesting: Nesting, engine: LayoutEngine): Promise<PlacedGraph> {
  const clusters = await drawClusters(nesting, { layered: nesting.links, deferred: [] }, engine);
  return at(clusters, packFreely(clusters.map(extentOfFigure)));
}

/** Packs the clusters on one sheet. Also returns the area that deferred lines may use. Undefined if they do not fit. */
function packed(
  nesting: Nesting,
  { layered }: LinkRouting,
  clusters: readonly PlacedGraph[],
): { figure: PlacedGraph; room: Rect } | undefined {
  const rooms = roomOn(nesting.page);
  const apart = nesting.links.filter((link) => !layered.includes(link) && !nesting.isHub(link.referent));
  const places = pack(clusters.map(extentOfFigure), rooms, penaltyOf(apart, clusters));
  if (!places) return undefined;
  const figure = at(clusters, places);
  const extent = extentOfFigure(figure);
  const spare = Math.max(...rooms.map(({ width, height }) => Math.min(width - extent.width, height - extent.height)));
  return { figure, room: grown(extent, Math.min(MARGIN, Math.floor(spare / 2))) };
}

/**
 * Returns a cost function for packings: the ends of a link should be close, and a subtype should follow its supertype.
 */
function penaltyOf(
  links: readonly Relationship[],
  clusters: readonly PlacedGraph[],
): (places: readonly Rect[]) => number {
  const homes = new Map(
    clusters.flatMap(({ symbols }, cluster) =>
      symbols.map(({ id, x, y, width, height }) => [id, { cluster, box: { x, y, width, height } }] as const),
    ),
  );
  return (places) => {
    const boxOf = (id: string): Rect => moved(homes.get(id)!.box, places[homes.get(id)!.cluster]!);
    return sumOf(links, (link) => {
      const [owner, referent] = [boxOf(link.owner), boxOf(link.referent)];
      const isBackwards =
        isThick(link) && referent.x <= owner.x && (referent.y < owner.y || rightOf(referent) < owner.x);
      return AREA_PER_DISTANCE * gapBetween(owner, referent) + (isBackwards ? AREA_FOR_SUBTYPE_ORDER : 0);
    });
  };
}

function extentOfFigure({ symbols, lines }: PlacedGraph): Rect {
  return extentOf(symbols, lines);
}

function at(clusters: readonly PlacedGraph[], places: readonly Rect[]): PlacedGraph {
  return joined(clusters.map((cluster, index) => figureAt(cluster, places[index]!)));
}

/** Chooses which links of a page are drawn as lines. A link that would not fit is a reference within the page. */
import { groupBy, maxOf, sortedBy, sumOf } from '../collections.ts';
import { roomOn } from '../drawing/sheet.ts';
import { segmentsOf, type Size } from '../geometry.ts';
import type { PlacedLine, Relationship } from '../model.ts';
import { blocksOf, type Block } from './blocks.ts';
import { clustersOf } from './clusters.ts';
import type { Wiring } from './drafting.ts';
import { BLOCK_GAP, LAYER_GAP, LINE_GAP } from './elk.ts';
import { areSiblings, crossingsOf, runAlong } from './crossings.ts';
import { Nesting } from './nesting.ts';
import { canPack } from './packing.ts';
import { rejoinsTree } from './trunks.ts';

/** Lines that cross more than this many others, each, are harder to follow than a reference. */
const TOLERABLE_CROSSINGS = 2;
/** The estimated heights that are tried for a block whose family does not fit the usual one. */
const TALLER_BLOCKS = [3000, 2200, 1800, 1500, 1200];

export const ALL_CUT: Wiring = { layered: [], late: [] };

/** The lines from one declaration to another, which are drawn or cut together. */
export type Bundle = Relationship[];

export interface LayoutPlan {
  nesting: Nesting;
  bundles: Bundle[];
  /** Those of the bundles that are to go to ELK. */
  layered: Bundle[];
}

/** Whether the blocks fit a sheet with every link drawn as a reference. */
export function fitsAllCut(nesting: Nesting): boolean {
  return canPack(blocksOf(nesting, ALL_CUT), roomOn(nesting.page));
}

/** The nesting given, or a taller one if that keeps a family in one tree, or a narrow one if that draws more lines. */
export function planFor(usual: Nesting): LayoutPlan {
  const planWith = (nesting: Nesting): LayoutPlan => {
    const bundles = bundlesOf(nesting);
    return { nesting, bundles, layered: bundlesThatFit(nesting, bundles, 1) };
  };
  const cutIn = ({ bundles, layered }: LayoutPlan): number => bundles.length - layered.length;
  let plan = planWith(usual);
  const tall = tallerFormOf(usual);
  const tallPlan = tall && planWith(tall);
  if (tallPlan && cutIn(tallPlan) <= cutIn(plan)) plan = tallPlan;
  if (cutIn(plan) === 0) return plan;
  const narrow = planWith(new Nesting(usual.page, { narrow: true, tallest: plan.nesting.form.tallest }));
  return narrow.layered.length > 0 && cutIn(narrow) < cutIn(plan) ? narrow : plan;
}

/** Nesting goes by wary estimates, so a sheet often holds a taller tree than they allow. */
function tallerFormOf(usual: Nesting): Nesting | undefined {
  const partedIn = ({ links }: Nesting): number => links.filter(({ meaning }) => meaning.kind === 'subtype').length;
  if (partedIn(usual) === 0) return undefined;
  return TALLER_BLOCKS.map((tallest) => new Nesting(usual.page, { narrow: false, tallest })).find(
    (nesting) => partedIn(nesting) < partedIn(usual) && fitsAllCut(nesting),
  );
}

/** The page's links, those that matter most first: subtypes, then short loops, then the sole lines to their guests. */
function bundlesOf(nesting: Nesting): Bundle[] {
  const bundles = [
    ...groupBy(
      nesting.links.filter(({ guest }) => !nesting.isHub(guest)),
      ({ host, guest, meaning }) => `${host} ${meaning.kind} ${guest}`,
    ).values(),
  ];
  const byHost = groupBy(bundles, ([link]) => link!.host);
  return sortedBy(bundles, (bundle) => {
    const link = bundle[0]!;
    if (link.meaning.stroke === 'thick') return -1;
    if (nesting.isLoop(link)) return Math.abs(nesting.orderOf(link.host) - nesting.orderOf(link.guest)) / 3;
    return byHost.get(link.host)!.length / bundle.length;
  });
}

/** As many of the bundles as are likely to fit a sheet, if ELK's clusters come out `slack` times their least size. */
export function bundlesThatFit(nesting: Nesting, bundles: readonly Bundle[], slack: number): Bundle[] {
  const rooms = roomOn(nesting.page);
  const blocks = blocksOf(nesting, { layered: bundles.flat(), late: [] });
  const fit = (chosen: readonly Bundle[]): boolean => {
    const links = chosen.flat();
    const layers = layersOf(nesting, links);
    if (!layers) return false;
    const sizes = clustersOf(nesting, blocks, links).map((cluster) => likelySize(cluster, layers, slack));
    return canPack(sizes, rooms);
  };
  const extend = (chosen: Bundle[], rest: readonly Bundle[]): Bundle[] => {
    if (rest.length === 0 || fit([...chosen, ...rest])) return [...chosen, ...rest];
    const half = rest.length >> 1;
    return half === 0 ? chosen : extend(extend(chosen, rest.slice(0, half)), rest.slice(half));
  };
  return extend([], bundles);
}

/** The bundles to cut, worst first, until none crosses too much or runs along another. */
export function tangledAmong(bundles: readonly Bundle[], lines: readonly PlacedLine[]): Bundle[] {
  let crossings = crossingsOf(lines).map((met) => [...met].map((line) => line.id));
  const involves = (bundle: Bundle, ids: readonly string[]): boolean =>
    bundle.some(({ meaning }) => ids.includes(meaning.id));
  const countFor = (bundle: Bundle): number => crossings.filter((ids) => involves(bundle, ids)).length / bundle.length;
  const tangled = bundles.filter((bundle) => bundle.some(({ meaning }) => followsAnother(meaning.id, lines)));
  for (;;) {
    const worst = sortedBy(bundles.toReversed(), (bundle) => -countFor(bundle))[0];
    if (!worst || countFor(worst) <= TOLERABLE_CROSSINGS) return tangled;
    if (!tangled.includes(worst)) tangled.push(worst);
    crossings = crossings.filter((ids) => !involves(worst, ids));
  }
}

function followsAnother(id: string, lines: readonly PlacedLine[]): boolean {
  const line = lines.find((other) => other.id === id)!;
  const own = segmentsOf(line.points);
  const strangers = lines.filter((other) => other !== line && !areSiblings(line, other));
  return (
    rejoinsTree(line, lines) ||
    strangers.some(({ points }) =>
      segmentsOf(points).some((segment) => own.some((stretch) => runAlong(stretch, segment))),
    )
  );
}

/** Each block's layer, counted from the right. None if the links form a cycle, since a line would circle the page. */
function layersOf(nesting: Nesting, links: readonly Relationship[]): Map<string, number> | undefined {
  const leaving = groupBy(
    links.filter((link) => !nesting.isLoop(link)),
    ({ host }) => nesting.rootOf(host),
  );
  const layers = new Map<string, number>();
  const layerOf = (block: string): number => {
    if (!layers.has(block)) {
      layers.set(block, Infinity);
      layers.set(
        block,
        maxOf(leaving.get(block) ?? [], ({ guest }) => 1 + layerOf(nesting.rootOf(guest))),
      );
    }
    return layers.get(block)!;
  };
  return nesting.roots.every((root) => layerOf(root.id) < Infinity) ? layers : undefined;
}

function likelySize(cluster: readonly Block[], layerOf: ReadonlyMap<string, number>, slack: number): Size {
  if (cluster.length === 1) return cluster[0]!;
  const layers = [...groupBy(cluster, (block) => layerOf.get(block.id)).values()];
  const lines = sumOf(cluster, (block) => block.doors.length);
  return {
    width:
      Math.sqrt(slack) *
      (sumOf(layers, (layer) => maxOf(layer, (block) => block.width) + LAYER_GAP) + (lines * LINE_GAP) / 2),
    height: slack * maxOf(layers, (layer) => sumOf(layer, (block) => block.height + BLOCK_GAP)),
  };
}

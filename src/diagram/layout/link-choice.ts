/** Chooses which links of a page are drawn as lines. A link that would not fit is a reference within the page. */
import { groupBy, maxOf, sortedBy, sumOf } from '../collections.ts';
import { roomOn } from '../drawing/sheet.ts';
import { segmentsOf, type Size } from '../geometry.ts';
import type { PlacedLine, Relationship } from '../model.ts';
import { blocksOf, type Block } from './blocks.ts';
import { clustersOf } from './clusters.ts';
import type { LinkRouting } from './block-builder.ts';
import { BLOCK_GAP, LAYER_GAP, LINE_GAP } from './elk.ts';
import { areSiblings, crossingsOf, runAlong } from './crossings.ts';
import { Nesting } from './nesting.ts';
import { canPack } from './packing.ts';
import { rejoinsTree } from './trunks.ts';

/** A bundle whose lines average more crossings than this is harder to follow than a page reference. */
const TOLERABLE_CROSSINGS = 2;
/** The estimated heights that are tried for a block whose family does not fit the usual one. */
const TALLER_BLOCKS = [3000, 2200, 1800, 1500, 1200];

export const ALL_AS_REFERENCES: LinkRouting = { layered: [], deferred: [] };

/** The links from one declaration to another. Either all of them are lines, or all are page references. */
export type Bundle = Relationship[];

export interface LinkChoice {
  nesting: Nesting;
  bundles: Bundle[];
  /** The bundles that ELK is to route. */
  layered: Bundle[];
}

/** Whether the blocks fit a sheet with every link drawn as a reference. */
export function fitsWithReferences(nesting: Nesting): boolean {
  return canPack(blocksOf(nesting, ALL_AS_REFERENCES), roomOn(nesting.page));
}

/**
 * Chooses the nesting and the bundles for ELK. Taller blocks are used if they keep more subtypes with their supertypes,
 * and narrow blocks if they let more links be lines.
 */
export function chooseLinks(usual: Nesting): LinkChoice {
  const choiceWith = (nesting: Nesting): LinkChoice => {
    const bundles = bundlesOf(nesting);
    return { nesting, bundles, layered: bundlesThatFit(nesting, bundles, 1) };
  };
  const referencesIn = ({ bundles, layered }: LinkChoice): number => bundles.length - layered.length;
  let choice = choiceWith(usual);
  const tall = tallerFormOf(usual);
  const tallChoice = tall && choiceWith(tall);
  if (tallChoice && referencesIn(tallChoice) <= referencesIn(choice)) choice = tallChoice;
  if (referencesIn(choice) === 0) return choice;
  const narrow = choiceWith(new Nesting(usual.page, { narrow: true, tallest: choice.nesting.form.tallest }));
  return narrow.layered.length > 0 && referencesIn(narrow) < referencesIn(choice) ? narrow : choice;
}

/** Finds a nesting with taller blocks that still fits. Size estimates are high, so there often is one. */
function tallerFormOf(usual: Nesting): Nesting | undefined {
  const splitSubtypesIn = ({ links }: Nesting): number =>
    links.filter(({ meaning }) => meaning.kind === 'subtype').length;
  if (splitSubtypesIn(usual) === 0) return undefined;
  return TALLER_BLOCKS.map((tallest) => new Nesting(usual.page, { narrow: false, tallest })).find(
    (nesting) => splitSubtypesIn(nesting) < splitSubtypesIn(usual) && fitsWithReferences(nesting),
  );
}

/** Bundles the page's links, most important first: subtypes, then short loops and the links of owners that have few. */
function bundlesOf(nesting: Nesting): Bundle[] {
  const bundles = [
    ...groupBy(
      nesting.links.filter(({ referent }) => !nesting.isHub(referent)),
      ({ owner, referent, meaning }) => `${owner} ${meaning.kind} ${referent}`,
    ).values(),
  ];
  const byOwner = groupBy(bundles, ([link]) => link!.owner);
  return sortedBy(bundles, (bundle) => {
    const link = bundle[0]!;
    if (link.meaning.stroke === 'thick') return -1;
    if (nesting.isLoop(link)) return Math.abs(nesting.orderOf(link.owner) - nesting.orderOf(link.referent)) / 3;
    return byOwner.get(link.owner)!.length / bundle.length;
  });
}

/**
 * Chooses, greedily and by bisection, the bundles that are likely to fit a sheet as lines. ELK's clusters are assumed
 * to come out `slack` times their least size.
 */
export function bundlesThatFit(nesting: Nesting, bundles: readonly Bundle[], slack: number): Bundle[] {
  const rooms = roomOn(nesting.page);
  const blocks = blocksOf(nesting, { layered: bundles.flat(), deferred: [] });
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

/** Returns the bundles to replace by references so that no line crosses too many others or runs along another. */
export function tangledBundles(bundles: readonly Bundle[], lines: readonly PlacedLine[]): Bundle[] {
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
  const unrelated = lines.filter((other) => other !== line && !areSiblings(line, other));
  return (
    rejoinsTree(line, lines) ||
    unrelated.some(({ points }) =>
      segmentsOf(points).some((segment) => own.some((stretch) => runAlong(stretch, segment))),
    )
  );
}

/**
 * Assigns each block its longest-path layer, counted from the right. Returns undefined if the links form a cycle, since
 * one of them would have to run round the page.
 */
function layersOf(nesting: Nesting, links: readonly Relationship[]): Map<string, number> | undefined {
  const leaving = groupBy(
    links.filter((link) => !nesting.isLoop(link)),
    ({ owner }) => nesting.rootOf(owner),
  );
  const layers = new Map<string, number>();
  const layerOf = (block: string): number => {
    if (!layers.has(block)) {
      layers.set(block, Infinity);
      layers.set(
        block,
        maxOf(leaving.get(block) ?? [], ({ referent }) => 1 + layerOf(nesting.rootOf(referent))),
      );
    }
    return layers.get(block)!;
  };
  return nesting.roots.every((root) => layerOf(root.id) < Infinity) ? layers : undefined;
}

function likelySize(cluster: readonly Block[], layerOf: ReadonlyMap<string, number>, slack: number): Size {
  if (cluster.length === 1) return cluster[0]!;
  const layers = [...groupBy(cluster, (block) => layerOf.get(block.id)).values()];
  const lines = sumOf(cluster, (block) => block.ports.length);
  return {
    width:
      Math.sqrt(slack) *
      (sumOf(layers, (layer) => maxOf(layer, (block) => block.width) + LAYER_GAP) + (lines * LINE_GAP) / 2),
    height: slack * maxOf(layers, (layer) => sumOf(layer, (block) => block.height + BLOCK_GAP)),
  };
}

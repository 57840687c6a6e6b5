import { excerptOf, symbolIdOf, type LineMeaning, type Page } from '../../diagram/index.ts';
import type { Entity, ExplicitAttribute } from '../../express/model.ts';
import { elementEntitiesOf } from '../../mapping/checker/ends.ts';
import { textOfEquals } from '../../mapping/checker/walk.ts';
import {
  endOf,
  type AttributeMapping,
  type Clause,
  type ElementMapping,
  type Mapping,
  type Route,
} from '../../mapping/model.ts';
import { remember } from '../../collections/maps.ts';

export interface PathDrawing {
  page: Page;
  /** The ids of what stands for the ARM entity, and for the attribute's value. */
  ends: { symbols: string[]; lines: string[] };
}

/**
 * The MIM declarations that the clauses run over, in EXPRESS-G, with the values that they fix beside the attributes.
 */
export function drawingOf(
  mapping: Mapping,
  entity: Entity,
  clauses: readonly (ElementMapping | AttributeMapping)[],
  attribute: string | undefined,
): PathDrawing {
  const paths = clauses.map((clause) => ({ ...clause, routes: routesOf(clause) }));
  return drawingOfPaths(mapping, entity, paths, attribute);
}

/** The same for paths that need not be whole clauses, nor belong to an ARM entity. */
export function drawingOfPaths(
  mapping: Mapping,
  entity: Entity | undefined,
  paths: readonly (Pick<Clause, 'label' | 'footprint'> & { routes: readonly Route[] })[],
  attribute: string | undefined,
): PathDrawing {
  const routes = paths.flatMap((path) => path.routes);
  const footprints = paths.map(({ footprint }) => footprint);
  const declarations = new Set(footprints.flatMap(({ declarations }) => [...declarations]));
  const attributes = footprints.flatMap(({ attributes }) => [...attributes]);
  const page = excerptOf(mapping.mim.schema, { declarations: [...declarations], attributes, name: paths[0]?.label });

  const notes = new Map<string, string>();
  const ends = routes.filter(({ hops }) => hops.length > 0).map(endOf);
  const values = [
    ...ends.flatMap(({ typed, entities }) => typed ?? entities.at(-1) ?? []),
    ...footprints.flatMap(({ openEnds }) => [...openEnds]),
  ];
  if (attribute) for (const declaration of values) notes.set(symbolIdOf(declaration), `ARM: ${attribute}`);
  if (entity)
    for (const element of elementEntitiesOf(mapping, entity)) notes.set(symbolIdOf(element), `ARM: ${entity.name}`);

  const fixed = fixedValuesIn(routes);
  const relationships = page.relationships.map((relationship) => {
    const values = [...fixed].find(([held]) => isLineOf(held, relationship.meaning))?.[1];
    return values?.size === 1
      ? { ...relationship, label: `${relationship.label} = ${[...values].join()}` }
      : relationship;
  });
  const nodes = page.nodes.map((node) => ({ ...node, note: notes.get(node.id) ?? node.note }));
  const lastHops = attribute ? routes.flatMap(({ hops }) => hops.slice(-1)) : [];
  const lines = relationships
    .filter(({ meaning }) => lastHops.some((hop) => isLineOf(hop.attribute, meaning)))
    .map(({ meaning }) => meaning.id);
  return { page: { ...page, nodes, relationships }, ends: { symbols: [...notes.keys()], lines } };
}

function isLineOf({ owner, name }: ExplicitAttribute, { from, attribute }: LineMeaning): boolean {
  return owner.name === from.name && name === attribute;
}

function routesOf(clause: ElementMapping | AttributeMapping): Route[] {
  return 'when' in clause
    ? clause.alternatives.map(({ node }) => ({ start: node, hops: [] }))
    : clause.alternatives.flat();
}

function fixedValuesIn(routes: readonly Route[]): Map<ExplicitAttribute, Set<string>> {
  const fixed = new Map<ExplicitAttribute, Set<string>>();
  const all = [...routes];
  for (const { start, hops } of all) {
    for (const { attribute, to } of hops)
      if (to.equals && to.equals !== 'self') remember(fixed, attribute, () => new Set()).add(textOfEquals(to.equals));
    for (const { constraints } of [start, ...hops.map(({ to }) => to)])
      all.push(...constraints.flatMap(({ mode, routes }) => (mode === 'forbidden' ? [] : routes)));
  }
  return fixed;
}

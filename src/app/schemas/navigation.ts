/** The ways to move about the Schemas workspace. Each is a change of address. */
import type { DiagramNode, Subject } from '../../diagram/model.ts';
import type { Address } from '../shell/address.ts';
import { latestAddressIn, navigate, updateQuery, useAddress } from '../shell/navigation.ts';
import { selectionText } from '../../documentation/schema/selection.ts';
import { sameName } from '../../text/names.ts';
import { BUNDLED_SET } from '../storage/ids.ts';
import { setParameterFor, useSchemaSets } from './sets.ts';
import { listWith, viewAt } from './view.ts';

const NO_FOCUS = { focus: undefined, depth: undefined, grown: undefined, unfolded: undefined };

/** A link in the Schemas workspace stays in the set in view. One from elsewhere prefers the bundled schemas. */
function presentSet(): string {
  return useAddress.getState().workspace === 'schemas' ? useSchemaSets.getState().inView : BUNDLED_SET;
}

/**
 * The page that defines a declaration, or a schema's first page. Filters stay, and within a schema so does its pane.
 * @param inSet The id of the set in which the schema is looked for first.
 */
export function addressOf({ schema, name, attribute }: Subject, inSet = presentSet()): Address {
  const from = latestAddressIn('schemas');
  const kept = sameName(viewAt(from).schema, schema) ? from.query : { hide: from.query.hide };
  const select = name && selectionText({ schema, name, attribute }, schema);
  const query = { ...kept, ...NO_FOCUS, level: undefined, links: undefined, page: undefined, at: undefined, select };
  return { workspace: 'schemas', path: [schema], query: { ...query, set: setParameterFor(schema, inSet) } };
}

export function goTo(subject: Subject): void {
  navigate(addressOf(subject));
}

/** The address of another schema, at the level in view. */
export function addressOfSchema(schema: string, inSet = presentSet()): Address {
  const { level, hide } = latestAddressIn('schemas').query;
  return { workspace: 'schemas', path: [schema], query: { set: setParameterFor(schema, inSet), level, hide } };
}

/** Changes the address in a way that leads to another drawing, which is then fitted to the canvas. */
export function redraw(change: Address['query']): void {
  updateQuery({ ...change, at: undefined });
}

/** Puts the viewport into the address, without adding a step for Back. */
export function saveViewport(at: string | undefined): void {
  if (at !== latestAddressIn('schemas').query.at) updateQuery({ at }, { replace: true });
}

export function showLevel(level: 'entity' | 'schema' | 'imports'): void {
  redraw({
    ...NO_FOCUS,
    page: undefined,
    select: undefined,
    links: undefined,
    level: level === 'entity' ? undefined : level,
  });
}

export function turnTo(page: number, select?: string): void {
  redraw({ page: String(page), select });
}

/** Selects without leaving the page in view, and without a step for Back. */
export function selectOnPage(page: number, pageCount: number, select: string | undefined): void {
  updateQuery({ page: pageCount > 1 ? String(page) : undefined, select }, { replace: true });
}

export function focusOn(declaration: string): void {
  const { depth } = latestAddressIn('schemas').query;
  redraw({ ...NO_FOCUS, level: undefined, page: undefined, focus: declaration, depth, select: declaration });
}

export function leaveFocus(): void {
  redraw({ ...NO_FOCUS, page: undefined });
}

/** Shows, or hides again, the neighbours of a symbol in the focus view. */
export function setExpanded(
  symbol: string,
  list: NonNullable<DiagramNode['hidden']>['until'],
  expanded: boolean,
): void {
  redraw({ [list]: listWith(latestAddressIn('schemas').query[list], symbol, expanded) });
}

export function setFilter(name: string, shown: boolean): void {
  const hide = listWith(latestAddressIn('schemas').query.hide, name, !shown);
  // Filters change where the pages break.
  redraw({ hide, page: undefined });
}

import type { DiagramRequest, Filters } from '../../diagram/model.ts';
import { MODULES } from '../../library/modules.ts';
import type { Address } from '../shell/address.ts';

const FIRST_SCHEMA = MODULES.find(({ id }) => id === 'event')!.arm;
export const FILTER_NAMES = ['simple', 'derived', 'inverse'] as const satisfies (keyof Filters)[];
export const DEPTHS = [1, 2, 3, 4];

/** What an address of the Schemas workspace asks for. docs/schemas.md lists its parameters. */
export interface View {
  schema: string;
  request: DiagramRequest;
  page: number | undefined;
  select: string | undefined;
  /** The viewport: where the canvas is panned and zoomed to. */
  at: string | undefined;
  pane: string | undefined;
}

/** The part of a view that decides which page is drawn. */
export type PageWanted = Omit<View, 'at' | 'pane'>;

/** A value that makes no sense is taken as absent. */
export function viewAt({ path, query }: Pick<Address, 'path' | 'query'>): View {
  const page = /^[1-9]\d*$/.test(query.page ?? '') ? Number(query.page) : undefined;
  const { select, at, pane } = query;
  return { schema: path[0] ?? FIRST_SCHEMA, request: requestIn(query), page, select, at, pane };
}

function requestIn(query: Address['query']): DiagramRequest {
  if (query.level === 'schema') return { level: 'schema' };
  if (query.level === 'imports') return { level: 'imports', reduced: query.links !== 'all' };
  const filters = Object.fromEntries(FILTER_NAMES.map((name) => [name, !listIn(query.hide).includes(name)]));
  if (!query.focus) return { level: 'entity', filters };
  return {
    level: 'focus',
    declaration: query.focus,
    depth: DEPTHS.find((depth) => String(depth) === query.depth) ?? 1,
    grown: listIn(query.grown),
    unfolded: listIn(query.unfolded),
    filters,
  };
}

function listIn(text: string | undefined): string[] {
  return text ? text.split(',') : [];
}

/** A list in the address, with an item put in or taken out. */
export function listWith(text: string | undefined, item: string, present: boolean): string | undefined {
  const others = listIn(text).filter((other) => other !== item);
  return (present ? [...others, item] : others).join(',') || undefined;
}

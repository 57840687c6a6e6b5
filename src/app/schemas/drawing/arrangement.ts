/** Where the user has put the symbols of a diagram. */
import type { DiagramRequest, Page, Positions } from '../../../diagram/model.ts';
import { Records } from '../../storage/records.ts';

/** A page is known by what it defines, since its number and name change as the schema does. */
export interface ArrangedPage {
  defines: string[];
  positions: Positions;
}

const records = new Records<{ pages: ArrangedPage[] }>('arrangements', 1);

/** Filters are left out, so that what stays in view keeps its place. */
function keyOf(schema: string, request: DiagramRequest): string {
  const parts: unknown[] = [schema, request.level];
  if (request.level === 'imports' && !request.reduced) parts.push('all');
  if (request.level === 'focus') parts.push(request.declaration, request.depth, request.grown, request.unfolded);
  return parts.join(' ').trim().toLowerCase();
}

/** The stored page that shares most with this one, if that is at least half of the smaller of the two. */
function counterpartOf(page: Page, stored: readonly ArrangedPage[]): ArrangedPage | undefined {
  const ids = new Set(page.nodes.map(({ id }) => id));
  return stored
    .map((other) => ({ other, shared: other.defines.filter((id) => ids.has(id)).length }))
    .filter(({ other, shared }) => 2 * shared >= Math.min(ids.size, other.defines.length))
    .sort((a, b) => b.shared - a.shared)[0]?.other;
}

export async function storedPositions(page: Page, request: DiagramRequest): Promise<Positions | undefined> {
  return counterpartOf(page, (await records.get(keyOf(page.schema, request)))?.pages ?? [])?.positions;
}

/** With no positions, gives the page back to the automatic layout. */
export function storePositions(page: Page, request: DiagramRequest, positions: Positions | undefined): Promise<void> {
  return records.update(keyOf(page.schema, request), (stored) => {
    const replaced = counterpartOf(page, stored?.pages ?? []);
    const pages = (stored?.pages ?? []).filter((other) => other !== replaced);
    if (positions) pages.push({ defines: page.nodes.map(({ id }) => id), positions });
    return pages.length > 0 ? { pages } : undefined;
  });
}

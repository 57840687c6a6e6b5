/** Stores how the user has arranged each diagram: where its symbols are and, at the entity level, what its pages are. */
import { create } from 'zustand';
import { counterpartOf, outlineOfPage, positionsIn } from '../../../diagram/index.ts';
import type { DiagramRequest, Page, PlannedPage, Positions } from '../../../diagram/model.ts';
import { BUNDLED_SET, EARLIER_SET } from '../../storage/ids.ts';
import { Records } from '../../storage/records.ts';
import { useSchemaSets } from '../sets.ts';

export interface Arrangement {
  pages: readonly PlannedPage[];
  /**
   * Whether `pages` is a plan, which lists every page in order. Otherwise the pages are automatic, and only those with
   * moved symbols are listed. Version 1 of the format has no plans.
   */
  isPlan?: boolean;
}

export const AUTOMATIC: Arrangement = { pages: [] };

const records = new Records<Arrangement>('arrangements', 2);

/** Arrangements that the store has refused. They hold until the tab closes, and are exported as seen. */
const unsaved = new Map<string, Arrangement>();

/** Changes are made one at a time, and a read waits for those before it. */
let lastChange: Promise<unknown> = Promise.resolve();

/** Counts the changes that were made off the canvas, after which the page in view must be drawn again. */
export const useArrangementRevision = create<number>(() => 0);

/**
 * Filters are left out of the key, so that what stays in view keeps its place. The keys that were stored before there
 * were sets name none, so the two sets of that time still go without.
 */
export function arrangementKey(schema: string, request: DiagramRequest, set = useSchemaSets.getState().inView): string {
  const parts: unknown[] = [schema, request.level];
  if (request.level === 'imports' && !request.reduced) parts.push('all');
  if (request.level === 'focus') parts.push(request.declaration, request.depth, request.grown, request.unfolded);
  const key = parts.join(' ').trim().toLowerCase();
  return set === BUNDLED_SET || set === EARLIER_SET ? key : key + suffixOf(set);
}

const suffixOf = (set: string): string => ` (set ${set})`;

/** Deletes the arrangements of a set that has been removed. */
export async function forgetArrangementsOf(set: string): Promise<void> {
  const keys = [...(await records.all()).items.keys()].filter((key) => key.endsWith(suffixOf(set)));
  await records.updateEach(new Map(keys.map((key) => [key, () => undefined])));
}

export async function readArrangement(key: string): Promise<Arrangement> {
  await lastChange;
  return latest(key);
}

/** A store that cannot be read must not keep the diagram from showing. The user hears of it on changing something. */
async function latest(key: string): Promise<Arrangement> {
  return unsaved.get(key) ?? (await records.get(key).catch(() => undefined)) ?? AUTOMATIC;
}

/** If the store refuses the change, this rejects, but the change still holds in this tab. */
export function changeArrangement(key: string, change: (present: Arrangement) => Arrangement): Promise<void> {
  const done = lastChange.then(async () => {
    try {
      await records.update(key, (stored) => {
        const changed = change(unsaved.get(key) ?? stored ?? AUTOMATIC);
        return changed.pages.length > 0 ? changed : undefined;
      });
      unsaved.delete(key);
    } catch (error) {
      unsaved.set(key, change(await latest(key)));
      throw error;
    }
  });
  lastChange = done.catch(() => undefined);
  return done;
}

/** Stores a whole arrangement, and has the page in view drawn again. */
export function replaceArrangement(key: string, arrangement: Arrangement): Promise<void> {
  const done = changeArrangement(key, () => arrangement);
  useArrangementRevision.setState((revision) => revision + 1, true);
  return done;
}

/** The request with the arrangement's plan. Positions are left out, since they do not bear on where the pages break. */
export function plannedRequest(request: DiagramRequest, { pages, isPlan }: Arrangement): DiagramRequest {
  if (!isPlan || request.level !== 'entity') return request;
  return { ...request, plan: pages.map(({ name, defines }) => ({ name, defines })) };
}

export function positionsFor(page: Page, { pages, isPlan = false }: Arrangement): Positions | undefined {
  return positionsIn(pages, outlineOfPage(page), isPlan);
}

/** With no positions, the page gets its automatic layout back. */
export function withPositions(arrangement: Arrangement, page: Page, positions: Positions | undefined): Arrangement {
  const { pages, isPlan } = arrangement;
  const outline = outlineOfPage(page);
  const { defines } = outline;
  const old = isPlan ? pages[page.planIndex ?? -1] : counterpartOf(outline, pages);
  if (isPlan && old)
    return { isPlan, pages: pages.map((other) => (other === old ? { ...old, defines, positions } : other)) };
  return { isPlan, pages: [...pages.filter((other) => other !== old), ...(positions ? [{ defines, positions }] : [])] };
}

/** The user's changes to which pages the entity level has, and to what each of them defines. */
import { create } from 'zustand';
import { outlineOfPage, planOf, withMoved } from '../../../diagram/index.ts';
import type { DiagramRequest, Page, PlannedPage } from '../../../diagram/model.ts';
import { attempt, toast } from '../../ui/toast.ts';
import { schemas } from '../client.ts';
import {
  arrangementKey,
  plannedRequest,
  readArrangement,
  replaceArrangement,
  type Arrangement,
} from './arrangement.ts';

/** The dialog that is open. The palette opens them too. */
export const usePageDialog = create<{ open?: 'move' | 'pages' }>(() => ({}));

export function showPageDialog(open: 'move' | 'pages' | undefined): void {
  usePageDialog.setState({ open });
}

export interface PresentPlan {
  plan: PlannedPage[];
  /** The names that the pages are shown with, whether the user gave them or not. */
  names: string[];
  isAutomatic: boolean;
}

/** The plan that gives the pages as they are now, which is where every change starts. */
export async function presentPlan(schema: string, request: DiagramRequest): Promise<PresentPlan> {
  const arrangement = await readArrangement(arrangementKey(schema, request));
  const { pages, isPlan = false } = arrangement;
  const outlines = (await schemas.pages(schema, plannedRequest(request, arrangement))).map(outlineOfPage);
  return { plan: planOf(outlines, pages, isPlan), names: outlines.map(({ name }) => name), isAutomatic: !isPlan };
}

/** Replaces arrangements by their keys, calls `show`, and says `done` in a toast that can undo the change. */
export function rearrange(done: string, changes: ReadonlyMap<string, Arrangement>, show: () => void): Promise<void> {
  const FAILURE = 'The arrangement could not be saved';
  const replaceAll = (all: Iterable<readonly [string, Arrangement]>): Promise<unknown> =>
    Promise.all([...all].map(([key, arrangement]) => replaceArrangement(key, arrangement)));
  return attempt(FAILURE, async () => {
    const before = await Promise.all(
      [...changes.keys()].map(async (key) => [key, await readArrangement(key)] as const),
    );
    const saved = replaceAll(changes);
    show();
    await saved;
    toast({ title: done, action: { label: 'Undo', run: () => void attempt(FAILURE, () => replaceAll(before)) } });
  });
}

/** The ids of a node's subtypes on its page, at any depth. */
export function subtypesOn({ nodes, relationships }: Page, id: string): string[] {
  const family = new Set([id]);
  for (const member of family)
    for (const { owner, referent, meaning } of relationships)
      if (owner === member && meaning.kind === 'subtype' && nodes.some((node) => node.id === referent))
        family.add(referent);
  return [...family].slice(1);
}

/**
 * Moves nodes to the page at index `to`, which may be a new last page. An unnamed page that this empties is removed.
 * Returns the new plan, and the number of the page that the nodes are on.
 */
export function planAfterMove(
  plan: readonly PlannedPage[],
  ids: readonly string[],
  to: number,
  newName: string | undefined,
): { pages: PlannedPage[]; number: number } {
  const extended = to < plan.length ? plan : [...plan, { name: newName, defines: [] }];
  const moved = withMoved(extended, ids, to);
  const pages = moved.filter(
    ({ name, defines }, index) => name || defines.length > 0 || plan[index]!.defines.length === 0,
  );
  return { pages, number: pages.indexOf(moved[to]!) + 1 };
}

/** A plan is an author's list of a diagram's pages: their order, their names, and what each defines. */
import type { Page, PlannedPage, Positions } from '../model.ts';

/** What a plan needs to know of a page that has been made. */
export interface PageOutline extends Pick<Page, 'name' | 'planIndex'> {
  defines: string[];
}

export function outlineOfPage({ name, planIndex, nodes }: Page): PageOutline {
  return { name, planIndex, defines: nodes.map(({ id }) => id) };
}

/**
 * Finds a page among some that were arranged earlier, by what it defines, since its number and name change with the
 * schema. The match is the one that shares most with it, if that is at least half of the smaller of the two.
 */
export function counterpartOf({ defines }: PageOutline, arranged: readonly PlannedPage[]): PlannedPage | undefined {
  const ids = new Set(defines);
  return arranged
    .map((other) => ({ other, shared: other.defines.filter((id) => ids.has(id)).length }))
    .filter(({ other, shared }) => 2 * shared >= Math.min(ids.size, other.defines.length))
    .sort((a, b) => b.shared - a.shared)[0]?.other;
}

/** The positions for a page: by its index if `arranged` is the plan that it was made from, or else by its content. */
export function positionsIn(
  arranged: readonly PlannedPage[],
  page: PageOutline,
  isPlan: boolean,
): Positions | undefined {
  return (isPlan ? arranged[page.planIndex ?? -1] : counterpartOf(page, arranged))?.positions;
}

/** The plan that gives exactly these pages, with the names and positions that they have in `arranged`. */
export function planOf(
  pages: readonly PageOutline[],
  arranged: readonly PlannedPage[],
  isPlan: boolean,
): PlannedPage[] {
  return pages.map((page) => ({
    name: arranged[page.planIndex ?? -1]?.name,
    defines: page.defines,
    positions: positionsIn(arranged, page, isPlan),
  }));
}

/** Moves nodes to the page at index `to`. They lose their positions, and so do the symbols that were drawn with them. */
export function withMoved(plan: readonly PlannedPage[], ids: readonly string[], to: number): PlannedPage[] {
  const stays = (symbol: string): boolean => !ids.includes(symbol.split('/')[0]!);
  return plan.map(({ name, defines, positions }, index) => {
    const kept = Object.entries(positions ?? {}).filter(([symbol]) => stays(symbol));
    return {
      name,
      defines: [...defines.filter(stays), ...(index === to ? ids : [])],
      positions: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    };
  });
}

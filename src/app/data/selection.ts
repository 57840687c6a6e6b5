/** The Data workspace's address, `#/data/DATASET?view=…&select=…&entity=…`: see docs/datasets.md. */
import { create } from 'zustand';
import type { Address } from '../shell/address.ts';
import { latestAddressIn, navigate, useAddress } from '../shell/navigation.ts';
import { showSidePane } from '../ui/side-panes.ts';
import { useWorkbench } from './client.ts';

export function datasetAddress(id: string | undefined, query: Address['query'] = {}): Address {
  return { workspace: 'data', path: id === undefined ? [] : [id], query };
}

/** Goes to the open dataset, from any workspace, and keeps what `change` does not name. */
export function showInData(change: Address['query'], options?: { replace?: boolean }): void {
  const id = useWorkbench.getState().summary?.id;
  const { path, query } = latestAddressIn('data');
  navigate(datasetAddress(id, { ...(path[0] === id && query), ...change }), options);
}

function selectionIn({ workspace, query: { select = '' } }: Address): number | undefined {
  return workspace === 'data' && /^\d+$/.test(select) ? Number(select) : undefined;
}

export function useSelection(): number | undefined {
  return useAddress(selectionIn);
}

export function selectInstance(id: number | undefined): void {
  showInData({ select: id?.toString() });
}

/** Lists an entity's instances in the table. */
export function showInstances(entity: string): void {
  showInData({ view: 'table', entity });
}

interface FocusRequest {
  id: number;
  /** The attribute whose field gets the focus. The default is the first field that is unset. */
  attribute?: string;
}

/** A request to focus a field. The instance's form carries it out and clears it, once it is drawn. */
export const useFocusRequest = create<{ request?: FocusRequest }>(() => ({}));

/** The instances whose forms are in view: the selected one, and those opened inside its fields. */
export const formsInView = new Set<number>();

export function goToField(request: FocusRequest): void {
  showSidePane('right');
  useFocusRequest.setState({ request });
  selectInstance(request.id);
}

/** The wait has a limit because the form is never drawn if the user goes elsewhere. */
const LONGEST_WAIT_MS = 3000;

/** Resolves when a form has taken the present request. */
export function focusArrived(): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(finish, LONGEST_WAIT_MS);
    const unsubscribe = useFocusRequest.subscribe(finish);
    function finish(): void {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    }
  });
}

import { create } from 'zustand';
import { hrefOf, parseAddress, type Address, type WorkspaceName } from './address.ts';

/** The current address. Outside a component, call `useAddress.getState()`. */
export const useAddress = create<Address>(() => parseAddress(location.hash));

const lastVisited = new Map<WorkspaceName, Address>();

function followLocation(): void {
  const left = useAddress.getState();
  lastVisited.set(left.workspace, left);
  useAddress.setState(parseAddress(location.hash), true);
}

window.addEventListener('hashchange', followLocation);

/** With `replace`, Back skips the present view: right for a change of selection. A plain link to `hrefOf` works too. */
export function navigate(address: Address, { replace = false } = {}): void {
  const href = hrefOf(address);
  if (href === location.hash) return;
  if (replace) history.replaceState(null, '', href);
  else history.pushState(null, '', href);
  followLocation();
}

/** Changes some of the query and keeps the rest of the address. */
export function updateQuery(change: Address['query'], options?: { replace?: boolean }): void {
  const address = useAddress.getState();
  navigate({ ...address, query: { ...address.query, ...change } }, options);
}

/** Where the user is, or last was, in a workspace. */
export function latestAddressIn(workspace: WorkspaceName): Address {
  const current = useAddress.getState();
  return current.workspace === workspace ? current : (lastVisited.get(workspace) ?? { workspace, path: [], query: {} });
}

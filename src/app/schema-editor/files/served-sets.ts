/** Finds the sets of the user's store on disk, which `serve` offers beside the app. Other servers have none. */
import type { StoreIndex } from '../../../library/standards/store-index.ts';
import { useSchemaSets } from '../../schemas/index.ts';
import { attempt } from '../../ui/toast.ts';
import { reportOpenedSets } from '../opening.ts';
import { compiled, setServedSets } from './compiling.ts';

/** The app does not wait longer than this for a server that hangs. */
const PATIENCE_MS = 3000;

/** `serve` answers under no other host name. */
const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$|\.localhost$/;

let watching = false;

/** From the first call on, it looks again when the window gets the focus, as it does after `schemas get` in a terminal. */
export async function findServedSets(): Promise<void> {
  if (!LOOPBACK_HOST.test(location.hostname)) return;
  const index = await fetchIndex().catch(() => undefined);
  if (index?.version !== 1) return;
  const absolute = (url: string): string => new URL(url, document.baseURI).href;
  setServedSets(
    index.sets.map((set) => ({ ...set, files: set.files.map((file) => ({ ...file, url: absolute(file.url) })) })),
  );
  if (!watching) window.addEventListener('focus', () => void attempt('The store on disk could not be read', lookAgain));
  watching = true;
}

/** A set that the user has just added to the store counts as opened, so that a dataset which asked for it takes it. */
async function lookAgain(): Promise<void> {
  const idsNow = (): string[] => useSchemaSets.getState().sets.flatMap(({ id, readOnly }) => (readOnly ? id : []));
  const known = idsNow();
  await findServedSets();
  await compiled();
  const added = idsNow().filter((id) => !known.includes(id));
  if (added.length > 0) await reportOpenedSets(added);
}

async function fetchIndex(): Promise<StoreIndex | undefined> {
  const response = await fetch('store/index.json', { cache: 'no-store', signal: AbortSignal.timeout(PATIENCE_MS) });
  return response.ok ? ((await response.json()) as StoreIndex) : undefined;
}

/** Stores every change at once, follows what other tabs store, and tells the user of anything that could not be stored. */
import { append } from '../../../collections/maps.ts';
import { useAddress } from '../../shell/navigation.ts';
import { onWriteElsewhere } from '../../storage/writes.ts';
import { attempt, toast } from '../../ui/toast.ts';
import { compiled } from './compiling.ts';
import { filesInAllSets, putFiles, useEditableSets, useOpenedFiles } from './store.ts';
import { StoredSchemaFiles, type StoredChange } from './stored-files.ts';

/** Another tab stores a file at each key, and following it means reading all files. */
const FOLLOWING_PAUSE_MS = 200;

const storage = new StoredSchemaFiles();
let loading: Promise<void> | undefined;
let lastUse: Promise<unknown> = Promise.resolve();

/** Runs one use of the storage after the other. */
function inTurn<Result>(use: () => Promise<Result>): Promise<Result> {
  return (lastUse = lastUse.then(use, use));
}

/** The first call reads the stored files. The storage is kept up to date from then on, even if it could not be read. */
export function storedFilesLoaded(): Promise<void> {
  return (loading ??= attempt('The stored schemas could not be read', startSaving));
}

async function startSaving(): Promise<void> {
  useEditableSets.subscribe(() => void save());
  window.addEventListener('beforeunload', (event) => {
    if (hasUnsavedSchemas()) event.preventDefault();
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const follow = (): unknown => attempt('The stored schemas could not be read', () => readStored().then(compiled));
  onWriteElsewhere('schemas', () => {
    clearTimeout(timer);
    timer = setTimeout(follow, FOLLOWING_PAUSE_MS);
  });

  await readStored();
  if (storage.newer.length === 0) return;
  const detail = `A newer version of STEP Modeler stored ${storage.newer.join(', ')}. Update the app to open it.`;
  toast({ tone: 'warning', title: 'A stored schema was left as it is', detail });
}

function readStored(): Promise<void> {
  return inTurn(async () => {
    const bySet = new Map<string, StoredChange[]>();
    for (const change of await storage.readChanges(filesInAllSets)) append(bySet, change.set.id, change);
    for (const changes of bySet.values()) {
      const { set } = changes.find(({ file }) => file) ?? changes[0]!;
      putFiles(
        set,
        changes.map(({ name, file }) => [name, file]),
      );
    }
  });
}

export function hasUnsavedSchemas(): boolean {
  return storage.unsaved(filesInAllSets()).length > 0;
}

export async function save(): Promise<void> {
  const { saving, storageFaults: known } = useOpenedFiles.getState();
  if (saving || (known.size === 0 && !hasUnsavedSchemas())) return;
  useOpenedFiles.setState({ saving: true });
  for (let saved; saved !== useEditableSets.getState();) {
    saved = useEditableSets.getState();
    await inTurn(() => storage.save(filesInAllSets()));
  }
  useOpenedFiles.setState({ saving: false, storageFaults: storage.faults });
  const [, refused] = [...storage.faults].find(([key]) => !known.has(key)) ?? [];
  // The Schemas workspace has a lasting notice of it.
  if (refused && useAddress.getState().workspace !== 'schemas') {
    toast({ tone: 'error', title: `${refused.name} is not saved`, detail: refused.fault.message });
  }
}

/** Resolves when the save that is under way, if any, has succeeded or failed. */
export function saveEnded(): Promise<void> {
  return new Promise((resolve) => {
    const stop = useOpenedFiles.subscribe(check);
    function check(): void {
      if (useOpenedFiles.getState().saving) return;
      stop();
      resolve();
    }
    check();
  });
}

/** Ends a conflict with another tab over the file with this key. */
export async function keepVersionOf(key: string, tab: 'this' | 'other'): Promise<void> {
  const { set, name } = storage.faults.get(key)!;
  await inTurn(async () => {
    const theirs = await storage.catchUp(key);
    if (tab === 'other') putFiles(set, [[name, theirs]]);
  });
  await Promise.all([save(), compiled()]);
}

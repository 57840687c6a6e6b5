/** Stores every change at once, and tells the user of any that could not be stored. */
import { useAddress } from '../../shell/navigation.ts';
import { attempt, toast } from '../../ui/toast.ts';
import { compiled } from './compiling.ts';
import { FileKeeper } from './keeper.ts';
import { filesIn, putFiles, useOpenedFiles } from './store.ts';

const keeper = new FileKeeper();
let loading: Promise<void> | undefined;

/** The first call reads the stored files. The storage is kept up to date from then on, even if it could not be read. */
export function storedFilesLoaded(): Promise<void> {
  return (loading ??= attempt('The stored schemas could not be read', startSaving));
}

async function startSaving(): Promise<void> {
  useOpenedFiles.subscribe(({ texts }, before) => texts !== before.texts && void save());
  window.addEventListener('beforeunload', (event) => {
    if (keeper.unsaved(filesIn(useOpenedFiles.getState())).length > 0) event.preventDefault();
  });
  const { files, newer } = await keeper.load();
  putFiles(files);
  if (newer.length === 0) return;
  const detail = `A newer version of STEP Modeler stored ${newer.join(', ')}. Update the app to open it.`;
  toast({ tone: 'warning', title: 'A stored schema was left as it is', detail });
}

export async function save(): Promise<void> {
  const { saving, storageFaults: known } = useOpenedFiles.getState();
  if (saving) return;
  useOpenedFiles.setState({ saving: true });
  for (let saved; saved !== useOpenedFiles.getState().texts;) {
    saved = useOpenedFiles.getState().texts;
    await keeper.save(filesIn(useOpenedFiles.getState()));
  }
  useOpenedFiles.setState({ saving: false, storageFaults: new Map(keeper.faults) });
  const [name, fault] = [...keeper.faults].find(([other]) => !known.has(other)) ?? [];
  // The Schemas workspace has a lasting notice of it.
  if (fault && useAddress.getState().workspace !== 'schemas') {
    toast({ tone: 'error', title: `${name} is not saved`, detail: fault.message });
  }
}

/** Ends a conflict with another tab. */
export async function keepVersionOf(name: string, tab: 'this' | 'other'): Promise<void> {
  const theirs = await keeper.catchUp(name);
  if (tab === 'other') putFiles([[name, theirs]]);
  await Promise.all([save(), compiled()]);
}

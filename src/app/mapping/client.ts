import { useEffect } from 'react';
import { create, useStore } from 'zustand';
import { COMBINED, MODULES } from '../../library/modules.ts';
import type { Side } from '../../mapping/side.ts';
import { sameName } from '../../text/names.ts';
import { connect, modelWorker } from '../worker/client.ts';
import type { FileEntry } from './model/editing.ts';

export const mappings = connect('mapping');

/** The mapping files, the user's last. The page knows those of the five modules without asking the worker. */
export const useMappingFiles = create<readonly FileEntry[]>(() =>
  [...MODULES, COMBINED].map(({ title, arm, mim }) => ({ name: title, arm, mim, isOwn: false })),
);

export async function refreshFiles(): Promise<void> {
  useMappingFiles.setState(await mappings.files(), true);
}

/** The mapping files, asking the worker for those of the supporting modules too. */
export function useAllMappingFiles(): readonly FileEntry[] {
  const revision = useStore(modelWorker, ({ revisions }) => revisions.mapping);
  // It fails only if the worker has died, which the frame reports and recovers from.
  useEffect(() => void refreshFiles().catch(() => undefined), [revision]);
  return useMappingFiles();
}

/** The file that maps a schema, and the side that the schema has in it. */
export function mappingOf(files: readonly FileEntry[], schema: string): (FileEntry & { side: Side }) | undefined {
  for (const side of ['arm', 'mim'] as const) {
    const file = files.findLast((entry) => sameName(entry[side], schema));
    if (file) return { ...file, side };
  }
  return undefined;
}

/** The files of the user's schema sets. Their texts live here, in the page; the worker and the browser's storage follow. */
import { create } from 'zustand';
import { sameName } from '../../../text/names.ts';
import { useSchemaSets } from '../../schemas/index.ts';
import { newId } from '../../storage/ids.ts';
import type { FileSurvey, Survey } from '../workbench.ts';
import { unusedName } from './file-choice.ts';
import { forget, NO_HISTORY, type EditedTexts } from './history.ts';
import {
  keyOf,
  type FileInSet,
  type FilesInSets,
  type SchemaFile,
  type SetIdentity,
  type StoredSchemaFiles,
} from './stored-files.ts';

export interface SetFiles extends EditedTexts {
  /** A new object whenever a file is opened in the place of another, or its priority changes. */
  traits: ReadonlyMap<string, Omit<SchemaFile, 'text'>>;
  /** What the compiler found. It is kept up to date only while the set is in view. */
  survey: Survey;
  /** The texts that `survey` is about. */
  surveyed: EditedTexts['texts'];
}

export interface EditableSet extends SetFiles {
  identity: SetIdentity;
}

export interface OpenedFiles extends SetFiles {
  saving: boolean;
  storageFaults: StoredSchemaFiles['faults'];
}

const NO_FILES: SetFiles = {
  texts: new Map(),
  history: NO_HISTORY,
  applied: [],
  traits: new Map(),
  survey: { files: [], missing: [] },
  surveyed: new Map(),
};

/** By id. Change it through the functions below. */
export const useEditableSets = create<ReadonlyMap<string, EditableSet>>(() => new Map());

/** The files of the set in view, which are none for a read-only set, and the state of saving for all sets. */
export const useOpenedFiles = create<OpenedFiles>(() => ({ ...NO_FILES, saving: false, storageFaults: new Map() }));

useEditableSets.subscribe(() => useOpenedFiles.setState(setInView() ?? NO_FILES));
useSchemaSets.subscribe(({ inView }, before) => {
  if (inView !== before.inView) useOpenedFiles.setState({ ...(setInView() ?? NO_FILES), applied: [] });
});

/** Undefined while the bundled library or a read-only set is in view. */
export function setInView(): EditableSet | undefined {
  return useEditableSets.getState().get(useSchemaSets.getState().inView);
}

/** From the newest to the oldest. */
export function editableSets(): EditableSet[] {
  return [...useEditableSets.getState().values()].sort((a, b) => b.identity.created - a.identity.created);
}

/** For a set that comes to exist with its first file. A name that is taken gets a number. */
export function newSetIdentity(name: string): SetIdentity {
  const others = editableSets().map(({ identity }) => identity);
  const taken = others.map((other) => other.name);
  const created = Math.max(Date.now(), (others[0]?.created ?? 0) + 1);
  return { id: newId(), name: unusedName(name, taken, { hasExtension: false }), created };
}

/** Does nothing if the set has been removed. */
export function changeSet(id: string, change: (set: EditableSet) => Partial<EditableSet>): void {
  const set = useEditableSets.getState().get(id);
  if (set) replaceSet({ ...set, ...change(set) });
}

function replaceSet(set: EditableSet): void {
  const sets = new Map(useEditableSets.getState()).set(set.identity.id, set);
  if (set.texts.size === 0) sets.delete(set.identity.id);
  useEditableSets.setState(sets, true);
}

/** The highest priority first. */
export function filesIn({ texts, traits }: SetFiles): ReadonlyMap<string, SchemaFile> {
  const files = [...traits].map(([name, own]): [string, SchemaFile] => [name, { ...own, text: texts.get(name)! }]);
  return new Map(files.sort(([, a], [, b]) => b.priority - a.priority));
}

export function filesInAllSets(): FilesInSets {
  const all = new Map<string, FileInSet>();
  for (const set of useEditableSets.getState().values())
    for (const [name, file] of filesIn(set))
      all.set(keyOf(set.identity.id, name), { ...file, name, set: set.identity });
  return all;
}

export function topPriority(set: SetFiles | undefined): number {
  return Math.max(0, ...[...(set?.traits.values() ?? [])].map(({ priority }) => priority));
}

/** Adds, replaces and, where the file is undefined, removes. A replaced text loses its part in the undo history. */
export function putFiles(identity: SetIdentity, files: Iterable<readonly [string, SchemaFile | undefined]>): void {
  const set = useEditableSets.getState().get(identity.id) ?? NO_FILES;
  const texts = new Map(set.texts);
  const traits = new Map(set.traits);
  const replaced: string[] = [];
  for (const [name, file] of files) {
    if (file?.text !== texts.get(name)) replaced.push(name);
    if (file) {
      texts.set(name, file.text);
      traits.set(name, { lineEnd: file.lineEnd, priority: file.priority });
    } else {
      texts.delete(name);
      traits.delete(name);
    }
  }
  replaceSet({ ...set, identity, texts, traits, history: forget(set.history, replaced), applied: [] });
}

/** The opened file from which a schema is taken. */
export function fileOf({ survey }: Pick<SetFiles, 'survey'>, schema: string): FileSurvey | undefined {
  return survey.files.find(({ schemas }) => schemas.some((name) => sameName(name, schema)));
}

/** The opened files. Their texts live here, in the page; the worker and the browser's storage follow. */
import { create } from 'zustand';
import { sameName } from '../../../text/names.ts';
import type { StorageFault } from '../../storage/fault.ts';
import type { FileSurvey, Survey } from '../workbench.ts';
import { forget, NO_HISTORY, type EditedTexts } from './history.ts';
import type { SchemaFile, SchemaFiles } from './keeper.ts';

export interface OpenedFiles extends EditedTexts {
  /** A new object whenever a file is opened in the place of another, or its priority changes. */
  traits: ReadonlyMap<string, Omit<SchemaFile, 'text'>>;
  survey: Survey;
  /** The texts that `survey`, and the worker, know. */
  surveyed: EditedTexts['texts'];
  saving: boolean;
  storageFaults: ReadonlyMap<string, StorageFault>;
}

export const useOpenedFiles = create<OpenedFiles>(() => ({
  texts: new Map(),
  history: NO_HISTORY,
  applied: [],
  traits: new Map(),
  survey: { files: [], missing: [] },
  surveyed: new Map(),
  saving: false,
  storageFaults: new Map(),
}));

/** The highest priority first. */
export function filesIn({ texts, traits }: OpenedFiles): SchemaFiles {
  const files = [...traits].map(([name, own]): [string, SchemaFile] => [name, { ...own, text: texts.get(name)! }]);
  return new Map(files.sort(([, a], [, b]) => b.priority - a.priority));
}

export function topPriority(): number {
  return Math.max(0, ...[...useOpenedFiles.getState().traits.values()].map(({ priority }) => priority));
}

/** Adds, replaces and, where the file is undefined, removes. A replaced text loses its part in the undo history. */
export function putFiles(files: Iterable<readonly [string, SchemaFile | undefined]>): void {
  useOpenedFiles.setState((state) => {
    const texts = new Map(state.texts);
    const traits = new Map(state.traits);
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
    return { texts, traits, history: forget(state.history, replaced), applied: [] };
  });
}

/** The opened file from which a schema is taken. */
export function fileOf({ survey }: Pick<OpenedFiles, 'survey'>, schema: string): FileSurvey | undefined {
  return survey.files.find(({ schemas }) => schemas.some((name) => sameName(name, schema)));
}

/** Moves to an opened schema, or to a place in a text. */
import { create } from 'zustand';
import type { Span } from '../../text/source.ts';
import { setParameterFor, useSchemaSets } from '../schemas/index.ts';
import { latestAddressIn, navigate, updateQuery, useAddress } from '../shell/navigation.ts';
import { attempt } from '../ui/toast.ts';
import { schemaEditor } from './client.ts';
import { compiled } from './files/compiling.ts';
import { useEditableSets, useOpenedFiles } from './files/store.ts';

/** The values of `pane` in the address. */
export type PaneName = 'text' | 'changes';

export interface FileSpan extends Span {
  file: string;
}

/** What the editor is to select and show, as soon as it has that file. */
export const useWantedSpan = create<{ wanted?: FileSpan }>(() => ({}));

export function showPane(pane: PaneName | undefined): void {
  updateQuery({ pane, file: undefined });
}

/** @param inSet The id of the set in which the schema is looked for first. */
export function showSchema(schema: string, pane?: PaneName, inSet = useSchemaSets.getState().inView): void {
  navigate({ workspace: 'schemas', path: [schema], query: { set: setParameterFor(schema, inSet), pane } });
}

/** Shows the set's principal schema, or the text of its first file if it has none. */
export function showSet(id: string): Promise<void> {
  return attempt('The set could not be shown', async () => {
    await compiled();
    const schema = await schemaEditor.principalSchemaIn(id);
    if (schema !== undefined) return showSchema(schema, isTextShown() ? 'text' : undefined, id);
    const [file] = useEditableSets.getState().get(id)?.texts.keys() ?? [];
    if (file === undefined) throw new Error('Its files could not be read. Is step-modeler serve still running?');
    showFile(file, undefined, id);
  });
}

/** A file that gives no schema has no diagram of its own, so its text is shown beside another. */
export function showFile(file: string, schema?: string, inSet = useSchemaSets.getState().inView): void {
  const address = latestAddressIn('schemas');
  const isInView = inSet === useSchemaSets.getState().inView;
  const survey = useEditableSets.getState().get(inSet)?.survey;
  const wanted = schema ?? survey?.files.find(({ name }) => name === file)?.schemas[0];
  if (wanted !== undefined && !(isInView && wanted === address.path[0])) return showSchema(wanted, 'text', inSet);
  const beside = isInView ? address : { ...address, path: [], query: {} };
  const where = wanted === undefined ? { file, set: inSet } : { file: undefined };
  navigate({ ...beside, query: { ...beside.query, pane: 'text', ...where } });
}

export async function showSpan(stretch: FileSpan): Promise<void> {
  await compiled();
  const { file, start } = stretch;
  const typed = (await schemaEditor.pathAt({ file, offset: start }))?.schema;
  const surveyed = useOpenedFiles.getState().survey.files.find(({ name }) => name === file);
  showFile(file, surveyed ? surveyed.schemas.find((name) => name === typed) : typed);
  useWantedSpan.setState({ wanted: stretch });
}

export function isTextShown(): boolean {
  return useAddress.getState().query.pane === 'text';
}

/** Moves to an opened schema, or to a place in a text. */
import { create } from 'zustand';
import type { Span } from '../../text/source.ts';
import { latestAddressIn, navigate, updateQuery, useAddress } from '../shell/navigation.ts';
import { schemaEditor } from './client.ts';
import { compiled } from './files/compiling.ts';
import { useOpenedFiles } from './files/store.ts';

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

export function showSchema(schema: string, pane?: PaneName): void {
  navigate({ workspace: 'schemas', path: [schema], query: { pane } });
}

/** A file that gives no schema has no diagram of its own, so its text is shown beside the one in view. */
export function showFile(file: string, schema?: string): void {
  const address = latestAddressIn('schemas');
  const wanted = schema ?? useOpenedFiles.getState().survey.files.find(({ name }) => name === file)?.schemas[0];
  if (wanted !== undefined && wanted !== address.path[0]) return showSchema(wanted, 'text');
  navigate({ ...address, query: { ...address.query, pane: 'text', file: wanted === undefined ? file : undefined } });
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

import { create } from 'zustand';
import type { MappedFile, WrittenBackFile } from '../model/exports.ts';

export type MappingDialog =
  | { kind: 'report'; report: Omit<MappedFile, 'contents'> }
  | { kind: 'write-back'; file: WrittenBackFile }
  | { kind: 'new-file' };

/** The dialog that is open. It can be opened from any workspace. */
export const useMappingDialog = create<{ dialog: MappingDialog | undefined }>(() => ({ dialog: undefined }));

export function showDialog(dialog: MappingDialog | undefined): void {
  useMappingDialog.setState({ dialog });
}

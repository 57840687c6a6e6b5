/** What the Part 21 reader remembers of a file, so that the file can be written back with only its edits changed. */
import type { Dataset } from '../dataset/dataset.ts';
import type { Header } from '../dataset/header.ts';
import type { Part21Store } from './part21/store.ts';
import type { Packing } from './packing.ts';

/** Offsets in the file's text as UTF-8. `end` is just past the last byte. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Where the parts of a Part 21 text stand. */
export interface TextOutline {
  readonly store: Part21Store;
  /** The header as it was read, and the range of each of its entities. */
  readonly header: Header;
  readonly headerRanges: readonly ByteRange[];
  /** Where the header's entities end. */
  readonly headerEnd: number;
  /** Where new records go: at the end of the last data section or, if `hasData` is false, where one would be. */
  readonly dataEnd: number;
  readonly hasData: boolean;
}

export interface SourceFile extends TextOutline {
  /** The file as it came, which may be an archive. */
  readonly input: Uint8Array;
  readonly packing: Packing | undefined;
  /** The text in its own encoding, with its byte-order mark. */
  readonly encoded: Uint8Array;
  readonly encoding: string;
}

export const sourceFiles = new WeakMap<Dataset, SourceFile>();

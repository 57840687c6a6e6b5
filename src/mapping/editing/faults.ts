import type { Diagnostic } from '../../text/diagnostic.ts';
import { positionAt } from '../../text/source.ts';
import type { MappingCatalog } from '../catalog.ts';
import { tokenize } from '../notation/lexer.ts';
import type { MappingFile } from '../notation/syntax.ts';

/** A fault of a mapping file, as an editor marks it. */
export interface MappingFault extends Diagnostic {
  /** The length of the word or sign at its line and column. */
  length: number;
  /** The name that the word was probably meant to be. */
  correction: string | undefined;
}

export function mappingFaultsOf(catalog: MappingCatalog, file: MappingFile): MappingFault[] {
  const faults = catalog.faultsOf(file);
  const tokens = faults.length > 0 ? tokenize(file.source.text) : [];
  const byPosition = new Map(
    tokens.map((token) => {
      const { line, column } = positionAt(file.source, token.start);
      return [`${line}:${column}`, token];
    }),
  );
  return faults.map((fault) => {
    const token = byPosition.get(`${fault.line}:${fault.column}`);
    const [, wrong, correction] = /(\w+)\. Did you mean (\w+)\?/.exec(fault.message) ?? [];
    return { ...fault, length: token?.text.length ?? 0, correction: wrong === token?.text ? correction : undefined };
  });
}

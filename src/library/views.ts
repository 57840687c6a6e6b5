/** Chooses the mapping by which a file is seen as ARM data, and runs it in both directions. */
import type { Dataset } from '../dataset/dataset.ts';
import type { Work } from '../dataset/work.ts';
import type { SchemaView } from '../express/view.ts';
import type { MappingCatalog } from '../mapping/catalog.ts';
import { mapDataset, type MappedDataset } from '../mapping/map.ts';
import type { Mapping } from '../mapping/model.ts';
import type { Protocol } from '../mapping/view/protocol.ts';
import { viewOfFile } from '../mapping/view/view.ts';
import { writeViewInto, type WriteBackResult } from '../mapping/write-back/write-back.ts';
import { sameName } from '../text/names.ts';
import { COMBINED } from './modules.ts';
import type { ExportProtocol } from './protocols/names.ts';
import { emptyFileOf, hasResourceData, isApplicationProtocol, protocolOf } from './protocols/protocols.ts';

/**
 * The mapping that gives a file's ARM view, if it has one. That is the mapping written for the file's schema, or for the
 * schema whose long form it is by its name. Any other file of an application protocol is read by the combined modules.
 */
export function viewMappingFor(file: Dataset, catalog: MappingCatalog): Mapping | undefined {
  const { schemaName } = file;
  if (catalog.sideOf(schemaName) === 'arm') return undefined;
  const own = catalog.mappingFrom('mim', schemaName) ?? catalog.mappingFrom('mim', schemaName.replace(/_lf$/i, ''));
  return own ?? (hasResourceData(file) ? catalog.mappingFrom('arm', COMBINED.arm) : undefined);
}

/** Whether the mapping covers only a part of the file, so that the rest is no loss and need not be valid. */
export function isPartlyMapped(file: Dataset, mapping: Mapping): boolean {
  return isApplicationProtocol(file.schemaName) || !file.view || !sameName(file.schemaName, mapping.mim.name);
}

/** Reads a file as ARM data. The file's schema need not be loaded. */
export function armViewOf(file: Dataset, mapping: Mapping): Work<MappedDataset> {
  const protocol = protocolFor(file, mapping);
  return protocol ? viewOfFile(file, mapping, protocol) : mapDataset(file, mapping, 'arm');
}

/** Edits the file, so that its ARM view becomes `edited`. `writeInPlace` then gives its bytes. */
export function writeBack(file: Dataset, edited: Dataset, mapping: Mapping): Work<WriteBackResult> {
  const protocol = protocolFor(file, mapping);
  if (!protocol && file.view !== mapping.mim) file.rebind(mapping.mim);
  return writeViewInto(file, edited, mapping, protocol);
}

export interface ProtocolExport extends Pick<WriteBackResult, 'diagnostics' | 'isRefused'> {
  dataset: Dataset;
}

/**
 * Writes ARM data as a new file of an application protocol, with the context instances that the protocol demands.
 * @param schema The protocol's schema. Without it, only what the bundled outline of the protocol knows is written.
 */
export function* exportToProtocol(
  arm: Dataset,
  mapping: Mapping,
  protocol: ExportProtocol,
  schema?: SchemaView,
): Work<ProtocolExport> {
  const dataset = emptyFileOf(protocol, arm.header, schema);
  const { diagnostics, isRefused } = yield* writeBack(dataset, arm, mapping);
  return { dataset, diagnostics, isRefused };
}

function protocolFor(file: Dataset, mapping: Mapping): Protocol | undefined {
  return isPartlyMapped(file, mapping) ? protocolOf(file.schemaName) : undefined;
}

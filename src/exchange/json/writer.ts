import type { Dataset } from '../../dataset/dataset.ts';
import { formatRecord } from '../part21/writer.ts';
import { FORMAT, headerToJson, sectionsToJson, VERSION } from './envelope.ts';
import { valueToJson } from './values.ts';

/** One instance to a line, so that the file can be searched and compared with line tools. */
export function* jsonLines(dataset: Dataset): Generator<string> {
  yield '{';
  yield `  "format": "${FORMAT}",`;
  yield `  "version": ${VERSION},`;
  yield `  "schema": ${JSON.stringify(dataset.schemaName)},`;
  yield block('header', headerToJson(dataset.header));
  const sections = sectionsToJson(dataset);
  if (sections.length > 0) yield block('sections', sections);
  yield '  "instances": [';
  let remaining = dataset.size;
  for (let index = 0; index < dataset.indexLimit; index++)
    if (dataset.existsAt(index)) yield `    ${instanceToJson(dataset, index)}${--remaining > 0 ? ',' : ''}`;
  yield '  ]';
  yield '}';
}

function block(key: string, members: readonly string[]): string {
  return `  "${key}": {${members.map((member) => `\n    ${member}`).join(',')}\n  },`;
}

function instanceToJson(dataset: Dataset, index: number): string {
  const { view } = dataset;
  const { id, type, values, strays, misfit } = dataset.instanceAt(index);
  if (view && type && !misfit) {
    const attributes = type.slots.map((slot) => `"${slot.name}": ${valueToJson(values[slot.index]!, slot.type, view)}`);
    for (const [name, value] of strays ?? []) attributes.push(`${JSON.stringify(name)}: ${valueToJson(value)}`);
    return assemble(
      id,
      type.leaves.map((leaf) => view.nameOf(leaf)),
      attributes,
    );
  }
  const record = dataset.recordAt(index);
  const names = type?.leaves.map((leaf) => view!.nameOf(leaf)) ?? record.shape.parts.map((part) => part.name);
  const named = record.shape.attributes?.map(
    (name, at) => `${JSON.stringify(name)}: ${valueToJson(record.values[at]!)}`,
  );
  return named ? assemble(id, names, named) : assemble(id, names, [], formatRecord(id, record));
}

function assemble(id: number, types: readonly string[], attributes: readonly string[], record?: string): string {
  const members = attributes.length > 0 ? `{ ${attributes.join(', ')} }` : '{}';
  const rest = record === undefined ? '' : `, "record": ${JSON.stringify(record)}`;
  return `{ "id": ${id}, "types": [${types.map((name) => `"${name}"`).join(', ')}], "attributes": ${members}${rest} }`;
}

import type { Dataset } from '../../dataset/dataset.ts';
import { HEADER_ENTITIES, newHeader, schemaNamesOf, type Header } from '../../dataset/header.ts';
import { layoutOf, type InstanceRecord, type RecordShape } from '../../dataset/shape.ts';
import { sameName } from '../../text/names.ts';
import { encodedTypeOf } from '../expected-type.ts';
import { withObjectIdentifier } from '../object-identifier.ts';
import { asAscii } from './strings.ts';
import { formatValue } from './values.ts';

export { formatValue };

export function* part21Lines(dataset: Dataset): Generator<string> {
  for (const entry of part21Outline(dataset)) {
    if (typeof entry === 'string') yield entry;
    else for (let at = entry.start; at < entry.end; at++) if (dataset.existsAt(at)) yield formatInstance(dataset, at);
  }
}

/** The file's text, with a range of indexes in place of each run of instances. */
export function* part21Outline(dataset: Dataset): Generator<string | { start: number; end: number }> {
  const { leading, data, fragments, trailing } = dataset.sections;
  yield 'ISO-10303-21;';
  yield* headerLines(dataset);
  yield* leading.map(asAscii);
  for (const [section, { parameters, start }] of data.entries()) {
    yield `DATA${parameters ? formatValue(parameters) : ''};`;
    yield { start, end: data[section + 1]?.start ?? dataset.indexLimit };
    if (section === data.length - 1) yield* fragments.map(asAscii);
    yield 'ENDSEC;';
  }
  yield 'END-ISO-10303-21;';
  yield* trailing.map(asAscii);
}

/** From `HEADER;` to `ENDSEC;`. */
function headerLines(dataset: Dataset): string[] {
  const { view } = dataset;
  // A file that was read keeps its bare schema name, so that converting it changes nothing that is right.
  const isNew = dataset.storedCount === 0;
  const header = view ? withObjectIdentifier(headerToWrite(dataset), view.schema, isNew) : headerToWrite(dataset);
  return ['HEADER;', ...header.map(({ name, values }) => `${name}${formatValue(values)};`), 'ENDSEC;'];
}

/** The three required entities come first, and FILE_SCHEMA names the schema by which the instances are laid out. */
export function headerToWrite({ header, view, schemaName }: Dataset): Header {
  const namesView = !view || schemaNamesOf(header).some((name) => sameName(name, view.name));
  const required = newHeader(schemaName).flatMap((blank) => {
    const given = header.filter(({ name }) => name === blank.name && (namesView || name !== 'FILE_SCHEMA'));
    return given.length > 0 ? given : [blank];
  });
  return [...required, ...header.filter(({ name }) => !Object.hasOwn(HEADER_ENTITIES, name))];
}

/** One instance's record. One that does not fit the schema is written as it came; strays have no place in it. */
export function formatInstance(dataset: Dataset, index: number): string {
  const { view } = dataset;
  const { type, misfit } = dataset.bindingAt(index);
  if (!view || !type || misfit) return formatRecord(dataset.idAt(index), dataset.recordAt(index));
  const { shape, slots } = layoutOf(view, type);
  const values = dataset.valuesAt(index);
  return assemble(
    dataset.idAt(index),
    shape,
    slots.map((slot) => formatValue(values[slot.index]!, encodedTypeOf(slot), view)),
  );
}

export function formatRecord(id: number, { shape, values, text }: InstanceRecord): string {
  if (text !== undefined) return asAscii(text);
  return assemble(
    id,
    shape,
    values.map((value) => formatValue(value)),
  );
}

function assemble(id: number, { parts, complex }: RecordShape, values: readonly string[]): string {
  let text = '';
  let taken = 0;
  for (const { name, count } of parts) text += `${name}(${values.slice(taken, (taken += count)).join(',')})`;
  return complex ? `#${id}=(${text});` : `#${id}=${text};`;
}

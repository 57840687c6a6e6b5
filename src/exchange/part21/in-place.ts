/**
 * Finds the changes that turn a Part 21 file's text into that of its edited dataset.
 *
 * Only edited records are looked at. Each is parsed again from the file, and just the values that differ are replaced:
 * setting the name in `#5 = PRODUCT ( 'a', 'b' ) ;` replaces the three bytes of `'b'`. A record that has another type
 * is replaced whole, a deleted one goes with its line, and new ones are added at the end of the data.
 */
import { bind, type ShapeBinding } from '../../dataset/binding.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import type { Header, HeaderEntity } from '../../dataset/header.ts';
import { layoutKeyOf } from '../../dataset/shape.ts';
import type { Value } from '../../dataset/value.ts';
import { remember } from '../../collections/maps.ts';
import { Byte, isBlank, isLineEnd } from '../ascii.ts';
import type { ByteRange, TextOutline } from '../source-file.ts';
import { encodedTypeOf } from '../expected-type.ts';
import { formatValue } from './values.ts';
import { formatInstance } from './writer.ts';

/** Text, all ASCII, that takes the place of a range. */
export interface TextReplacement extends ByteRange {
  readonly text: string;
}

/** The replacements are in the order of the file, and do not overlap. */
export function* replacementsIn(dataset: Dataset, header: Header, outline: TextOutline): Generator<TextReplacement> {
  const { store, dataEnd, hasData } = outline;
  const lineEnd = lineEndOf(store.bytes);
  yield* headerReplacements(header, outline, lineEnd);

  const hasMoved = new Map<ShapeBinding, boolean>();
  for (let index = 0; index < dataset.storedCount; index++) {
    if (!dataset.existsAt(index)) {
      yield { ...withOwnLine(store.rangeAt(index), store.bytes), text: '' };
      continue;
    }
    const binding = dataset.bindingAt(index);
    if (dataset.isEditedAt(index) || remember(hasMoved, binding, () => valuesHaveMoved(binding, dataset)))
      yield* recordReplacements(dataset, index, outline);
  }

  const added: string[] = [];
  for (let index = dataset.storedCount; index < dataset.indexLimit; index++)
    if (dataset.existsAt(index)) added.push(formatInstance(dataset, index));
  if (added.length > 0)
    yield* insertedLines(hasData ? added : ['DATA;', ...added, 'ENDSEC;'], dataEnd, store.bytes, lineEnd);
}

function* headerReplacements(header: Header, outline: TextOutline, lineEnd: string): Generator<TextReplacement> {
  const { header: original, headerRanges, headerEnd, store } = outline;
  const format = ({ name, values }: HeaderEntity): string => `${name}${formatValue(values)};`;
  for (const [position, range] of headerRanges.entries()) {
    const entity = header[position];
    if (!entity) yield { ...withOwnLine(range, store.bytes), text: '' };
    else if (format(entity) !== format(original[position]!)) yield { ...range, text: format(entity) };
  }
  yield* insertedLines(header.slice(original.length).map(format), headerEnd, store.bytes, lineEnd);
}

function* recordReplacements(dataset: Dataset, index: number, { store }: TextOutline): Generator<TextReplacement> {
  const { view } = dataset;
  const whole = (): TextReplacement => ({ ...store.rangeAt(index), text: formatInstance(dataset, index) });
  const { text, shape, values: recordValues } = dataset.recordAt(index);
  if (text !== undefined && text === store.textAt(index)) return;
  const original = store.parseAt(index);
  if (!original || text !== undefined) return yield whole();

  const { type, misfit } = dataset.bindingAt(index);
  const before = bind({ parts: original.parts, complex: original.complex }, view);
  const hasSameLayout = type
    ? before.type === type && !before.misfit && !misfit
    : layoutKeyOf(before.shape) === layoutKeyOf(shape);
  if (!hasSameLayout) return yield whole();

  const values = dataset.valuesAt(index);
  for (const [position, range] of original.ranges.entries()) {
    const slot = type?.slots[before.slotIndexes[position]!];
    const format = (value: Value): string => formatValue(value, slot && encodedTypeOf(slot), view);
    const value = slot ? values[slot.index]! : recordValues[position]!;
    // Compared as given, so that mending the integer 1 to the REAL 1. counts as a change.
    if (formatValue(value) !== formatValue(original.values[position]!)) yield { ...range, text: format(value) };
  }
}

/** After a change of schema, values follow their attributes by name, and may no longer stand where the schema has them. */
function valuesHaveMoved({ shape, type, slotIndexes, misfit }: ShapeBinding, { view }: Dataset): boolean {
  if (!shape.attributes || !type || misfit) return false;
  const byPosition = bind({ parts: shape.parts, complex: shape.complex }, view);
  return byPosition.misfit !== undefined || byPosition.slotIndexes.join() !== slotIndexes.join();
}

function* insertedLines(
  lines: readonly string[],
  at: number,
  bytes: Uint8Array,
  lineEnd: string,
): Generator<TextReplacement> {
  let start = at;
  while (isIndent(bytes[start - 1])) start--;
  const opensLine = isLineEnd(bytes[start - 1] ?? Byte.lineFeed);
  if (!opensLine) start = at;
  for (const [position, line] of lines.entries())
    yield { start, end: start, text: (position === 0 && !opensLine ? lineEnd : '') + line + lineEnd };
}

/** Widens the range to its whole lines, unless something else stands on them. */
function withOwnLine(range: ByteRange, bytes: Uint8Array): ByteRange {
  let { start, end } = range;
  while (isIndent(bytes[start - 1])) start--;
  while (isIndent(bytes[end])) end++;
  if (!isLineEnd(bytes[start - 1] ?? Byte.end) || !isLineEnd(bytes[end] ?? Byte.end)) return range;
  return { start, end: end + (bytes[end] === Byte.carriageReturn && bytes[end + 1] === Byte.lineFeed ? 2 : 1) };
}

function isIndent(byte: number | undefined): boolean {
  return byte !== undefined && isBlank(byte) && !isLineEnd(byte);
}

function lineEndOf(bytes: Uint8Array): string {
  const first = bytes.findIndex(isLineEnd);
  if (bytes[first] !== Byte.carriageReturn) return '\n';
  return bytes[first + 1] === Byte.lineFeed ? '\r\n' : '\r';
}

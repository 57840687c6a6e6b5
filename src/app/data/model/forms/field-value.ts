/** Converts between a field's text and its value, and changes values inside aggregates. */
import { integer, isAggregate, isKind, reference, type Value } from '../../../../dataset/value.ts';
import type { FieldType, ScalarKind } from './field-type.ts';

/** The way to a value inside another: an index for each aggregate on the way. Type wrappers are passed through. */
export type ValuePath = readonly number[];

const INTEGER = /^[+-]?\d+$/;
const REAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Text that is no value of the kind is kept as a string, so that it is saved, and validation says what is wrong. */
export function valueOfText(kind: ScalarKind, text: string): Value {
  if (text === '') return null;
  const token = text.trim();
  if (kind === 'string') return text;
  if (kind === 'binary') return /^[01]+$/.test(token) ? { kind: 'binary', bits: token } : text;
  const number = Number(token);
  if (!REAL.test(token) || !Number.isFinite(number)) return text;
  if (kind === 'real' || !INTEGER.test(token)) return number;
  return Number.isSafeInteger(number) ? integer(number) : { ...integer(number), digits: BigInt(token).toString() };
}

export function textOfValue(value: Value): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  if (isKind(value, 'integer')) return value.digits ?? String(value.value);
  return isKind(value, 'binary') ? value.bits : '';
}

/** Whether the type's editor can show the value. Another value is shown as it stands in the file, and can be cleared. */
export function isEditableAs(type: FieldType, value: Value): boolean {
  if (value === null) return true;
  switch (type.kind) {
    case 'string':
    case 'integer':
    case 'real':
    case 'number':
    case 'binary':
      return typeof value !== 'object' || isKind(value, 'integer') || isKind(value, 'binary');
    case 'logical':
      return isKind(value, 'enumeration') && ['T', 'F', ...(type.unknown ? ['U'] : [])].includes(value.item);
    case 'enumeration':
      return isKind(value, 'enumeration') && type.items.some((item) => item.toUpperCase() === value.item);
    case 'reference':
      return isKind(value, 'reference');
    case 'select':
      if (isKind(value, 'reference')) return type.reference !== undefined;
      return isKind(value, 'typed') && type.choices.some(({ name }) => name.toUpperCase() === value.type);
    case 'aggregate':
      return isAggregate(value);
    case 'closed':
      return false;
  }
}

/** An index just past the end of an aggregate, or into an unset one, adds a member. */
export function withValueAt(whole: Value, [index, ...rest]: ValuePath, value: Value): Value {
  if (index === undefined) return value;
  if (isKind(whole, 'typed')) return { ...whole, value: withValueAt(whole.value, [index, ...rest], value) };
  const members = isAggregate(whole) ? whole : [];
  return members.toSpliced(index, 1, withValueAt(members[index] ?? null, rest, value));
}

export function withMemberMoved(members: readonly Value[], from: number, to: number): Value[] {
  return members.toSpliced(from, 1).toSpliced(to, 0, members[from]!);
}

/** The entities that `withReferenceTo` takes for this type. In a nested aggregate the place would be a guess. */
export function linkableEntitiesOf(type: FieldType): string[] {
  const single = type.kind === 'aggregate' ? type.member : type;
  if (single.kind === 'select') return single.reference?.entities ?? [];
  return single.kind === 'reference' ? single.entities : [];
}

/** Replaces a single value. In an aggregate it fills the first unset member, or else adds one. */
export function withReferenceTo(type: FieldType, value: Value, id: number): Value {
  if (type.kind !== 'aggregate') return reference(id);
  const members = isAggregate(value) ? value : [];
  return withValueAt(members, [nextMemberIndex(members)], reference(id));
}

export function nextMemberIndex(members: readonly Value[]): number {
  return members.includes(null) ? members.indexOf(null) : members.length;
}

/** References to the instance leave their lists, sets and bags. A single one, or a member of an array, becomes unset. */
export function withoutReferencesTo(id: number, type: FieldType | undefined, value: Value): Value {
  const goes = (member: Value): boolean => isKind(member, 'reference') && member.id === id;
  if (isAggregate(value)) {
    const aggregate = type?.kind === 'aggregate' ? type : undefined;
    const members = aggregate?.indexed ? value : value.filter((member) => !goes(member));
    return members.map((member) => withoutReferencesTo(id, aggregate?.member, member));
  }
  if (isKind(value, 'typed')) {
    const choices = type?.kind === 'select' ? type.choices : [];
    const chosen = choices.find(({ name }) => name.toUpperCase() === value.type);
    return { ...value, value: withoutReferencesTo(id, chosen?.type, value.value) };
  }
  return goes(value) ? null : value;
}

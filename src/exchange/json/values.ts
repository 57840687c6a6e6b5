/** Values in JSON, both ways. See docs/exchange.md. */
import { DERIVED, enumeration, integer, isAggregate, reference, typed, type Value } from '../../dataset/value.ts';
import type { Type } from '../../express/model.ts';
import { aggregateOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { asRealIfDue, simpleNameOf, wrappedTypeOf } from '../expected-type.ts';
import { ReadFault, nestingFault } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import { formatInteger, integerOf, realOf, shortestDigits } from '../numbers.ts';
import { requiredMemberOf, type JsonNode, type JsonOf } from './syntax.ts';

/** What would not be one token in Part 21 is refused here, so that every dataset can be written in both formats. */
const TOKENS = {
  name: { pattern: /^!?[A-Za-z_]\w*$/, rule: 'a name of letters, digits and underscores' },
  item: { pattern: /^[A-Za-z_]\w*$/, rule: 'a name of letters, digits and underscores' },
  bits: { pattern: /^[01]*$/, rule: 'zeros and ones' },
  verbatim: {
    pattern: /^(?:@\d{1,16}|[@#]!?[A-Za-z_]\w*|<[^\0- <>]*>)$/,
    rule: 'like @12, #NAME, @NAME or <resource>',
  },
};

export function valueToJson(given: Value, type?: Type, view?: SchemaView): string {
  const value = asRealIfDue(given, type);
  if (value === null || typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number') return realToJson(value, type);
  if (isAggregate(value)) {
    const memberType = aggregateOf(type)?.element;
    return `[${value.map((member) => valueToJson(member, memberType, view)).join(', ')}]`;
  }
  switch (value.kind) {
    case 'reference':
      return `{ "ref": ${value.id} }`;
    case 'integer':
      return formatInteger(value);
    case 'enumeration':
      if ((value.item === 'T' || value.item === 'F') && isTruthType(type)) return `${value.item === 'T'}`;
      return `{ "enum": "${value.item.toLowerCase()}" }`;
    case 'typed': {
      const declared = view?.typeNamed(value.type);
      const name = declared ? view!.nameOf(declared) : value.type.toLowerCase();
      return `{ "type": "${name}", "value": ${valueToJson(value.value, wrappedTypeOf(view, name), view)} }`;
    }
    case 'binary':
      return `{ "binary": "${value.bits}" }`;
    case 'derived':
      return '{ "derived": true }';
    case 'verbatim':
      return `{ "verbatim": ${JSON.stringify(value.text)} }`;
  }
}

/** Where an INTEGER is due, `3.0` reads as 3, so a REAL that stands there by mistake needs a mark to survive. */
function realToJson(real: number, type: Type | undefined): string {
  const text = shortestDigits(real).replace(/^-?\d+$/, '$&.0');
  return isIntegerIfDue(real, type) ? `{ "real": ${text} }` : text;
}

/** Many programs that write JSON do not tell 3 from 3.0, so the type decides where it can. */
function numberFromJson({ text, offset }: JsonOf<'number'>, type: Type | undefined): Value {
  if (!/[.eE]/.test(text)) return asRealIfDue(integerOf(text), type);
  const real = realOf(text, offset);
  return isIntegerIfDue(real, type) ? integer(real || 0) : real;
}

function isIntegerIfDue(real: number, type: Type | undefined): boolean {
  return Number.isSafeInteger(real) && simpleNameOf(type) === 'INTEGER';
}

function isTruthType(type: Type | undefined): boolean {
  const name = simpleNameOf(type);
  return name === 'BOOLEAN' || name === 'LOGICAL';
}

/** Throws a `ReadFault` if the node is no value. Whether the value fits the type is for validation to say. */
export function valueFromJson(node: JsonNode, type?: Type, view?: SchemaView, depth = 0): Value {
  if (depth > LIMITS.nesting) throw nestingFault(node.offset);
  switch (node.kind) {
    case 'null':
      return null;
    case 'boolean':
      return enumeration(node.value ? 'T' : 'F');
    case 'string':
      return node.value;
    case 'number':
      return numberFromJson(node, type);
    case 'array': {
      const memberType = aggregateOf(type)?.element;
      return node.items.map((item) => valueFromJson(item, memberType, view, depth + 1));
    }
    case 'object':
      return taggedValue(node, view, depth);
  }
}

function taggedValue(node: JsonOf<'object'>, view: SchemaView | undefined, depth: number): Value {
  const token = (key: string, kind: keyof typeof TOKENS): string =>
    tokenOf(requiredMemberOf(node, key, 'string'), kind);
  switch ([...node.members.keys()].sort().join()) {
    case 'ref':
      return reference(idOf(requiredMemberOf(node, 'ref', 'number')));
    case 'enum':
      return enumeration(token('enum', 'item'));
    case 'type,value': {
      const name = token('type', 'name');
      return typed(name, valueFromJson(node.members.get('value')!, wrappedTypeOf(view, name), view, depth + 1));
    }
    case 'real': {
      const { text, offset } = requiredMemberOf(node, 'real', 'number');
      return realOf(text, offset);
    }
    case 'binary':
      return { kind: 'binary', bits: token('binary', 'bits') };
    case 'verbatim':
      return { kind: 'verbatim', text: token('verbatim', 'verbatim') };
    case 'derived':
      if (requiredMemberOf(node, 'derived', 'boolean').value) return DERIVED;
  }
  throw new ReadFault(
    node.offset,
    'this object is no value. It must have "ref", "enum", "type" and "value", or "binary"',
  );
}

export function tokenOf({ value, offset }: JsonOf<'string'>, kind: keyof typeof TOKENS): string {
  if (TOKENS[kind].pattern.test(value)) return value;
  throw new ReadFault(offset, `${JSON.stringify(value.slice(0, 40))} must be ${TOKENS[kind].rule}`);
}

export function idOf({ text, offset }: JsonOf<'number'>): number {
  const id = Number(text);
  if (Number.isSafeInteger(id) && !text.startsWith('-')) return id;
  throw new ReadFault(offset, `an id must be a whole number from 0 to ${Number.MAX_SAFE_INTEGER}`);
}

import type {
  AggregateType,
  DefinedType,
  EnumerationType,
  NamedType,
  SelectType,
  SimpleTypeName,
  Type,
} from '../model.ts';
import type { Cursor } from './cursor.ts';
import { simpleExpression } from './expression.ts';

/** parameter_type = generalized_types | named_types | simple_types */
export function parameterType(cursor: Cursor): Type {
  const { text, start } = cursor.token;
  switch (text) {
    case 'ARRAY':
    case 'BAG':
    case 'LIST':
    case 'SET':
    case 'AGGREGATE':
      return aggregationType(cursor, text);
    case 'GENERIC':
    case 'GENERIC_ENTITY':
      cursor.take();
      return { kind: 'generic', entityOnly: text !== 'GENERIC', label: typeLabel(cursor), start, end: cursor.end };
    case 'BINARY':
    case 'BOOLEAN':
    case 'INTEGER':
    case 'LOGICAL':
    case 'NUMBER':
    case 'REAL':
    case 'STRING':
      return simpleType(cursor, text);
    default:
      return { kind: 'named', reference: cursor.reference('a type'), start, end: cursor.end };
  }
}

/** simple_types, with width_spec = '(' width ')' [ FIXED ] and precision_spec */
function simpleType(cursor: Cursor, name: SimpleTypeName): Type {
  const { start } = cursor.take();
  const hasLength = name === 'STRING' || name === 'BINARY';
  const width = (hasLength || name === 'REAL') && cursor.accept('(') ? simpleExpression(cursor) : undefined;
  if (width) cursor.expect(')');
  const fixed = hasLength && width !== undefined && cursor.accept('FIXED');
  return { kind: 'simple', name, width, fixed, start, end: cursor.end };
}

/**
 * ( ARRAY | BAG | LIST | SET ) [ bound_spec ] OF [ OPTIONAL ] [ UNIQUE ] type | AGGREGATE [ ':' type_label ] OF type
 */
function aggregationType(cursor: Cursor, aggregation: AggregateType['aggregation']): Type {
  cursor.enter();
  const { start } = cursor.take();
  const label = aggregation === 'AGGREGATE' ? typeLabel(cursor) : undefined;
  const bounds = aggregation !== 'AGGREGATE' && cursor.at('[') ? boundSpec(cursor) : undefined;
  cursor.expect('OF');
  const optional = aggregation === 'ARRAY' && cursor.accept('OPTIONAL');
  const unique = (aggregation === 'ARRAY' || aggregation === 'LIST') && cursor.accept('UNIQUE');
  const element = parameterType(cursor);
  cursor.leave();
  return { kind: 'aggregate', aggregation, bounds, optional, unique, label, element, start, end: cursor.end };
}

/** bound_spec = '[' bound_1 ':' bound_2 ']' */
function boundSpec(cursor: Cursor): AggregateType['bounds'] {
  cursor.expect('[');
  const lower = simpleExpression(cursor);
  cursor.expect(':');
  const upper = simpleExpression(cursor);
  cursor.expect(']');
  return { lower, upper };
}

function typeLabel(cursor: Cursor): string | undefined {
  return cursor.accept(':') ? cursor.name('a type label').text : undefined;
}

/** underlying_type = concrete_types | enumeration_type | select_type */
export function underlyingType(cursor: Cursor, owner: DefinedType): DefinedType['underlying'] {
  const { start } = cursor.token;
  const extensible = cursor.accept('EXTENSIBLE');
  const genericEntity = extensible && cursor.accept('GENERIC_ENTITY');
  if (cursor.accept('SELECT')) return { ...selectType(cursor, extensible), genericEntity, start, end: cursor.end };
  if (genericEntity) cursor.fail('SELECT');
  if (cursor.accept('ENUMERATION')) return { ...enumerationType(cursor, extensible, owner), start, end: cursor.end };
  return extensible ? cursor.fail('SELECT or ENUMERATION') : parameterType(cursor);
}

/** select_type = … SELECT [ select_list | BASED_ON type_ref [ WITH select_list ] ] */
function selectType(cursor: Cursor, extensible: boolean): Omit<SelectType, 'genericEntity' | 'start' | 'end'> {
  const basedOn = cursor.accept('BASED_ON') ? cursor.reference<DefinedType>('a select name') : undefined;
  const hasList = basedOn ? cursor.accept('WITH') : cursor.at('(') || (!extensible && !cursor.at(';'));
  const members = hasList ? cursor.bracketedList(() => cursor.reference<NamedType>('an entity or type name')) : [];
  return { kind: 'select', extensible, basedOn, members };
}

/** enumeration_type = … ENUMERATION [ OF enumeration_items | BASED_ON type_ref [ WITH enumeration_items ] ] */
function enumerationType(
  cursor: Cursor,
  extensible: boolean,
  owner: DefinedType,
): Omit<EnumerationType, 'start' | 'end'> {
  const basedOn = cursor.accept('BASED_ON') ? cursor.reference<DefinedType>('an enumeration name') : undefined;
  const hasList = cursor.accept(basedOn ? 'WITH' : 'OF');
  if (!hasList && !basedOn && !extensible && !cursor.at(';')) cursor.fail('OF');
  const names = hasList ? cursor.bracketedList(() => cursor.named('an enumeration item')) : [];
  return { kind: 'enumeration', extensible, basedOn, items: names.map((named) => ({ kind: 'item', ...named, owner })) };
}

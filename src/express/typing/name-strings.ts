/** The strings by which rules name types and attributes: `'SCHEMA.TYPE'` and `'SCHEMA.ENTITY.ATTRIBUTE'`. */
import { remember } from '../../collections/maps.ts';
import { sameName } from '../../text/names.ts';
import { closestName } from '../../text/suggestion.ts';
import { constantString } from '../constant-string.ts';
import { importClosureOf } from '../implicit-interfaces.ts';
import type { Attribute, Entity, Expression, NamedType, Schema } from '../model.ts';
import { findAttribute } from '../resolver/attributes.ts';
import { viewOf } from '../view.ts';
import { mayEqual } from './compatibility.ts';
import { misspeltTypeIn } from './misspelling.ts';
import { quoted, stated, type TypeCheck, type TypedExpression } from './type-check.ts';
import {
  alternativesOf,
  ANY,
  elementOf,
  mayBe,
  unionOf,
  valueTypeNamed,
  valueTypeOf,
  type ValueType,
} from './value-type.ts';

/** TYPEOF gives these without a schema's name (15.25). */
const BUILT_IN_TYPES = 'ARRAY BAG BINARY BOOLEAN INTEGER LIST LOGICAL NUMBER REAL SET STRING'.split(' ');

const TYPE_NAME = /^[a-z]\w*\.[a-z]\w*$/i;
const ROLE_NAME = /^[a-z]\w*\.[a-z]\w*\.[a-z]\w*$/i;

/** What a string names. `fault` says why it names nothing, and is left out where that cannot be told. */
interface NameReading {
  type?: NamedType;
  attribute?: Attribute;
  fault?: string;
  /** The string that was probably meant. */
  meant?: string;
}

/** Checks a string wherever it stands, if it starts with the name of its own schema. It may be on its way to TYPEOF. */
export function checkNameInString(expression: Expression, value: string, check: TypeCheck): void {
  const { key } = check.schema;
  if (value[key.length] !== '.' || value.endsWith('_') || !(TYPE_NAME.test(value) || ROLE_NAME.test(value))) return;
  const reading = readName(value, check);
  if (reading.meant && sameName(value.slice(0, key.length), key)) report(expression, value, reading, check);
}

/** Checks the strings in `strings` if `names` is the result of TYPEOF or ROLESOF. */
export function checkComparedNames(strings: TypedExpression, names: TypedExpression, check: TypeCheck): void {
  if (names.type.kind !== 'aggregate' || !names.type.holds) return;
  const { holds, subject } = names.type;
  const { expression } = strings;
  for (const string of expression.kind === 'aggregate' ? expression.elements.map(({ value }) => value) : [expression]) {
    const value = constantString(string);
    if (value === undefined) continue;
    const reading = holds === 'type names' ? readTypeName(value, check) : readRoleName(value, check);
    report(string, value, reading, check);
    if (subject?.kind !== 'entity' || !subject.entity || reading.type?.kind !== 'entity') continue;
    if (!check.graph.areConnected(subject.entity, reading.type)) {
      check.report(
        string,
        `'${value}' is never in ${quoted(names.expression)}, since no ${subject.entity.name} is one`,
      );
    }
  }
}

/** Checks the role that USEDIN is given, and returns the type of the instances that it finds. */
export function usersThrough(used: TypedExpression, role: Expression, check: TypeCheck): ValueType {
  const value = constantString(role);
  if (!value) return ANY;
  const reading = readRoleName(value, check);
  const { type, attribute } = reading;
  report(role, value, reading, check);
  if (!type || !attribute) return ANY;
  const held = valueTypeOf(attribute.type);
  if (mayBe(used.type, 'entity') && !mayEqual(used.type, withinAggregates(held), check.graph)) {
    check.report(role, `${stated(used)}, to which ${type.name}.${attribute.name} never refers`);
  }
  return valueTypeNamed(type);
}

/** A value of the type, or an element of it at any depth. */
function withinAggregates(type: ValueType): ValueType {
  const reached = new Set(alternativesOf(type));
  for (const member of reached) {
    if (member.kind === 'aggregate') for (const inner of alternativesOf(elementOf(member))) reached.add(inner);
  }
  return unionOf([...reached]);
}

function report(expression: Expression, value: string, { fault, meant }: NameReading, check: TypeCheck): void {
  if (fault === undefined) return;
  const string = meant === undefined ? undefined : `'${meant.toUpperCase()}'`;
  check.report(expression, `'${value}' ${fault}${string ? `. Did you mean ${string}?` : ''}`, string);
}

function readTypeName(value: string, check: TypeCheck): NameReading {
  if (TYPE_NAME.test(value)) return readName(value, check);
  if (BUILT_IN_TYPES.includes(value.toUpperCase())) return {};
  const name = value.split('.').at(-1)!.trim();
  const type = namedTypeIn(check.schema, name) ?? misspeltTypeIn(check.schema, name);
  const meant = type ? `${type.schema.name}.${type.name}` : closestName(value, BUILT_IN_TYPES);
  return { fault: "is never in TYPEOF, which names a type as 'SCHEMA.TYPE'", meant };
}

function readRoleName(value: string, check: TypeCheck): NameReading {
  if (!ROLE_NAME.test(value)) {
    const parts = value.split('.');
    const entity = parts.length === 2 ? namedTypeIn(check.schema, parts[0]!) : undefined;
    return {
      fault: "is no role, which is written 'SCHEMA.ENTITY.ATTRIBUTE'",
      meant: entity && `${entity.schema.name}.${value}`,
    };
  }
  const reading = readName(value, check);
  const origin = reading.attribute?.origin;
  if (!origin || origin.kind === 'explicit') return reading;
  return {
    fault: `is ${origin.kind === 'derived' ? 'a derived' : 'an inverse'} attribute, but only an explicit one is a role`,
  };
}

const readings = new WeakMap<TypeCheck, Map<string, NameReading>>();

/** A long form has thousands of these strings, and most of them recur. */
function readName(value: string, check: TypeCheck): NameReading {
  const known = remember(readings, check, () => new Map<string, NameReading>());
  return remember(known, value, () => lookUpName(value, check));
}

function lookUpName(value: string, check: TypeCheck): NameReading {
  const [schemaName, typeName, attributeName] = value.split('.') as [string, string, string?];
  const spelt = (schema: string, type: string): string => [schema, type, attributeName].filter(Boolean).join('.');
  const schema = check.compilation.schemaNamed(schemaName);
  const type = schema && interfacedTypeIn(schema, typeName);
  if (type) return attributeName ? readAttribute(type, attributeName, `${schemaName}.${typeName}`, check) : { type };

  const fault = schema ? `names no type of ${schema.name}` : `names the schema ${schemaName}, which is not imported`;
  const home = importClosureOf(check.schema).find((imported) => namedTypeIn(imported, typeName)?.schema === imported);
  // A schema that is missing, or bundled only in part, may interface another schema's type under its own name.
  const isCertain = home === check.schema || !(schema ? check.isPartial(schema) : check.lacksImports);
  if (home) return isCertain ? { fault, meant: spelt(home.name, typeName) } : {};
  if (!schema) return {};
  const meant = misspeltTypeIn(schema, typeName);
  if (meant) return { fault, meant: spelt(schemaName, meant.name) };
  // A schema that imports nothing may be a long form, whose rules still name the types that were pruned from it.
  return isCertain && schema.interfaces.length > 0 ? { fault } : {};
}

function readAttribute(type: NamedType, name: string, prefix: string, check: TypeCheck): NameReading {
  if (type.kind !== 'entity') return { fault: `names an attribute of ${type.name}, which is no entity` };
  const attribute = findAttribute(type, name.toLowerCase());
  if (attribute) return { type, attribute };
  if (check.graph.isIncomplete(type)) return {};
  const closest = closestName(name, attributeNamesOf(type));
  return { fault: `names no attribute of ${type.name}`, meant: closest && `${prefix}.${closest}` };
}

function attributeNamesOf({ lineage }: Entity): string[] {
  return lineage.flatMap(({ attributes }) => attributes.map(({ name }) => name));
}

/** A schema also names the types that it interfaces implicitly, so those of all its imports are accepted. */
function interfacedTypeIn(schema: Schema, name: string): NamedType | undefined {
  const visible = namedTypeIn(schema, name);
  if (visible || !importClosureOf(schema).some((imported) => namedTypeIn(imported, name))) return visible;
  const declaration = viewOf(schema).declarationNamed(name);
  return declaration?.kind === 'entity' || declaration?.kind === 'type' ? declaration : undefined;
}

function namedTypeIn({ scope }: Schema, name: string): NamedType | undefined {
  const declaration = scope.get(name.toLowerCase())?.declaration;
  return declaration?.kind === 'entity' || declaration?.kind === 'type' ? declaration : undefined;
}

/** Where names stand in the text, and what each of them means. */
import type { Source, Span } from '../../text/source.ts';
import type { Compilation } from '../compile.ts';
import { append } from '../../collections/maps.ts';
import type { Attribute, Declaration, Expression, Schema } from '../model.ts';
import { walkDeclaration, type ReferenceTarget } from '../references.ts';
import { viewOf } from '../view.ts';
import { namesInStrings } from './rule-strings.ts';

/** What a name in the text can refer to: a schema, a declaration, an attribute, a variable or an enumeration item. */
export type Meaning = Schema | ReferenceTarget;

export interface Occurrence extends Span {
  role: 'declaration' | 'reference' | 'string';
  /** More than one for an attribute that is reached through a select or GENERIC, where only the instance can tell. */
  meanings: readonly Meaning[];
  schema: Schema;
  /** The declaration of the schema in which it stands. */
  within: Declaration | undefined;
  /** The stretches that spell the name, where `+` cuts a string in the middle of it. */
  pieces?: Span[];
}

export function schemaAt(compilation: Compilation, source: Source, offset: number): Schema | undefined {
  return compilation.schemas.findLast((schema) => schema.source === source && schema.start <= offset);
}

export function declarationAt(schema: Schema, offset: number): Declaration | undefined {
  return schema.declarations.find(({ start, end }) => start <= offset && offset <= end);
}

/** The name that the offset is in or touches. */
export function occurrenceAt(compilation: Compilation, source: Source, offset: number): Occurrence | undefined {
  const schema = schemaAt(compilation, source, offset);
  if (!schema) return undefined;
  const declaration = declarationAt(schema, offset);
  const occurrences = declaration ? occurrencesIn(declaration, compilation) : occurrencesInHead(schema);
  return occurrences.find(({ start, end }) => start <= offset && offset <= end);
}

/**
 * The declaration and all uses of a name, in text order. Uses under an alias, and attributes that may be this one, are
 * included.
 */
export function occurrencesOf(compilation: Compilation, meaning: Meaning): Occurrence[] {
  const isOfIt = ({ meanings }: Occurrence): boolean => meanings.includes(meaning);
  return compilation.schemas.flatMap((schema) => [
    ...occurrencesInHead(schema).filter(isOfIt),
    ...schema.declarations.flatMap((declaration) => occurrencesIn(declaration, compilation).filter(isOfIt)),
  ]);
}

/**
 * The schema whose text declares the name. For a variable that is `usedIn`, since variables have no link to their
 * schema.
 */
export function homeOf(meaning: Meaning, usedIn: Schema): Schema {
  if (meaning.kind === 'schema') return meaning;
  if (meaning.kind === 'variable') return usedIn;
  return 'owner' in meaning ? meaning.owner.schema : meaning.schema;
}

/** The declaration that gave the attribute its name: the original one, or the nearest redeclaration with RENAMED. */
export function namerOf(attribute: Attribute): Attribute {
  const inherited = attribute.redeclares?.renamed === false ? attribute.redeclares.attribute.target : undefined;
  return inherited ? namerOf(inherited) : attribute;
}

function occurrencesInHead(schema: Schema): Occurrence[] {
  const found: Occurrence[] = [];
  const add = (role: Occurrence['role'], { start, end }: Span, meaning: Meaning | undefined): void => {
    if (meaning) found.push({ role, start, end, meanings: [meaning], schema, within: undefined });
  };
  add('declaration', schema.nameSpan, schema);
  for (const specification of schema.interfaces) {
    add('reference', specification.schema, specification.schema.target);
    for (const { reference, alias } of specification.items ?? []) {
      add('reference', reference, reference.target);
      if (alias) add('reference', alias, reference.target);
    }
  }
  return found;
}

function occurrencesIn(within: Declaration, compilation: Compilation): Occurrence[] {
  const { schema } = within;
  // By offset, since the walk visits the type in `a, b : T` twice.
  const found = new Map<number, Occurrence>();
  const add = (role: Occurrence['role'], { start, end }: Span, meanings: readonly Meaning[], pieces?: Span[]): void => {
    const named = meanings.map((meaning) => ('redeclares' in meaning ? namerOf(meaning) : meaning));
    if (named.length > 0) found.set(start, { role, start, end, meanings: named, schema, within, pieces });
  };
  const expressions: Expression[] = [];

  for (const declared of namesDeclaredBy(within)) add('declaration', declared.nameSpan, [declared]);
  walkDeclaration(within, {
    variable: (variable) => add('declaration', variable.nameSpan, [variable]),
    reference: (reference) => reference.target && add('reference', reference, [reference.target]),
    expression(expression) {
      expressions.push(expression);
      if (expression.kind !== 'attribute' || expression.reference.target) return;
      add('reference', expression.reference, attributesNamed(schema, expression.reference.key));
    },
  });
  for (const { meaning, pieces } of namesInStrings(expressions, schema, compilation)) {
    add('string', { start: pieces[0]!.start, end: pieces.at(-1)!.end }, [meaning], pieces);
  }
  return [...found.values()].sort((a, b) => a.start - b.start);
}

function namesDeclaredBy(declaration: Declaration): ReferenceTarget[] {
  if (declaration.kind === 'entity') return [declaration, ...declaration.attributes];
  if (declaration.kind === 'type' && declaration.underlying.kind === 'enumeration') {
    return [declaration, ...declaration.underlying.items];
  }
  return [declaration, ...('body' in declaration ? declaration.declarations.flatMap(namesDeclaredBy) : [])];
}

const attributesBySchema = new WeakMap<Schema, Map<string, Attribute[]>>();

function attributesNamed(schema: Schema, key: string): readonly Attribute[] {
  let byKey = attributesBySchema.get(schema);
  if (!byKey) {
    attributesBySchema.set(schema, (byKey = new Map()));
    for (const attribute of viewOf(schema).entities.flatMap((entity) => entity.attributes)) {
      if (namerOf(attribute) === attribute) append(byKey, attribute.key, attribute);
    }
  }
  return byKey.get(key) ?? [];
}

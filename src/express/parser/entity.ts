import type {
  Attribute,
  AttributeReference,
  DerivedAttribute,
  DomainRule,
  Entity,
  ExplicitAttribute,
  InverseAttribute,
  Named,
  Reference,
  Schema,
  SubtypeConstraint,
  SupertypeExpression,
  Type,
  UniqueRule,
} from '../model.ts';
import type { Cursor } from './cursor.ts';
import { expression } from './expression.ts';
import { parameterType } from './type.ts';

const CLAUSES: ReadonlySet<string> = new Set(['DERIVE', 'INVERSE', 'UNIQUE', 'WHERE']);
const NOTHING: ReadonlySet<string> = new Set();

/** entity_decl = ENTITY entity_id subsuper ';' entity_body END_ENTITY ';' */
export function entityDecl(cursor: Cursor, schema: Schema): Entity {
  const { name, key, nameSpan, start, end } = cursor.named('an entity name');
  const entity: Entity = {
    kind: 'entity',
    name,
    key,
    nameSpan,
    start,
    end,
    schema,
    description: undefined,
    abstract: undefined,
    supertypeOf: undefined,
    subtypeOf: [],
    attributes: [],
    uniqueRules: [],
    whereRules: [],
    supertypes: [],
    lineage: [],
  };
  cursor.attempt(() => subsuper(cursor, entity));
  entityBody(cursor, entity);
  cursor.close('END_ENTITY');
  return entity;
}

/** subsuper = [ ABSTRACT [ SUPERTYPE ] ] [ SUPERTYPE OF '(' supertype_expression ')' ] [ SUBTYPE OF '(' … ')' ] */
function subsuper(cursor: Cursor, entity: Entity): void {
  if (cursor.accept('ABSTRACT')) entity.abstract = cursor.at('SUPERTYPE') ? 'supertype' : 'entity';
  if (cursor.accept('SUPERTYPE') && (cursor.at('OF') || !entity.abstract)) {
    cursor.expect('OF');
    cursor.expect('(');
    entity.supertypeOf = supertypeExpression(cursor);
    cursor.expect(')');
  }
  if (cursor.accept('SUBTYPE')) {
    cursor.expect('OF');
    entity.subtypeOf = entityRefs(cursor);
  }
  cursor.semicolon();
}

export function entityRefs(cursor: Cursor): Reference<Entity>[] {
  return cursor.bracketedList(() => cursor.reference('an entity name'));
}

/** supertype_expression = supertype_factor { ANDOR supertype_factor }, supertype_factor = term { AND term } */
function supertypeExpression(cursor: Cursor): SupertypeExpression {
  const joined = (kind: 'and' | 'andor', operand: () => SupertypeExpression): SupertypeExpression => {
    const operands = [operand()];
    while (cursor.accept(kind.toUpperCase())) operands.push(operand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  };
  cursor.enter();
  const parsed = joined('andor', () => joined('and', () => supertypeTerm(cursor)));
  cursor.leave();
  return parsed;
}

/** supertype_term = entity_ref | one_of | '(' supertype_expression ')' */
function supertypeTerm(cursor: Cursor): SupertypeExpression {
  if (cursor.accept('ONEOF'))
    return { kind: 'oneof', operands: cursor.bracketedList(() => supertypeExpression(cursor)) };
  if (!cursor.accept('(')) return { kind: 'subtype', reference: cursor.reference('an entity name') };
  const inner = supertypeExpression(cursor);
  cursor.expect(')');
  return inner;
}

/** entity_body = { explicit_attr } [ derive_clause ] [ inverse_clause ] [ unique_clause ] [ where_clause ] */
function entityBody(cursor: Cursor, entity: Entity): void {
  cursor.until(CLAUSES, () => explicitAttr(cursor, entity));
  while (CLAUSES.has(cursor.token.text)) {
    clause(cursor, 'DERIVE', 'an attribute', () => derivedAttr(cursor, entity));
    clause(cursor, 'INVERSE', 'an attribute', () => inverseAttr(cursor, entity));
    clause(cursor, 'UNIQUE', 'a rule', () => entity.uniqueRules.push(uniqueRule(cursor)));
    entity.whereRules.push(...whereClause(cursor));
    if (!CLAUSES.has(cursor.token.text)) return;
    cursor.report(cursor.token, 'The clauses of an entity come once each, in the order DERIVE, INVERSE, UNIQUE, WHERE');
  }
}

/** [ keyword item { item } ] */
function clause(cursor: Cursor, keyword: string, what: string, item: () => void): void {
  if (!cursor.accept(keyword)) return;
  const first = cursor.token;
  cursor.until(CLAUSES, item);
  if (cursor.token === first) cursor.reportExpected(what);
}

type AttributeDecl = Named & Pick<Attribute, 'redeclares'>;
type Particulars =
  | Pick<ExplicitAttribute, 'kind' | 'optional'>
  | Pick<DerivedAttribute, 'kind' | 'value'>
  | Pick<InverseAttribute, 'kind' | 'for'>;

function declare(cursor: Cursor, owner: Entity, head: AttributeDecl, type: Type, particulars: Particulars): void {
  const { name, key, nameSpan, redeclares, start } = head;
  const common = { name, key, nameSpan, redeclares, start, end: cursor.end, type, owner, description: undefined };
  const attribute = Object.assign(common, particulars) as Attribute;
  attribute.origin = attribute;
  owner.attributes.push(attribute);
}

/** attribute_decl = attribute_id | SELF '\' entity_ref '.' attribute_ref [ RENAMED attribute_id ] */
function attributeDecl(cursor: Cursor): AttributeDecl {
  const { start } = cursor.token;
  const original = cursor.at('SELF') ? qualifiedAttribute(cursor) : undefined;
  const renamed = original !== undefined && cursor.accept('RENAMED');
  const name = original && !renamed ? original.attribute : cursor.name('an attribute name');
  const nameSpan = { start: name.start, end: name.end };
  const redeclares = original && { entity: original.entity, attribute: original.attribute, renamed };
  return { name: name.text, key: name.key, nameSpan, start, end: cursor.end, redeclares };
}

/** qualified_attribute = SELF '\' entity_ref '.' attribute_ref */
function qualifiedAttribute(cursor: Cursor): { entity: Reference<Entity>; attribute: Reference<Attribute> } {
  cursor.expect('SELF');
  cursor.expect('\\');
  const entity = cursor.reference<Entity>('an entity name');
  cursor.expect('.');
  return { entity, attribute: cursor.reference('an attribute name') };
}

/** explicit_attr = attribute_decl { ',' attribute_decl } ':' [ OPTIONAL ] parameter_type ';' */
function explicitAttr(cursor: Cursor, entity: Entity): void {
  const { start } = cursor.token;
  const names = cursor.list(() => attributeDecl(cursor));
  cursor.expect(':');
  const optional = cursor.accept('OPTIONAL');
  const type = parameterType(cursor);
  cursor.semicolon();
  for (const name of names) {
    name.start = start;
    declare(cursor, entity, name, type, { kind: 'explicit', optional });
  }
}

/** derived_attr = attribute_decl ':' parameter_type ':=' expression ';' */
function derivedAttr(cursor: Cursor, entity: Entity): void {
  const name = attributeDecl(cursor);
  cursor.expect(':');
  const type = parameterType(cursor);
  cursor.expect(':=');
  declare(cursor, entity, name, type, { kind: 'derived', value: terminatedExpression(cursor) });
}

/**
 * inverse_attr = attribute_decl ':' [ ( SET | BAG ) [ bound_spec ] OF ] entity_ref FOR [ entity_ref '.' ] attribute_ref
 * ';'
 */
function inverseAttr(cursor: Cursor, owner: Entity): void {
  const name = attributeDecl(cursor);
  cursor.expect(':');
  const type = parameterType(cursor);
  cursor.expect('FOR');
  const entity = cursor.peek().text === '.' ? cursor.reference<Entity>('an entity name') : undefined;
  if (entity) cursor.take();
  const attribute = cursor.reference<Attribute>('an attribute name');
  cursor.semicolon();
  declare(cursor, owner, name, type, { kind: 'inverse', for: { entity, attribute } });
}

/** unique_rule = [ rule_label_id ':' ] referenced_attribute { ',' referenced_attribute } ';' */
function uniqueRule(cursor: Cursor): UniqueRule {
  const { start } = cursor.token;
  const label = ruleLabel(cursor);
  const attributes = cursor.list<AttributeReference>(() =>
    cursor.at('SELF')
      ? qualifiedAttribute(cursor)
      : { entity: undefined, attribute: cursor.reference('an attribute name') },
  );
  cursor.semicolon();
  return { label, attributes, start, end: cursor.end };
}

/** where_clause = WHERE { [ rule_label_id ':' ] expression ';' } */
export function whereClause(cursor: Cursor): DomainRule[] {
  const rules: DomainRule[] = [];
  clause(cursor, 'WHERE', 'a rule', () => {
    const { start } = cursor.token;
    rules.push({ label: ruleLabel(cursor), expression: terminatedExpression(cursor), start, end: cursor.end });
  });
  return rules;
}

function ruleLabel(cursor: Cursor): string | undefined {
  if (cursor.peek().text !== ':') return undefined;
  const label = cursor.name('a rule label');
  cursor.take();
  return label.text;
}

/** expression ';', kept as `broken` after an error so that what it belongs to is not lost. */
export function terminatedExpression(cursor: Cursor): DomainRule['expression'] {
  const { start } = cursor.token;
  const parsed = cursor.attempt(() => {
    const value = expression(cursor);
    cursor.semicolon();
    return value;
  });
  return parsed ?? { kind: 'broken', start, end: Math.max(start, cursor.end) };
}

/**
 * subtype_constraint_decl = SUBTYPE_CONSTRAINT id FOR entity_ref ';' subtype_constraint_body END_SUBTYPE_CONSTRAINT ';'
 */
export function subtypeConstraintDecl(cursor: Cursor, schema: Schema): SubtypeConstraint {
  const named = cursor.named('a constraint name');
  cursor.expect('FOR');
  const constraint: SubtypeConstraint = {
    kind: 'constraint',
    ...named,
    schema,
    description: undefined,
    for: cursor.reference('an entity name'),
    abstract: false,
    totalOver: [],
    expression: undefined,
  };
  cursor.attempt(() => cursor.semicolon());
  cursor.until(NOTHING, () => subtypeConstraintPart(cursor, constraint));
  cursor.close('END_SUBTYPE_CONSTRAINT');
  return constraint;
}

/** subtype_constraint_body = [ ABSTRACT SUPERTYPE ';' ] [ total_over ] [ supertype_expression ';' ] */
function subtypeConstraintPart(cursor: Cursor, constraint: SubtypeConstraint): void {
  if (cursor.accept('ABSTRACT')) {
    cursor.expect('SUPERTYPE');
    constraint.abstract = true;
  } else if (constraint.totalOver.length === 0 && cursor.accept('TOTAL_OVER')) {
    constraint.totalOver = entityRefs(cursor);
  } else {
    if (constraint.expression) cursor.fail('END_SUBTYPE_CONSTRAINT');
    constraint.expression = supertypeExpression(cursor);
  }
  cursor.semicolon();
}

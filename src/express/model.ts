/**
 * The tree of an EXPRESS schema (ISO 10303-11:2004). The parser builds it; the resolver then fills in each
 * reference's `target` and the fields marked "resolved". A target stays undefined where a diagnostic says why, so
 * code that reads the tree must allow for that.
 */
import type { Source, Span } from '../text/source.ts';

/** A name as written, and the lower-case key by which it is compared. */
export interface Name extends Span {
  text: string;
  key: string;
}

export interface Reference<Target> extends Name {
  target: Target | undefined;
}

/** Something that declares a name. The span covers the whole declaration. */
export interface Named extends Span {
  name: string;
  key: string;
  nameSpan: Span;
}

export interface Described extends Named {
  /** The text of the remarks attached to the declaration. */
  description: string | undefined;
}

// Schemas

export interface Schema extends Described {
  kind: 'schema';
  source: Source;
  /** The `schema_version_id`, such as `{ iso standard 10303 part(1064) version(1) }`. */
  version: string | undefined;
  interfaces: InterfaceSpecification[];
  /** The schema's own declarations, in the order of the text. */
  declarations: Declaration[];
  /** Resolved: every name that the schema's text may use, by key. */
  scope: Map<string, Visible>;
}

export interface InterfaceSpecification extends Span {
  kind: 'use' | 'reference';
  schema: Reference<Schema>;
  /** Undefined when the whole schema is interfaced. */
  items: InterfacedItem[] | undefined;
}

export interface InterfacedItem {
  reference: Reference<Declaration>;
  alias: Name | undefined;
}

export interface Visible {
  declaration: Declaration;
  /** The name in this schema, which differs from the declaration's after `AS`. */
  name: string;
  by: 'declaration' | 'use' | 'reference';
}

// Declarations

export type Declaration = Entity | DefinedType | SubtypeConstraint | Constant | Algorithm;
export type NamedType = Entity | DefinedType;
export type Algorithm = FunctionDeclaration | ProcedureDeclaration | Rule;

interface InSchema extends Described {
  schema: Schema;
}

export interface Entity extends InSchema {
  kind: 'entity';
  /** `ABSTRACT SUPERTYPE`, or plain `ABSTRACT`. A subtype constraint can add to this: see `SchemaView.isAbstract`. */
  abstract: 'supertype' | 'entity' | undefined;
  supertypeOf: SupertypeExpression | undefined;
  subtypeOf: Reference<Entity>[];
  /** Its own attributes, redeclarations included, in the order of the text. */
  attributes: Attribute[];
  uniqueRules: UniqueRule[];
  whereRules: DomainRule[];
  /** Resolved: the direct supertypes, less any that is undefined or would close a cycle. */
  supertypes: Entity[];
  /** Resolved: all supertypes, depth first in SUBTYPE OF order and each once, then the entity itself. */
  lineage: Entity[];
}

export type SupertypeExpression =
  | { kind: 'subtype'; reference: Reference<Entity> }
  | { kind: 'oneof' | 'and' | 'andor'; operands: SupertypeExpression[] };

export type Attribute = ExplicitAttribute | DerivedAttribute | InverseAttribute;

/** `name` is the new name after RENAMED. In `a, b : T;` both attributes share one span and one type node. */
interface AttributeBase extends Described {
  owner: Entity;
  type: Type;
  /** `SELF\entity.attribute` */
  redeclares: { entity: Reference<Entity>; attribute: Reference<Attribute>; renamed: boolean } | undefined;
  /** Resolved: the first declaration, which is the attribute's identity. Itself unless it redeclares. */
  origin: Attribute;
}

export interface ExplicitAttribute extends AttributeBase {
  kind: 'explicit';
  optional: boolean;
}

export interface DerivedAttribute extends AttributeBase {
  kind: 'derived';
  value: Expression;
}

/** `type` is an entity, or a SET or BAG of one. */
export interface InverseAttribute extends AttributeBase {
  kind: 'inverse';
  for: AttributeReference;
}

/** `attribute`, `SELF\entity.attribute` in a UNIQUE rule, or `entity.attribute` after FOR. */
export interface AttributeReference {
  entity: Reference<Entity> | undefined;
  attribute: Reference<Attribute>;
}

export interface UniqueRule extends Span {
  label: string | undefined;
  attributes: AttributeReference[];
}

export interface DomainRule extends Span {
  label: string | undefined;
  expression: Expression;
}

export interface DefinedType extends InSchema {
  kind: 'type';
  underlying: Type | SelectType | EnumerationType;
  whereRules: DomainRule[];
}

export interface SubtypeConstraint extends InSchema {
  kind: 'constraint';
  for: Reference<Entity>;
  abstract: boolean;
  totalOver: Reference<Entity>[];
  expression: SupertypeExpression | undefined;
}

export interface Constant extends InSchema {
  kind: 'constant';
  type: Type;
  value: Expression;
}

interface AlgorithmBase extends InSchema {
  /** Nested declarations and local constants. */
  declarations: Declaration[];
  locals: Variable[];
  body: Statement[];
}

export interface FunctionDeclaration extends AlgorithmBase {
  kind: 'function';
  parameters: Variable[];
  returns: Type;
}

export interface ProcedureDeclaration extends AlgorithmBase {
  kind: 'procedure';
  parameters: Variable[];
}

export interface Rule extends AlgorithmBase {
  kind: 'rule';
  for: Reference<Entity>[];
  whereRules: DomainRule[];
}

export interface Variable extends Named {
  kind: 'variable';
  role: 'parameter' | 'var-parameter' | 'local' | 'query' | 'repeat' | 'alias';
  /** Declared for parameters and locals only. */
  type: Type | undefined;
  initial: Expression | undefined;
}

// Types

export type Type = SimpleType | NamedTypeReference | AggregateType | GenericType;

export type SimpleTypeName = 'BINARY' | 'BOOLEAN' | 'INTEGER' | 'LOGICAL' | 'NUMBER' | 'REAL' | 'STRING';

export interface SimpleType extends Span {
  kind: 'simple';
  name: SimpleTypeName;
  /** The width of a STRING or BINARY, or the precision of a REAL. */
  width: Expression | undefined;
  fixed: boolean;
}

export interface NamedTypeReference extends Span {
  kind: 'named';
  reference: Reference<NamedType>;
}

export interface AggregateType extends Span {
  kind: 'aggregate';
  aggregation: 'ARRAY' | 'BAG' | 'LIST' | 'SET' | 'AGGREGATE';
  bounds: { lower: Expression; upper: Expression } | undefined;
  optional: boolean;
  unique: boolean;
  label: string | undefined;
  element: Type;
}

export interface GenericType extends Span {
  kind: 'generic';
  entityOnly: boolean;
  label: string | undefined;
}

/** `members` holds only those written here; `SchemaView.membersOf` adds bases and extensions. */
export interface SelectType extends Span {
  kind: 'select';
  extensible: boolean;
  genericEntity: boolean;
  basedOn: Reference<DefinedType> | undefined;
  members: Reference<NamedType>[];
}

export interface EnumerationType extends Span {
  kind: 'enumeration';
  extensible: boolean;
  basedOn: Reference<DefinedType> | undefined;
  items: EnumerationItem[];
}

export interface EnumerationItem extends Named {
  kind: 'item';
  owner: DefinedType;
}

// Expressions

export type Logical = 'TRUE' | 'FALSE' | 'UNKNOWN';
export type UnaryOperator = '+' | '-' | 'NOT';
export type RelationalOperator = '<' | '>' | '<=' | '>=' | '<>' | '=' | ':<>:' | ':=:' | 'IN' | 'LIKE';
export type AdditiveOperator = '+' | '-' | 'OR' | 'XOR';
export type MultiplicativeOperator = '*' | '/' | 'DIV' | 'MOD' | 'AND' | '||';
export type BinaryOperator = RelationalOperator | AdditiveOperator | MultiplicativeOperator | '**';

/**
 * What a bare name can mean. An attribute is one of SELF; an entity is its population; a function is called without
 * arguments; a defined type only stands before `.item`.
 */
export type Binding = Variable | Attribute | Constant | EnumerationItem | Entity | DefinedType | FunctionDeclaration;

/** Parentheses leave no node. */
export type Expression = Span &
  (
    | { kind: 'integer'; value: number }
    | { kind: 'real'; value: number }
    | { kind: 'string'; value: string }
    | { kind: 'binary'; bits: string }
    | { kind: 'logical'; value: Logical }
    | { kind: 'built-in-constant'; name: 'CONST_E' | 'PI' | 'SELF' | '?' }
    | { kind: 'name'; reference: Reference<Binding> }
    | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
    | { kind: 'operation'; operator: BinaryOperator; left: Expression; right: Expression }
    /** A function call, or an entity constructor. */
    | { kind: 'call'; callee: Reference<FunctionDeclaration | Entity>; arguments: Expression[] }
    | { kind: 'built-in-call'; name: BuiltInFunction; arguments: Expression[] }
    /**
     * `base.name`. The target is the item in `type.item`. For an attribute it is set where the base's declared type
     * settles which one is meant; through a select, a GENERIC or a subtype, only the instance can tell, by `key`.
     */
    | { kind: 'attribute'; base: Expression; reference: Reference<Attribute | EnumerationItem> }
    | { kind: 'group'; base: Expression; reference: Reference<Entity> }
    | { kind: 'index'; base: Expression; from: Expression; to: Expression | undefined }
    | { kind: 'aggregate'; elements: { value: Expression; repetition: Expression | undefined }[] }
    | {
        kind: 'interval';
        low: Expression;
        lowOperator: '<' | '<=';
        item: Expression;
        highOperator: '<' | '<=';
        high: Expression;
      }
    | { kind: 'query'; variable: Variable; source: Expression; condition: Expression }
    /** Text that did not parse. A rule that reaches it cannot be evaluated. */
    | { kind: 'broken' }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** Clause 15, each with its number of arguments. */
export const BUILT_IN_FUNCTIONS = {
  ABS: 1,
  ACOS: 1,
  ASIN: 1,
  ATAN: 2,
  BLENGTH: 1,
  COS: 1,
  EXISTS: 1,
  EXP: 1,
  FORMAT: 2,
  HIBOUND: 1,
  HIINDEX: 1,
  LENGTH: 1,
  LOBOUND: 1,
  LOG: 1,
  LOG2: 1,
  LOG10: 1,
  LOINDEX: 1,
  NVL: 2,
  ODD: 1,
  ROLESOF: 1,
  SIN: 1,
  SIZEOF: 1,
  SQRT: 1,
  TAN: 1,
  TYPEOF: 1,
  USEDIN: 2,
  VALUE: 1,
  VALUE_IN: 2,
  VALUE_UNIQUE: 1,
} as const;
export type BuiltInFunction = keyof typeof BUILT_IN_FUNCTIONS;

/** Clause 16, likewise. */
export const BUILT_IN_PROCEDURES = { INSERT: 3, REMOVE: 2 } as const;
export type BuiltInProcedure = keyof typeof BUILT_IN_PROCEDURES;

// Statements

export type Statement = Span &
  (
    | { kind: 'alias'; variable: Variable; for: Expression; body: Statement[] }
    | { kind: 'assignment'; target: Expression; value: Expression }
    | { kind: 'case'; selector: Expression; actions: CaseAction[]; otherwise: Statement | undefined }
    | { kind: 'compound'; body: Statement[] }
    | { kind: 'if'; condition: Expression; then: Statement[]; else: Statement[] }
    | { kind: 'call'; callee: Reference<ProcedureDeclaration>; arguments: Expression[] }
    | { kind: 'built-in-call'; name: BuiltInProcedure; arguments: Expression[] }
    | {
        kind: 'repeat';
        increment: IncrementControl | undefined;
        while: Expression | undefined;
        until: Expression | undefined;
        body: Statement[];
      }
    | { kind: 'return'; value: Expression | undefined }
    | { kind: 'escape' }
    | { kind: 'skip' }
    | { kind: 'null' }
    /** Text that did not parse. Running it must fail, so that a rule which reaches it is not shown as passed. */
    | { kind: 'broken' }
  );

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export interface CaseAction {
  labels: Expression[];
  statement: Statement;
}

export interface IncrementControl {
  variable: Variable;
  from: Expression;
  to: Expression;
  by: Expression | undefined;
}

import { clipped } from '../../text/clipped.ts';
import type { Span } from '../../text/source.ts';
import type { Compilation } from '../compile.ts';
import { finding, type CompilerFinding } from '../finding.ts';
import { importClosureOf } from '../implicit-interfaces.ts';
import type { Declaration, Expression, Schema, Variable } from '../model.ts';
import { printExpression } from '../print-expression.ts';
import { isSubset } from '../subsets.ts';
import { mayFit } from './compatibility.ts';
import type { EntityGraph } from './entity-graph.ts';
import { aValueOf, mayBe, type ValueKind, type ValueType } from './value-type.ts';

const KINDS: Record<ValueKind, string> = {
  number: 'a number',
  string: 'a STRING',
  binary: 'a BINARY',
  logical: 'a LOGICAL',
  enumeration: 'an enumeration item',
  entity: 'an entity instance',
  aggregate: 'an aggregate',
};

const LONGEST_QUOTE = 60;

/** An expression with the type that was found for it. */
export interface TypedExpression {
  expression: Expression;
  type: ValueType;
}

/** The state of the type check of one schema, and the means to report on it. */
export class TypeCheck {
  readonly findings: CompilerFinding[] = [];
  /** The types of QUERY, ALIAS and REPEAT variables, which declare none. */
  readonly variableTypes = new Map<Variable, ValueType>();
  /** The types of the selectors of CASE statements. */
  readonly selectorTypes = new Map<Expression, ValueType>();
  /** The declaration that is being checked. */
  within: Declaration | undefined;

  private readonly reported = new Set<number>();

  constructor(
    readonly schema: Schema,
    readonly compilation: Compilation,
    readonly graph: EntityGraph,
  ) {}

  /** Whether a schema that this one imports is missing or only a subset, so that it may have more entities. */
  get lacksImports(): boolean {
    return importClosureOf(this.schema).some((schema) => this.isPartial(schema));
  }

  /** Whether the schema may have names that the compilation lacks. */
  isPartial(schema: Schema): boolean {
    return (
      isSubset(schema) ||
      this.compilation.damaged.has(schema) ||
      schema.interfaces.some(({ schema: { target } }) => !target || isSubset(target))
    );
  }

  /** Reports at most once at one offset, since `a, b : T := value` share their nodes. */
  report(span: Span, message: string, replacement?: string): void {
    if (this.reported.has(span.start)) return;
    this.reported.add(span.start);
    const text = this.within ? `${this.within.name}: ${message}` : message;
    const fix = replacement === undefined ? undefined : ({ kind: 'replace', text: replacement } as const);
    this.findings.push(finding(this.schema.source, span, 'warning', 'type', text, fix));
  }

  /** Reports that `user`, such as "SIZEOF", is given a value of another kind than it needs. Returns false if it did. */
  expectKind(operand: TypedExpression, kind: ValueKind, user: string, advice = ''): boolean {
    if (mayBe(operand.type, kind)) return true;
    this.report(operand.expression, `${user} needs ${KINDS[kind]}, but ${stated(operand)}${advice}`);
    return false;
  }

  /** Reports a value that cannot be of the type that is wanted by `place`: an assignment's target, or words like "the result". */
  expectFit(value: TypedExpression, wanted: ValueType, place: string | Expression): void {
    const isUnknown = value.expression.kind === 'logical' && value.expression.value === 'UNKNOWN';
    const isBoolean = wanted.kind === 'logical' && wanted.name === 'BOOLEAN';
    if (mayFit(value.type, wanted, this.graph) && !(isUnknown && isBoolean)) return;
    const subject = typeof place === 'string' ? place : quoted(place);
    this.report(value.expression, `${subject} must be ${aValueOf(wanted)}, but ${stated(value)}`);
  }
}

export function quoted(expression: Expression): string {
  return clipped(printExpression(expression), LONGEST_QUOTE);
}

/** For example, `owner is a person`. */
export function stated({ expression, type }: TypedExpression): string {
  return `${quoted(expression)} is ${aValueOf(type)}`;
}

/** Walks over a declaration's syntax. Nodes that two names share, as in `a, b : T`, are visited for each of them. */
import type {
  Attribute,
  Binding,
  Declaration,
  DefinedType,
  Expression,
  Reference,
  Statement,
  SupertypeExpression,
  Entity,
  Variable,
} from './model.ts';

export type ReferenceTarget = Binding | Declaration;

export interface Visitor {
  reference?(reference: Reference<ReferenceTarget>): void;
  expression?(expression: Expression): void;
  /** Where a parameter, local or implicit variable is declared. */
  variable?(variable: Variable): void;
}

/** Every use of a name in the declaration, nested declarations included. */
export function forEachReference(
  declaration: Declaration,
  visit: (reference: Reference<ReferenceTarget>) => void,
): void {
  walkDeclaration(declaration, { reference: visit });
}

export function subtypesIn(expression: SupertypeExpression | undefined): Reference<Entity>[] {
  if (!expression) return [];
  return expression.kind === 'subtype' ? [expression.reference] : expression.operands.flatMap(subtypesIn);
}

export function walkDeclaration(declaration: Declaration, visitor: Visitor): void {
  switch (declaration.kind) {
    case 'entity':
      visitAll([...subtypesIn(declaration.supertypeOf), ...declaration.subtypeOf], visitor);
      for (const attribute of declaration.attributes) walkAttribute(attribute, visitor);
      for (const rule of declaration.uniqueRules) {
        for (const { entity, attribute } of rule.attributes) visitAll([entity, attribute], visitor);
      }
      break;
    case 'type':
      walkType(declaration.underlying, visitor);
      break;
    case 'constraint':
      visitAll([declaration.for, ...declaration.totalOver, ...subtypesIn(declaration.expression)], visitor);
      break;
    case 'constant':
      walkType(declaration.type, visitor);
      walkExpression(declaration.value, visitor);
      break;
    case 'function':
    case 'procedure':
    case 'rule':
      if (declaration.kind === 'rule') visitAll(declaration.for, visitor);
      else for (const parameter of declaration.parameters) walkVariable(parameter, visitor);
      if (declaration.kind === 'function') walkType(declaration.returns, visitor);
      for (const nested of declaration.declarations) walkDeclaration(nested, visitor);
      for (const local of declaration.locals) walkVariable(local, visitor);
      walkStatements(declaration.body, visitor);
  }
  if ('whereRules' in declaration) for (const rule of declaration.whereRules) walkExpression(rule.expression, visitor);
}

function walkAttribute(attribute: Attribute, visitor: Visitor): void {
  visitAll([attribute.redeclares?.entity, attribute.redeclares?.attribute], visitor);
  walkType(attribute.type, visitor);
  if (attribute.kind === 'derived') walkExpression(attribute.value, visitor);
  if (attribute.kind === 'inverse') visitAll([attribute.for.entity, attribute.for.attribute], visitor);
}

export function walkType(type: DefinedType['underlying'], visitor: Visitor): void {
  switch (type.kind) {
    case 'simple':
      return walkExpression(type.width, visitor);
    case 'named':
      return visitor.reference?.(type.reference);
    case 'aggregate':
      walkExpression(type.bounds?.lower, visitor);
      walkExpression(type.bounds?.upper, visitor);
      return walkType(type.element, visitor);
    case 'select':
      return visitAll([type.basedOn, ...type.members], visitor);
    case 'enumeration':
      return visitAll([type.basedOn], visitor);
    case 'generic':
      return;
  }
}

export function walkExpression(expression: Expression | undefined, visitor: Visitor): void {
  if (!expression) return;
  visitor.expression?.(expression);
  if (expression.kind === 'call') visitor.reference?.(expression.callee);
  if (expression.kind === 'query') visitor.variable?.(expression.variable);
  for (const operand of operandsOf(expression)) walkExpression(operand, visitor);
  if (expression.kind === 'name' || expression.kind === 'attribute' || expression.kind === 'group') {
    visitor.reference?.(expression.reference);
  }
}

const NO_OPERANDS: readonly Expression[] = [];

/** The expressions directly inside one, in the order of the text. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'unary':
      return [expression.operand];
    case 'operation':
      return [expression.left, expression.right];
    case 'call':
    case 'built-in-call':
      return expression.arguments;
    case 'attribute':
    case 'group':
      return [expression.base];
    case 'index':
      return expression.to ? [expression.base, expression.from, expression.to] : [expression.base, expression.from];
    case 'aggregate':
      return expression.elements.flatMap(({ value, repetition }) => (repetition ? [value, repetition] : [value]));
    case 'interval':
      return [expression.low, expression.item, expression.high];
    case 'query':
      return [expression.source, expression.condition];
    case 'integer':
    case 'real':
    case 'string':
    case 'binary':
    case 'logical':
    case 'built-in-constant':
    case 'name':
    case 'broken':
      return NO_OPERANDS;
  }
}

function walkStatements(statements: readonly Statement[], visitor: Visitor): void {
  for (const statement of statements) walkStatement(statement, visitor);
}

function walkStatement(statement: Statement, visitor: Visitor): void {
  const walk = (...expressions: (Expression | undefined)[]): void => {
    for (const expression of expressions) walkExpression(expression, visitor);
  };
  switch (statement.kind) {
    case 'alias':
      visitor.variable?.(statement.variable);
      walk(statement.for);
      return walkStatements(statement.body, visitor);
    case 'assignment':
      return walk(statement.target, statement.value);
    case 'case':
      walk(statement.selector);
      for (const action of statement.actions) {
        walk(...action.labels);
        walkStatement(action.statement, visitor);
      }
      return statement.otherwise && walkStatement(statement.otherwise, visitor);
    case 'compound':
      return walkStatements(statement.body, visitor);
    case 'if':
      walk(statement.condition);
      return walkStatements([...statement.then, ...statement.else], visitor);
    case 'call':
      visitor.reference?.(statement.callee);
      return walk(...statement.arguments);
    case 'built-in-call':
      return walk(...statement.arguments);
    case 'repeat': {
      const { increment } = statement;
      if (increment) visitor.variable?.(increment.variable);
      walk(increment?.from, increment?.to, increment?.by, statement.while, statement.until);
      return walkStatements(statement.body, visitor);
    }
    case 'return':
      return walk(statement.value);
    case 'escape':
    case 'skip':
    case 'null':
    case 'broken':
      return;
  }
}

function walkVariable(variable: Variable, visitor: Visitor): void {
  visitor.variable?.(variable);
  if (variable.type) walkType(variable.type, visitor);
  walkExpression(variable.initial, visitor);
}

function visitAll(references: readonly (Reference<ReferenceTarget> | undefined)[], visitor: Visitor): void {
  for (const reference of references) if (reference) visitor.reference?.(reference);
}

import type {
  Algorithm,
  Attribute,
  Declaration,
  DerivedAttribute,
  DomainRule,
  Entity,
  Expression,
  SupertypeExpression,
  Type,
} from '../model.ts';
import { walkExpression } from '../references.ts';
import { typed } from './expressions.ts';
import { mayReachEnd } from './returns.ts';
import { checkStatements } from './statements.ts';
import type { TypeCheck } from './type-check.ts';
import { SIMPLE, valueTypeOf } from './value-type.ts';

/** A declaration with a syntax error is skipped, since its tree does not say all that its text does. */
export function checkDeclarationTypes(declaration: Declaration, check: TypeCheck): void {
  if (check.compilation.damaged.has(declaration)) return;
  if ('body' in declaration) for (const nested of declaration.declarations) checkDeclarationTypes(nested, check);
  check.within = declaration;
  switch (declaration.kind) {
    case 'entity':
      checkEntity(declaration, check);
      break;
    case 'type':
      if (declaration.underlying.kind === 'aggregate' || declaration.underlying.kind === 'simple') {
        checkBounds(declaration.underlying, check);
      }
      break;
    case 'constraint':
      return checkOneOfs(declaration.expression, check);
    case 'constant':
      return checkTypedValue(declaration.type, declaration.value, 'the value', check);
    case 'function':
    case 'procedure':
    case 'rule':
      checkAlgorithm(declaration, check);
  }
  if ('whereRules' in declaration) for (const rule of declaration.whereRules) checkDomainRule(rule, check);
}

function checkDomainRule({ label, expression }: DomainRule, check: TypeCheck): void {
  check.expectKind(typed(expression, check), 'logical', label ? `the rule ${label}` : 'a WHERE rule');
}

function checkTypedValue(type: Type, value: Expression | undefined, place: string, check: TypeCheck): void {
  checkBounds(type, check);
  if (value) check.expectFit(typed(value, check), valueTypeOf(type), place);
}

/** The resolver has checked the bounds that are literals. */
function checkBounds(type: Type, check: TypeCheck): void {
  const checkComputed = (limit: Expression | undefined, place: string): void => {
    if (limit && !('value' in limit)) check.expectFit(typed(limit, check), SIMPLE.INTEGER, place);
  };
  if (type.kind === 'simple') checkComputed(type.width, 'a width or precision');
  if (type.kind !== 'aggregate') return;
  checkComputed(type.bounds?.lower, 'a bound');
  checkComputed(type.bounds?.upper, 'a bound');
  checkBounds(type.element, check);
}

function checkAlgorithm(algorithm: Algorithm, check: TypeCheck): void {
  const variables = algorithm.kind === 'rule' ? algorithm.locals : [...algorithm.parameters, ...algorithm.locals];
  for (const { name, type, initial } of variables) checkTypedValue(type!, initial, name, check);
  checkStatements(algorithm.body, check);
  if (algorithm.kind === 'function' && mayReachEnd(algorithm.body, [], check)) {
    check.report(algorithm.nameSpan, 'this function can reach its end without a RETURN, and then has no result');
  }
}

function checkEntity(entity: Entity, check: TypeCheck): void {
  checkOneOfs(entity.supertypeOf, check);
  for (const attribute of entity.attributes) {
    checkTypedValue(attribute.type, attribute.kind === 'derived' ? attribute.value : undefined, attribute.name, check);
    if (attribute.kind === 'derived' && needsItself(attribute)) {
      check.report(attribute.nameSpan, `${attribute.name} is derived from itself, so it has no value`);
    }
  }
}

function checkOneOfs(expression: SupertypeExpression | undefined, check: TypeCheck): void {
  if (!expression || expression.kind === 'subtype') return;
  const listed = new Set<string>();
  for (const operand of expression.operands) {
    checkOneOfs(operand, check);
    if (expression.kind !== 'oneof' || operand.kind !== 'subtype') continue;
    const { reference } = operand;
    if (listed.has(reference.key))
      check.report(reference, `ONEOF lists ${reference.text} twice, so it excludes itself`);
    listed.add(reference.key);
  }
}

/** Whether the value reads the attribute itself on SELF, directly or through other derived attributes of the entity. */
function needsItself(attribute: DerivedAttribute): boolean {
  const needed = new Set(ownAttributesReadBy(attribute.value));
  for (const origin of needed) {
    if (origin === attribute.origin) return true;
    const declarations = attribute.owner.lineage.flatMap(({ attributes }) => attributes);
    const effective = declarations.findLast((other) => other.origin === origin);
    if (effective?.kind === 'derived') for (const next of ownAttributesReadBy(effective.value)) needed.add(next);
  }
  return false;
}

/** The origins of the attributes that the expression reads as `a`, `SELF.a` or `SELF\entity.a`. */
function ownAttributesReadBy(value: Expression): Attribute[] {
  const origins: Attribute[] = [];
  walkExpression(value, {
    expression(expression) {
      if (expression.kind !== 'name' && !(expression.kind === 'attribute' && isSelf(expression.base))) return;
      const { target } = expression.reference;
      if (target && 'origin' in target) origins.push(target.origin);
    },
  });
  return origins;
}

function isSelf(expression: Expression): boolean {
  if (expression.kind === 'group') return isSelf(expression.base);
  return expression.kind === 'built-in-constant' && expression.name === 'SELF';
}

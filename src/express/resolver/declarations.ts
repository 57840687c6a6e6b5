/** The last pass: each declaration's own checks, and the names in its expressions. */
import { sameName } from '../../text/names.ts';
import type {
  AggregateType,
  Algorithm,
  Declaration,
  DefinedType,
  Entity,
  Expression,
  GenericType,
  SelectType,
  Type,
} from '../model.ts';
import { subtypesIn } from '../references.ts';
import { baseOf, literalBound } from '../types.ts';
import { checkAttributes, findAttribute } from './attributes.ts';
import { bindExpression } from './expressions.ts';
import { checkSubtypes } from './inheritance.ts';
import type { Scope } from './scope.ts';
import { choicesOf } from './specialization.ts';
import { bindStatements } from './statements.ts';

export function checkDeclaration(declaration: Declaration, scope: Scope): void {
  switch (declaration.kind) {
    case 'entity':
      return checkEntity(declaration, scope);
    case 'type':
      return checkDefinedType(declaration, scope);
    case 'constraint':
      return checkSubtypes(
        declaration.for.target,
        [...declaration.totalOver, ...subtypesIn(declaration.expression)],
        scope,
      );
    case 'constant':
      checkInstantiableType(declaration.type, scope);
      return void bindExpression(declaration.value, scope);
    case 'function':
    case 'procedure':
    case 'rule':
      return checkAlgorithm(declaration, scope);
  }
}

function checkEntity(entity: Entity, outer: Scope): void {
  checkSubtypes(entity, subtypesIn(entity.supertypeOf), outer);
  checkAttributes(entity, outer);
  const scope = outer.inner({
    get: (key) => findAttribute(entity, key),
    values: () => entity.lineage.flatMap(({ attributes }) => attributes),
  });
  for (const attribute of entity.attributes) {
    // 9.2.4: only an abstract entity may leave an attribute's type general.
    if (entity.abstract) checkBounds(attribute.type, scope);
    else checkInstantiableType(attribute.type, scope);
    if (attribute.kind === 'derived') bindExpression(attribute.value, scope);
  }
  checkRules(entity, scope);
}

function checkDefinedType(type: DefinedType, scope: Scope): void {
  const { underlying } = type;
  if (underlying.kind === 'select') checkSelect(type, underlying, scope);
  else if (underlying.kind === 'enumeration') scope.resolution.indexDistinct(type.schema, underlying.items, type.name);
  else checkInstantiableType(underlying, scope);
  if (underlying.kind === 'named' && underlying.reference.target?.kind === 'entity') {
    scope.report(
      underlying,
      'type',
      `a type cannot be defined on the entity ${underlying.reference.text}. Use a SELECT or a subtype`,
    );
  }
  if ('extensible' in underlying && !underlying.extensible && !underlying.basedOn) {
    const [noun, listed] = underlying.kind === 'select' ? ['members', underlying.members] : ['items', underlying.items];
    const message = `this ${underlying.kind} has no ${noun} and is not EXTENSIBLE, so it has no value`;
    if (listed.length === 0) scope.report(underlying, 'type', message, 'warning');
  }
  checkRules(type, scope);
}

function checkSelect(type: DefinedType, select: SelectType, scope: Scope): void {
  let entitiesOnly = false;
  for (let base: DefinedType | undefined = type; base?.underlying.kind === 'select'; base = baseOf(base)) {
    entitiesOnly ||= base.underlying.genericEntity;
  }
  const listed = new Set<string>();
  for (const member of select.members) {
    if (listed.has(member.key)) scope.report(member, 'duplicate', `${member.text} is listed twice`, 'warning');
    listed.add(member.key);
    if (!entitiesOnly || member.target?.kind !== 'type' || scope.resolution.damaged.has(member.target)) continue;
    const choices = choicesOf(member.target, scope.resolution);
    if (choices && [...choices.members].every(({ kind }) => kind === 'entity')) continue;
    scope.report(member, 'type', `a GENERIC_ENTITY select holds only entities, which ${member.text} does not`);
  }
}

function checkAlgorithm(algorithm: Algorithm, scope: Scope): void {
  const parameters = algorithm.kind === 'rule' ? [] : algorithm.parameters;
  for (const { type, initial } of [...parameters, ...algorithm.locals]) {
    checkBounds(type!, scope);
    if (initial) bindExpression(initial, scope);
  }
  if (algorithm.kind === 'function') checkBounds(algorithm.returns, scope);
  checkTypeLabels(algorithm, scope);
  bindStatements(algorithm.body, scope);
  if (algorithm.kind === 'rule') checkRules(algorithm, scope);
}

/** 9.5.3.4: a parameter declares a type label, and the result and the variables refer to it. */
function checkTypeLabels(algorithm: Algorithm, scope: Scope): void {
  const uses = algorithm.locals.flatMap(({ type }) => labelledPartsOf(type!));
  if (algorithm.kind === 'function') uses.push(...labelledPartsOf(algorithm.returns));
  if (uses.length === 0 || scope.resolution.damaged.has(algorithm)) return;
  const declared = scope.parameters().flatMap(({ type }) => labelledPartsOf(type!));
  for (const use of uses) {
    if (declared.some(({ label }) => sameName(label, use.label))) continue;
    scope.report(use, 'undefined-name', `no parameter has the type label ${use.label}`);
  }
}

function labelledPartsOf(type: Type): (AggregateType | GenericType)[] {
  const inner = type.kind === 'aggregate' ? labelledPartsOf(type.element) : [];
  return (type.kind === 'aggregate' || type.kind === 'generic') && type.label ? [type, ...inner] : inner;
}

function checkRules(declaration: Extract<Declaration, { whereRules: unknown }>, scope: Scope): void {
  const labels = new Set<string | undefined>();
  for (const rule of [...(declaration.kind === 'entity' ? declaration.uniqueRules : []), ...declaration.whereRules]) {
    const key = rule.label?.toLowerCase();
    if (key !== undefined && labels.has(key)) scope.report(rule, 'duplicate', `two rules are labelled ${rule.label}`);
    labels.add(key);
  }
  for (const { expression } of declaration.whereRules) bindExpression(expression, scope);
}

function checkInstantiableType(type: Type, scope: Scope): void {
  checkBounds(type, scope);
  if (scope.resolution.damaged.has(scope.within!)) return;
  for (let part: Type | undefined = type; part; part = part.kind === 'aggregate' ? part.element : undefined) {
    if (part.kind === 'generic' || (part.kind === 'aggregate' && part.aggregation === 'AGGREGATE')) {
      scope.report(
        part,
        'type',
        'GENERIC and AGGREGATE are for parameters, variables and attributes of abstract entities',
      );
    } else if (part.kind === 'aggregate' && part.aggregation === 'ARRAY' && !part.bounds) {
      scope.report(part, 'type', 'this ARRAY needs bounds, such as [1:3]');
    } else if (
      part.kind === 'aggregate' &&
      part.aggregation === 'ARRAY' &&
      literalBound(part.bounds!.upper) === Infinity
    ) {
      scope.report(
        part.bounds!.upper,
        'type',
        'an ARRAY has a fixed size, so its bound cannot be ?. Use a LIST',
        'warning',
      );
    }
  }
}

function checkBounds(type: Type, scope: Scope): void {
  if (type.kind === 'simple' && type.width) {
    checkInteger(type.width, 'a width or precision', scope);
    if ((literalBound(type.width) ?? 1) < 1)
      scope.report(type.width, 'type', 'a width or precision must be at least 1');
  }
  if (type.kind !== 'aggregate') return;
  checkBounds(type.element, scope);
  if (!type.bounds) return;
  checkInteger(type.bounds.lower, 'a bound', scope);
  checkInteger(type.bounds.upper, 'a bound', scope);
  const [lower, upper] = [literalBound(type.bounds.lower), literalBound(type.bounds.upper)];
  if (lower === undefined) return;
  if (lower === Infinity) scope.report(type.bounds.lower, 'type', 'the lower bound cannot be ?');
  else if (lower < 0 && type.aggregation !== 'ARRAY')
    scope.report(type.bounds.lower, 'type', `a ${type.aggregation} has no negative bound`);
  else if (upper !== undefined && lower > upper)
    scope.report(type, 'type', `the lower bound ${lower} is above the upper bound ${upper}`);
}

function checkInteger(expression: Expression, what: string, scope: Scope): void {
  bindExpression(expression, scope);
  const { kind } = expression;
  if (kind !== 'real' && kind !== 'string' && kind !== 'logical' && kind !== 'binary') return;
  const isWhole = kind === 'real' && Number.isInteger(expression.value);
  scope.report(expression, 'type', `${what} must be an integer`, isWhole ? 'warning' : 'error');
}

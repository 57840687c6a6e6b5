/** What symbols and lines say: names with the marks of ISO 10303-11, annex D. */
import type {
  Attribute,
  DefinedType,
  Entity,
  SubtypeConstraint,
  SupertypeExpression,
  Type,
} from '../../express/model.ts';
import { printExpression } from '../../express/print-expression.ts';
import { walkExpression } from '../../express/references.ts';
import type { Fork } from '../model.ts';

/** A bound can be any expression. One with more characters than this is cut short. */
const LONGEST_BOUND = 60;

function star(isRuled: boolean): string {
  return isRuled ? '*' : '';
}

export function entityText({ abstract, name }: Entity, inGlobalRule: boolean): string {
  return `${abstract ? { supertype: '(ABS) ', entity: '(AE) ' }[abstract] : ''}${star(inGlobalRule)}${name}`;
}

export function typeText({ underlying, whereRules, name }: DefinedType): string {
  const extensible = 'extensible' in underlying && underlying.extensible;
  const generic = underlying.kind === 'select' && underlying.genericEntity;
  return `${extensible ? '(EX) ' : ''}${star(generic || whereRules.length > 0)}${name}`;
}

export function constraintText({ abstract, expression, name }: SubtypeConstraint): string {
  return `${abstract ? '(ABS) ' : ''}${star(expression !== undefined)}${name}`;
}

export function attributeLabel(attribute: Attribute, isRuled: boolean): string {
  const { kind, redeclares, name, type } = attribute;
  const oldName = redeclares?.renamed ? `${redeclares.attribute.target?.name ?? redeclares.attribute.text} > ` : '';
  const marks = `${{ explicit: '', derived: '(DER) ', inverse: '(INV) ' }[kind]}${redeclares ? '(RT) ' : ''}`;
  return `${marks}${star(isRuled)}${oldName}${name} ${aggregationText(type)}`.trimEnd();
}

/** `S[1:?]`, or `L[2:?] A[1:3]` for a nested aggregate, or nothing. */
export function aggregationText(type: Type): string {
  if (type.kind !== 'aggregate') return '';
  const { aggregation, bounds, element } = type;
  const range = bounds
    ? [bounds.lower, bounds.upper].map((bound) => shortened(printExpression(bound))).join(':')
    : '0:?';
  const outermost = aggregation === 'AGGREGATE' ? aggregation : `${aggregation[0]}[${range}]`;
  return `${outermost} ${aggregationText(element)}`.trimEnd();
}

export function shortened(expression: string): string {
  return expression.length > LONGEST_BOUND ? `${expression.slice(0, LONGEST_BOUND)}...` : expression;
}

/** The origins of the attributes that the entity's own WHERE and UNIQUE rules name. */
export function ruledAttributesOf({ uniqueRules, whereRules }: Entity): Set<Attribute> {
  const ruled = new Set(
    uniqueRules.flatMap((rule) => rule.attributes.flatMap(({ attribute }) => attribute.target?.origin ?? [])),
  );
  for (const { expression } of whereRules)
    walkExpression(expression, {
      reference: ({ target }) => {
        if (target && 'origin' in target) ruled.add(target.origin);
      },
    });
  return ruled;
}

const FORK_MARKS = { oneof: '1', and: '&', andor: '' };

/** The forks on the way to each subtype. A tree has one branch for a subtype, so only its first mention counts. */
export function forksIn(expressions: readonly SupertypeExpression[]): Map<Entity, Fork[]> {
  const forks = new Map<Entity, Fork[]>();
  let count = 0;
  const visit = (expression: SupertypeExpression, way: Fork[], parent: SupertypeExpression['kind']): void => {
    if (expression.kind === 'subtype') {
      const { target } = expression.reference;
      if (target && !forks.has(target)) forks.set(target, way);
      return;
    }
    const onward = expression.kind === parent ? way : [...way, { id: count++, mark: FORK_MARKS[expression.kind] }];
    for (const operand of expression.operands) visit(operand, onward, expression.kind);
  };
  for (const expression of expressions) visit(expression, [], 'andor');
  return forks;
}

/**
 * Global rules (9.6). Most say `SIZEOF(QUERY(x <* entity | …)) = 0`, which is a rule on each instance of the entity.
 * Evaluating them so names the instances at fault, and lets an edit check only those that it affects.
 */
import type { Entity, Expression, Rule } from '../../express/model.ts';
import { compileBody } from '../evaluator/compiler/algorithms.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import { chainedOperandsOf } from '../evaluator/optimizations/patterns.ts';
import { FrameLayout } from '../evaluator/compiler/frame.ts';
import { ruleName } from '../wording.ts';
import { compileCondition, type CompiledRule } from './verdicts.ts';

/**
 * A WHERE clause of a global rule, or one operand of its AND. With an entity, SELF is each of its instances in turn.
 */
export interface GlobalClause {
  readonly entity: Entity | undefined;
  compile(evaluator: Evaluator): CompiledRule;
}

export function clausesOf(rule: Rule): GlobalClause[] {
  return rule.whereRules.flatMap(({ label, expression }, position): GlobalClause[] => {
    const name = ruleName(rule, label, position);
    const conjuncts = chainedOperandsOf(expression, 'AND').map((shown) => ({
      shown,
      each: hasBody(rule) ? undefined : forEachInstance(shown),
    }));
    if (conjuncts.some(({ each }) => !each))
      return [
        { entity: undefined, compile: (evaluator) => compileClause(rule, name, expression, expression, evaluator) },
      ];
    return conjuncts.map(({ shown, each }) => ({
      entity: each!.entity,
      compile: (evaluator) => compileClause(rule, name, shown, each!.expression, evaluator),
    }));
  });
}

function compileClause(
  rule: Rule,
  name: string,
  shown: Expression,
  evaluated: Expression,
  evaluator: Evaluator,
): CompiledRule {
  const scope = new FrameLayout(evaluator, rule);
  const body = compileBody(rule, scope);
  const { holds, explain } = compileCondition(evaluated, scope);
  const compiled: CompiledRule = { name, code: 'global-rule', expression: shown, holds, explain };
  if (!hasBody(rule)) return compiled;
  return {
    ...compiled,
    holds: (frame) => {
      body.run(frame);
      return holds(frame);
    },
    explain: (frame, trace) => {
      body.run(frame);
      const cause = explain(frame, trace);
      for (const local of rule.locals) trace.add(local.name, frame.variables[scope.declare(local)]);
      return cause;
    },
  };
}

function hasBody({ locals, body }: Rule): boolean {
  return locals.length > 0 || body.length > 0;
}

interface Narrowed {
  readonly entity: Entity;
  readonly expression: Expression;
}

/** `SIZEOF(QUERY(x <* entity | …)) = 0` becomes `SIZEOF(QUERY(x <* [SELF] | …)) = 0`. */
function forEachInstance(expression: Expression): Narrowed | undefined {
  if (expression.kind !== 'operation' || expression.operator !== '=') return undefined;
  const { left, right } = expression;
  const [size, zero] = left.kind === 'integer' ? [right, left] : [left, right];
  if (zero.kind !== 'integer' || zero.value !== 0 || size.kind !== 'built-in-call' || size.name !== 'SIZEOF')
    return undefined;
  const counted = size.arguments.length === 1 ? narrowed(size.arguments[0]!) : undefined;
  if (!counted) return undefined;
  return { ...counted, expression: { ...expression, left: { ...size, arguments: [counted.expression] }, right: zero } };
}

function narrowed(source: Expression): Narrowed | undefined {
  if (source.kind === 'query') {
    const inner = narrowed(source.source);
    return inner && { ...inner, expression: { ...source, source: inner.expression } };
  }
  if (source.kind !== 'name' || source.reference.target?.kind !== 'entity') return undefined;
  const { start, end } = source;
  const self: Expression = { start, end, kind: 'built-in-constant', name: 'SELF' };
  const expression: Expression = { start, end, kind: 'aggregate', elements: [{ value: self, repetition: undefined }] };
  return { entity: source.reference.target, expression };
}

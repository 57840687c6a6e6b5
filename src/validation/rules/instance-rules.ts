/**
 * Checks the WHERE rules and global rules that apply to one type of instance, and skips those that cannot fail.
 *
 * Many rules hold because of the instance's type alone, or because nothing uses the instance in some role. That is
 * found by watching the first evaluations: evaluation is deterministic, so a rule that held without reading anything
 * holds for every instance of the type. If all that it learned is that the instance has no user in some roles, it holds
 * for every instance of the type that has none in those roles.
 */
import type { Attribute } from '../../express/model.ts';
import type { EntityValue } from '../evaluator/values/datum.ts';
import type { Check, Finding } from '../finding.ts';
import type { CompiledRule, Verdicts } from './verdicts.ts';

/** How many instances of a type a rule is watched on. The first few may happen to have users that most have not. */
const MOST_WATCHED = 8;

interface WatchedRule {
  readonly rule: CompiledRule;
  watchesLeft: number;
  /** When the rule is known to hold. */
  holds: 'unknown' | 'always' | 'if-unused';
}

export function compileInstanceRules(rules: readonly CompiledRule[], verdicts: Verdicts): Check {
  const { population, isOptimized } = verdicts.evaluator;
  let all = rules.map((rule): WatchedRule => ({ rule, watchesLeft: isOptimized ? MOST_WATCHED : 0, holds: 'unknown' }));
  let forUnused = all;
  /** The roles of all the rules that hold if they are unused. */
  const roles = new Set<Attribute>();

  function watch(watched: WatchedRule, instance: EntityValue): Finding | undefined {
    const { reads } = population;
    const unusedRoles: Attribute[] = [];
    population.watch = { index: instance.index, unusedRoles };
    const finding = verdicts.on(watched.rule, instance);
    population.watch = undefined;
    watched.watchesLeft--;
    if (finding || population.reads !== reads) return finding;
    watched.watchesLeft = 0;
    watched.holds = unusedRoles.length === 0 ? 'always' : 'if-unused';
    for (const role of unusedRoles) roles.add(role);
    all = all.filter(({ holds }) => holds !== 'always');
    forUnused = all.filter(({ holds }) => holds === 'unknown');
    return undefined;
  }

  return (instance, findings) => {
    const due = roles.size > 0 && population.isUsedThrough(instance, roles) ? all : forUnused;
    for (const watched of due) {
      const finding = watched.watchesLeft > 0 ? watch(watched, instance) : verdicts.on(watched.rule, instance);
      if (finding) findings.push(finding);
    }
  };
}

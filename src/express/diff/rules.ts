import { remember } from '../../collections/maps.ts';
import { sameName } from '../../text/names.ts';
import type { DefinedType, Entity, Rule } from '../model.ts';
import { printExpression, printUniqueRule } from '../print.ts';
import { forEachReference, type ReferenceTarget } from '../references.ts';
import type { SchemaView } from '../view.ts';
import { match, normalized, type Detail } from './change.ts';

interface ComparedRule {
  label: string | undefined;
  text: string;
  meaning: string;
}

/**
 * Pairs rules by their text, then by label. A changed rule counts as breaking, since whether it is stricter cannot be
 * decided.
 */
export function diffRules(old: Entity | DefinedType | Rule, current: Entity | DefinedType | Rule): Detail[] {
  const byMeaning = match(rulesOf(old), rulesOf(current), ({ meaning }) => meaning);
  const { removed, kept, added } = match(
    byMeaning.removed,
    byMeaning.added,
    ({ label, meaning }) => label?.toLowerCase() ?? meaning,
  );
  const detail = (change: Detail['change'], { label }: ComparedRule, breaking: boolean, what: string): Detail => ({
    change,
    ...(label !== undefined && { rule: label }),
    breaking,
    message: `${label === undefined ? 'a rule' : `rule ${label}`} ${what}`,
  });
  return [
    ...removed.map((rule) => detail('removed', rule, false, 'removed')),
    ...added.map((rule) => detail('added', rule, true, `added: ${rule.text}`)),
    ...kept.map(([, rule]) => detail('changed', rule, true, `changed to: ${rule.text}`)),
    ...byMeaning.kept
      .filter(([before, after]) => !sameName(before.label, after.label))
      .map(([before, after]) =>
        detail('changed', after, false, before.label ? `was labelled ${before.label}` : 'had no label'),
      ),
  ];
}

function rulesOf(declaration: Entity | DefinedType | Rule): ComparedRule[] {
  const unique = (declaration.kind === 'entity' ? declaration.uniqueRules : []).map((rule) => ({
    label: rule.label,
    text: `UNIQUE ${printUniqueRule(rule)}`,
    meaning: `unique ${rule.attributes
      .map(({ attribute }) => attribute.key)
      .sort()
      .join()}`,
  }));
  const where = declaration.whereRules.map(({ label, expression }) => {
    const text = printExpression(expression);
    return { label, text, meaning: normalized(text) };
  });
  return [...unique, ...where];
}

const usedByDataCache = new WeakMap<SchemaView, Set<ReferenceTarget | undefined>>();

/** The declarations that entities, types and rules call or read, directly or through others. */
export function usedByData(view: SchemaView): Set<ReferenceTarget | undefined> {
  return remember(usedByDataCache, view, () => {
    const used = new Set<ReferenceTarget | undefined>([...view.entities, ...view.types, ...view.rules]);
    for (const user of used) if (user && 'schema' in user) forEachReference(user, ({ target }) => used.add(target));
    return used;
  });
}

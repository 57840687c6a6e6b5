/**
 * UNIQUE rules (9.2.2.1). Each rule has a hash table from a tuple of values to the instances that have it. Checking an
 * instance enters it there as a `Claim`. Where several instances have one tuple, all but the lowest id are reported.
 */
import { isAggregate, isKind, type Value } from '../../dataset/value.ts';
import type { EntityType, EffectiveAttribute, Slot } from '../../express/entity-type.ts';
import { append, remember } from '../../collections/maps.ts';
import type { UniqueRule } from '../../express/model.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { textKeyOf, weightOf } from '../evaluator/values/aggregate.ts';
import { EVALUATION_LIMITS, NotEvaluated, exceed, giveUp } from '../evaluator/budget.ts';
import type { Datum, EntityValue } from '../evaluator/values/datum.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import type { Frame } from '../evaluator/compiler/frame.ts';
import { describe } from '../evaluator/trace.ts';
import { diagnosticOf, notEvaluated, type Check } from '../finding.ts';
import { ruleName, series } from '../wording.ts';

/** One instance's values for one rule. */
interface Claim {
  readonly id: number;
  readonly group: Group;
  readonly rule: string;
  readonly attributes: readonly string[];
  readonly shown: string;
  report?: { readonly against: number; readonly diagnostic: Diagnostic };
}

/** The claims to one tuple of values. The lowest id holds it, and the others are reported. */
interface Group {
  readonly key: string;
  readonly table: Map<string, Group>;
  readonly claims: Claim[];
  holder: number;
}

export class Uniqueness {
  private readonly tables = new Map<UniqueRule, Map<string, Group>>();
  private readonly claimsById = new Map<number, Claim[]>();
  private readonly contested = new Set<Group>();

  constructor(private readonly evaluator: Evaluator) {}

  /** The checks only enter an instance's values in the tables. Clashes are known once all instances have been checked. */
  checksFor(type: EntityType): Check[] {
    return type.entities.flatMap((entity) =>
      entity.uniqueRules.map((rule, position) => this.compile(rule, ruleName(entity, rule.label, position), type)),
    );
  }

  /** To be called before an instance is checked again, and when it is deleted. */
  withdraw(id: number): void {
    for (const claim of this.claimsById.get(id) ?? []) {
      const { group } = claim;
      group.claims.splice(group.claims.indexOf(claim), 1);
      if (group.holder === id)
        group.holder = group.claims.reduce((least, other) => Math.min(least, other.id), Infinity);
      if (group.claims.length < 2) this.contested.delete(group);
      if (group.claims.length === 0) group.table.delete(group.key);
    }
    this.claimsById.delete(id);
  }

  *contestedIds(): Generator<number> {
    for (const { claims, holder } of this.contested) for (const { id } of claims) if (id !== holder) yield id;
  }

  diagnosticsOf(id: number): Diagnostic[] {
    const claims = this.claimsById.get(id) ?? [];
    return claims.filter(({ group }) => group.holder !== id).map((claim) => this.report(claim));
  }

  private compile(unique: UniqueRule, rule: string, type: EntityType): Check {
    const { evaluator } = this;
    const { dataset } = evaluator;
    const table = remember(this.tables, unique, () => new Map<string, Group>());
    const features = unique.attributes.map(({ attribute }) => attribute.target && type.featureOf(attribute.target));
    const attributes = features.map((feature) => feature?.name ?? '');
    const read = ({ self }: Frame): Datum[] =>
      features.map((feature, at) =>
        feature
          ? this.valueOf(self as EntityValue, feature)
          : giveUp(`there is no attribute ${unique.attributes[at]!.attribute.text}`),
      );
    return (instance, findings) => {
      const data = evaluator.attempt(read, instance);
      if (data instanceof NotEvaluated) return void findings.push(notEvaluated(rule, data));
      if (data.includes(undefined)) return;
      const stored = features.map((feature) =>
        feature?.effective.kind === 'explicit' ? dataset.valuesAt(instance.index)[(feature as Slot).index] : undefined,
      );
      const key = textKeyOf(data, true) + stored.flatMap(largeIntegersIn).join();
      const group = remember(table, key, () => ({ key, table, claims: [], holder: Infinity }));
      const shown = data
        .map((datum, at) => (isKind(stored[at], 'integer') && stored[at].digits) || describe(datum, dataset))
        .join(', ');
      this.claim({ id: dataset.idAt(instance.index), group, rule, attributes, shown });
    };
  }

  private valueOf(instance: EntityValue, feature: EffectiveAttribute): Datum {
    const datum = this.evaluator.attribute(instance, feature);
    const { uniqueMembers } = EVALUATION_LIMITS;
    if (feature.effective.kind === 'derived' && weightOf(datum) - 1 > uniqueMembers)
      exceed(`${feature.name} is beyond the limit of ${uniqueMembers} members for a derived value in a UNIQUE rule`);
    return datum;
  }

  private claim(claim: Claim): void {
    const { id, group } = claim;
    group.holder = Math.min(group.holder, id);
    if (group.claims.push(claim) > 1) this.contested.add(group);
    append(this.claimsById, id, claim);
  }

  private report(claim: Claim): Diagnostic {
    const { id, rule, attributes, shown, group } = claim;
    if (claim.report?.against !== group.holder) {
      const { dataset } = this.evaluator;
      const subject = attributes.length > 1 ? `${series(attributes, 'and')} together` : attributes[0];
      const message = `${subject} must be unique by ${rule}, but #${group.holder} also has ${shown}`;
      const finding = { severity: 'error', code: 'unique', message, attribute: attributes[0], rule } as const;
      claim.report = { against: group.holder, diagnostic: diagnosticOf(finding, dataset, dataset.indexOf(id)) };
    }
    return claim.report.diagnostic;
  }
}

/** The exact digits of the integers past 2^53, which as doubles would equal their neighbours. */
function largeIntegersIn(value: Value | undefined): string[] {
  if (isAggregate(value)) return value.flatMap(largeIntegersIn).sort();
  if (isKind(value, 'typed')) return largeIntegersIn(value.value);
  return isKind(value, 'integer') && value.digits ? [value.digits] : [];
}

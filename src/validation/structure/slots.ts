import { isKind, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import { error, type Check, type Finding } from '../finding.ts';
import { describeType } from './descriptions.ts';
import { ValueChecks, type ValueCheck } from './values.ts';

/** Checks the explicit attributes of instances. */
export class SlotChecks {
  private readonly original: ValueChecks;
  private readonly narrowing: ValueChecks;

  constructor(private readonly evaluator: Evaluator) {
    this.original = new ValueChecks(evaluator, false);
    this.narrowing = new ValueChecks(evaluator, true);
  }

  of({ slots }: EntityType): Check {
    const { population } = this.evaluator;
    const checks = slots.map((slot) => this.compile(slot));
    return (instance, findings) => {
      const values = population.storedValuesOf(instance);
      for (let at = 0; at < checks.length; at++) {
        const value = values[at] ?? null;
        const slot = slots[at]!;
        if (slot.derivedBy || value === null) {
          const finding = this.presenceFault(slot, value);
          if (finding) findings.push(finding);
          continue;
        }
        const faults = checks[at]!(value, instance.index);
        if (!faults) continue;
        for (const { severity, code, path, message } of faults)
          findings.push({ severity, code, message: `${slot.name}${path} ${message}`, attribute: slot.name });
      }
    };
  }

  private presenceFault({ name, optional, derivedBy, type }: Slot, value: Value): Finding | undefined {
    const { view } = this.evaluator;
    if (derivedBy) {
      if (isKind(value, 'derived')) return undefined;
      return error('type', `${name} is derived in ${view.nameOf(derivedBy.owner)}, so it must be written as *`, name);
    }
    if (optional) return undefined;
    return error('missing-value', `${name} has no value; it must be ${describeType(type, view)}`, name);
  }

  /** A value must satisfy each declaration. The last redeclaration is checked first, and the earlier ones only if it finds no error. */
  private compile({ declarations, origin }: Slot): ValueCheck {
    const [narrowest, ...others] = declarations
      .map((declaration) => (declaration === origin ? this.original : this.narrowing).of(declaration.type))
      .reverse() as [ValueCheck, ...ValueCheck[]];
    if (others.length === 0) return narrowest;
    return (value, owner) => {
      const faults = narrowest(value, owner);
      if (faults?.some(({ severity }) => severity === 'error')) return faults;
      for (const check of others) {
        const errors = check(value, owner)?.filter(({ severity }) => severity === 'error');
        if (errors?.length) return errors;
      }
      return faults;
    };
  }
}

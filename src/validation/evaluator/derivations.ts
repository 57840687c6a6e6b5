import type { DerivedAttribute } from '../../express/model.ts';
import { DERIVED_VALUES, derivationOf, type Dependencies } from '../dependencies.ts';
import { giveUp } from './budget.ts';
import { compileCoercion } from './coercion.ts';
import { CONSTRUCTED, type Datum, type EntityValue } from './datum.ts';
import type { Evaluator } from './evaluator.ts';
import { compileExpression } from './expressions.ts';
import { Frame, Scope, type Evaluate } from './scope.ts';

/** How many derived attributes may wait for each other on the stack. */
const MOST_NESTED = 32;
/** How many values are kept from one evaluation to the next. */
const MOST_KEPT = 20_000;

const UNDER_WAY = Symbol('under way');

interface Derivation {
  readonly attribute: DerivedAttribute;
  readonly evaluate: Evaluate;
  /** By the instance's index. */
  readonly values: Map<number, Datum | typeof UNDER_WAY>;
}

/** One value to derive. It is thrown when the stack is too deep for that. */
class Request {
  constructor(
    readonly instance: EntityValue,
    readonly derivation: Derivation,
  ) {}
}

/**
 * Computes derived attributes and keeps their values. Where one needs another along a chain of any length, the far end
 * is computed first and the rest is tried again, so the stack stays shallow.
 */
export class Derivations {
  private readonly derivations = new Map<DerivedAttribute, Derivation>();
  private readonly filled = new Set<Derivation>();
  private kept = 0;
  private nested = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly dependencies: Dependencies | undefined,
  ) {}

  forget(): void {
    if (this.kept === 0) return;
    for (const { values } of this.filled) values.clear();
    this.filled.clear();
    this.kept = 0;
  }

  /** To be called between evaluations. */
  trim(): void {
    if (this.kept > MOST_KEPT) this.forget();
  }

  valueOf(instance: EntityValue, attribute: DerivedAttribute): Datum {
    const derivation = this.derivations.get(attribute) ?? this.compile(attribute);
    if (instance.index === CONSTRUCTED) return this.evaluate(instance, derivation);
    this.dependencies?.noteInstance(instance.index, DERIVED_VALUES);
    const known = derivation.values.get(instance.index);
    if (known === UNDER_WAY) giveUp(`the derived attribute ${attribute.name} depends on itself`);
    if (known !== undefined || derivation.values.has(instance.index)) return known;
    if (this.nested >= MOST_NESTED) throw new Request(instance, derivation);
    return this.nested === 0 ? this.deriveChain(new Request(instance, derivation)) : this.derive(instance, derivation);
  }

  private deriveChain(first: Request): Datum {
    const { budget } = this.evaluator;
    const { depth } = budget;
    const waiting = [first];
    for (;;) {
      const { instance, derivation } = waiting.at(-1)!;
      try {
        const datum = this.derive(instance, derivation);
        waiting.pop();
        if (waiting.length === 0) return datum;
      } catch (thrown) {
        if (!(thrown instanceof Request)) {
          for (const request of waiting) request.derivation.values.delete(request.instance.index);
          throw thrown;
        }
        derivation.values.set(instance.index, UNDER_WAY);
        budget.depth = depth;
        waiting.push(thrown);
      }
    }
  }

  private derive(instance: EntityValue, derivation: Derivation): Datum {
    const { evaluator, dependencies } = this;
    const { trace } = evaluator;
    const reader = dependencies?.readAs(derivationOf(instance.index));
    derivation.values.set(instance.index, UNDER_WAY);
    evaluator.trace = undefined;
    this.nested++;
    try {
      const datum = this.evaluate(instance, derivation);
      derivation.values.set(instance.index, datum);
      this.filled.add(derivation);
      this.kept++;
      return datum;
    } catch (thrown) {
      derivation.values.delete(instance.index);
      throw thrown;
    } finally {
      this.nested--;
      evaluator.trace = trace;
      dependencies?.readAs(reader!);
    }
  }

  private evaluate(instance: EntityValue, { attribute, evaluate }: Derivation): Datum {
    const { budget } = this.evaluator;
    budget.enter(attribute.name);
    const datum = evaluate(new Frame(instance));
    budget.leave();
    return datum;
  }

  private compile(attribute: DerivedAttribute): Derivation {
    const scope = new Scope(this.evaluator);
    const value = compileExpression(attribute.value, scope);
    const coerce = compileCoercion(attribute.type, scope);
    const derivation: Derivation = { attribute, evaluate: (frame) => coerce(value(frame), frame), values: new Map() };
    this.derivations.set(attribute, derivation);
    return derivation;
  }
}

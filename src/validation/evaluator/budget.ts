/** The limits that docs/validation.md states. */
export const EVALUATION_LIMITS = {
  /** For one rule on one instance. */
  steps: 10_000_000,
  /** Added for each instance of the dataset, since a rule may have to visit them all. */
  stepsPerInstance: 100,
  /** Likewise, for a global rule that is evaluated as a whole. */
  globalStepsPerInstance: 2_000,
  /** Calls inside calls. */
  depth: 1_000,
  /** Aggregates inside aggregates. */
  nesting: 200,
  /** The members of a derived value in a UNIQUE rule, which is kept for each instance. */
  uniqueMembers: 1_000,
} as const;

/** Functions fill aggregates member by member, copying each time, so that is cheap unless the copies could fill the memory. */
const MEMBERS_COPIED_PER_STEP = 16;
const LARGEST_CHEAP_COPY = 16_384;

/** Thrown when an evaluation cannot go on. It is no `Error`, because it is no bug and a stack trace would be slow. */
export class NotEvaluated {
  /** `reason` completes the sentence "The rule was not evaluated, because …". */
  constructor(
    readonly reason: string,
    readonly isLimit = false,
  ) {}
}

export function giveUp(reason: string): never {
  throw new NotEvaluated(reason);
}

export function exceed(reason: string): never {
  throw new NotEvaluated(reason, true);
}

/** Counts the steps and the depth of one evaluation. A step is a call, a turn of a loop, or a member handled. */
export class Budget {
  depth = 0;
  private granted = 0;
  private left = 0;

  get spent(): number {
    return this.granted - this.left;
  }

  grant(steps: number): void {
    this.granted = this.left = steps;
    this.depth = 0;
  }

  spend(steps: number): void {
    if (steps > this.left) {
      this.left = 0;
      exceed(`it takes more than the limit of ${this.granted} steps`);
    }
    this.left -= steps;
  }

  spendCopying(members: number): void {
    this.spend(members > LARGEST_CHEAP_COPY ? members : Math.ceil(members / MEMBERS_COPIED_PER_STEP));
  }

  enter(): void {
    this.spend(1);
    if (++this.depth > EVALUATION_LIMITS.depth)
      exceed(`it recurses beyond the limit of ${EVALUATION_LIMITS.depth} nested calls`);
  }

  leave(): void {
    this.depth--;
  }
}

/** What was thrown as the outcome of an evaluation. Anything else is a bug, and is thrown on. */
export function asNotEvaluated(thrown: unknown): NotEvaluated {
  if (thrown instanceof NotEvaluated) return thrown;
  // The engine's own stack can end before the limit on depth does. Firefox calls that an InternalError.
  if (thrown instanceof RangeError || (thrown instanceof Error && thrown.name === 'InternalError'))
    return new NotEvaluated('it recurses beyond the limit of the stack, or builds too large a value', true);
  throw thrown;
}

/** The limits that docs/limits.md states. */
export const EVALUATION_LIMITS = {
  /** For one rule on one instance. */
  steps: 2_000_000,
  /** Added for each instance of the dataset, since a rule may have to visit them all. */
  stepsPerInstance: 100,
  /** Likewise, for a global rule that is evaluated as a whole. */
  globalStepsPerInstance: 2_000,
  /**
   * The members and characters of one value that a rule builds. Steps alone would let a large dataset fill the memory.
   */
  size: 1_000_000,
  /** Added for each instance of the dataset, since a rule may have to gather them all. */
  sizePerInstance: 4,
  /** Calls inside calls. */
  depth: 1_000,
  /** Aggregates inside aggregates. */
  nesting: 200,
  /** The members of a derived value in a UNIQUE rule, which is kept for each instance. */
  uniqueMembers: 1_000,
} as const;

const MEMBERS_COPIED_PER_STEP = 32;
const EXPRESSIONS_PER_STEP = 8;

/**
 * The steps that one call, one turn of a loop or one member of a QUERY costs, given how many expressions its text has.
 */
export function stepsFor(expressions: number): number {
  return 1 + Math.floor(expressions / EXPRESSIONS_PER_STEP);
}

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

/** Counts the steps and the depth of one evaluation. A step is a few operations, or a member handled. */
export class Budget {
  depth = 0;
  private granted = 0;
  private left = 0;
  private largest = 0;

  get spent(): number {
    return this.granted - this.left;
  }

  grant(steps: number, instances: number): void {
    this.largest = EVALUATION_LIMITS.size + EVALUATION_LIMITS.sizePerInstance * instances;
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

  /**
   * Copying an aggregate costs few steps. In a deep recursion, where each call may keep its copy, it costs one for each
   * member.
   */
  spendCopying(members: number): void {
    this.spend(members * this.depth > EVALUATION_LIMITS.size ? members : Math.ceil(members / MEMBERS_COPIED_PER_STEP));
  }

  /** To be called before a value is built that is larger than its parts. */
  allowSize(size: number): void {
    if (size > this.largest) exceed(`it builds a value beyond the limit of ${this.largest} members or characters`);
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

/** Converts what an evaluation threw into its outcome. Any other exception is a bug, and is thrown again. */
export function asNotEvaluated(thrown: unknown): NotEvaluated {
  if (thrown instanceof NotEvaluated) return thrown;
  // The engine's own stack can end before the limit on depth does. Firefox calls that an InternalError.
  if (thrown instanceof RangeError || (thrown instanceof Error && thrown.name === 'InternalError'))
    return new NotEvaluated('it recurses beyond the limit of the stack, or builds too large a value', true);
  throw thrown;
}

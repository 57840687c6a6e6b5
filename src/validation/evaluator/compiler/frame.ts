import type { Algorithm, Declaration, Expression, Variable } from '../../../express/model.ts';
import type { Datum } from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';

/** Enough for the queries of most rules. An empty array would grow to many more on its first use. */
const FEW_VARIABLES = 3;

/** The variables of one call, or of one evaluation of a rule or derived attribute. */
export class Frame {
  /** What RETURN gave. */
  result: Datum = undefined;

  /** `outer` is the frame of the algorithm in which this one's is declared. */
  constructor(
    readonly self: Datum,
    readonly variables = new Array<Datum>(FEW_VARIABLES),
    readonly outer?: Frame,
  ) {}
}

/** A compiled expression. */
export type Evaluate<Result = Datum> = (frame: Frame) => Result;

/** The compile-time scope of a frame: it gives each variable its index in `Frame.variables`. */
export class FrameLayout {
  readonly aliases = new Map<Variable, Expression>();
  /** How many expressions have been compiled here, operands included. */
  expressions = 0;
  private readonly indexes = new Map<Variable, number>();

  constructor(
    readonly evaluator: Evaluator,
    readonly algorithm?: Algorithm,
    private readonly outer?: FrameLayout,
  ) {}

  /** How many variables have been declared so far. */
  get size(): number {
    return this.indexes.size;
  }

  /** Whether the algorithm is declared inside another. */
  get isNested(): boolean {
    return this.outer !== undefined;
  }

  /** Returns the variable's index, and gives it one if it has none yet. */
  declare(variable: Variable): number {
    if (!this.indexes.has(variable)) this.indexes.set(variable, this.indexes.size);
    return this.indexes.get(variable)!;
  }

  /** Finds a variable's index, here or in an enclosing algorithm. `level` says how many frames further out it is. */
  find(variable: Variable, level = 0): { place: number; level: number } | undefined {
    const place = this.indexes.get(variable);
    return place === undefined ? this.outer?.find(variable, level + 1) : { place, level };
  }

  /** The scope of the algorithm in which something is declared. It is undefined for a declaration of the schema. */
  declaringScopeOf(declaration: Declaration, level = 0): { scope: FrameLayout; level: number } | undefined {
    if (this.algorithm?.declarations.includes(declaration)) return { scope: this, level };
    return this.outer?.declaringScopeOf(declaration, level + 1);
  }
}

export function frameAt(frame: Frame, level: number): Frame {
  return level === 0 ? frame : frameAt(frame.outer!, level - 1);
}

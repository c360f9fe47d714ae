import { failure, type QuartersError } from "@quarters/protocol";
import { type Budget, newBudget, SANDBOX_LIMITS } from "@quarters/sandbox";
import type { Context } from "@quarters/store";

/** What the functions of one write may do together, beside the sandbox's own limits. */
export const FUNCTION_LIMITS = {
  depth: SANDBOX_LIMITS.depth,
  /** After-hooks that trigger each other. */
  chain: 8,
  rows: 500_000,
  effects: 100,
  /** The writes of one batch may use this many whole budgets together. */
  perRequest: 10,
} as const;

export function overLimit(what: string): QuartersError {
  return failure("rejected", `The functions of one write may ${what}`);
}

/** What the functions of one write have used. */
export class FunctionBudget {
  readonly sandbox: Budget = newBudget();
  rows = 0;
  effects = 0;
  /** The after-hooks that led to this write. */
  chain = 0;
  readonly #write: number;
  /** The number of budgets that the request's earlier writes have used. */
  readonly #earlier: number;

  static readonly #byRequest = new WeakMap<object, FunctionBudget>();

  private constructor(write: number, earlier: number) {
    this.#write = write;
    this.#earlier = earlier;
  }

  /** Each write starts afresh, so that one runaway in a batch fails no other, and the batch as a whole is still bounded. */
  static of({ budget }: Context): FunctionBudget {
    const last = FunctionBudget.#byRequest.get(budget);
    if (last && last.#write === budget.writes) return last;
    const earlier = last ? last.#earlier + last.share : 0;
    if (earlier > FUNCTION_LIMITS.perRequest) {
      throw failure("rejected", "The functions of this batch have done too much work together. Send it in parts");
    }
    const own = new FunctionBudget(budget.writes, earlier);
    FunctionBudget.#byRequest.set(budget, own);
    return own;
  }

  /** How much of it is used, from 0 to about 1. */
  get share(): number {
    const { steps, hostCalls } = this.sandbox;
    return Math.max(
      1 - steps / SANDBOX_LIMITS.steps,
      1 - hostCalls / SANDBOX_LIMITS.hostCalls,
      this.rows / FUNCTION_LIMITS.rows,
    );
  }
}

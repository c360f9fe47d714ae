import type { CheckNode } from "../model.ts";
import { op, value } from "./term.ts";

/** What a part of a check translates to, and the conditions under which that part fails. */
export type WithFailures<Result> = [result: Result, failures: CheckNode[]];

/**
 * The conditions under which PostgreSQL would raise an error, such as a division by zero. SQLite gives null there,
 * which would pass. Each counts only where its part of the check is reached.
 */
export class Failures {
  readonly #respectGuards: boolean;
  #conditions: CheckNode[] = [];

  /** Without `respectGuards`, a failure counts even in a branch that is not reached, which gives a smaller tree. */
  constructor({ respectGuards }: { respectGuards: boolean }) {
    this.#respectGuards = respectGuards;
  }

  add(...conditions: CheckNode[]): void {
    this.#conditions.push(...conditions);
  }

  /** Returns the failures added while `translate` runs, instead of recording them. */
  collect<Result>(translate: () => Result): WithFailures<Result> {
    const outer = this.#conditions;
    this.#conditions = [];
    const collected: WithFailures<Result> = [translate(), this.#conditions];
    this.#conditions = outer;
    return collected;
  }

  /** For AND, OR and coalesce, where one operand can decide the result and short-circuit the others. */
  unlessDecided<Result extends { node: CheckNode }>(translate: () => Result): Result {
    if (!this.#respectGuards) return translate();
    const [result, inner] = this.collect(translate);
    if (inner.length > 0) this.add(op("and", op("is", result.node, value(null)), op("or", ...inner)));
    return result;
  }

  /** For CASE. There is one more result than there are tests. */
  addBranches(tests: WithFailures<CheckNode>[], results: WithFailures<unknown>[]): void {
    const all = [...tests, ...results].flatMap(([, inner]) => inner);
    if (!this.#respectGuards || all.length === 0) {
      this.add(...all);
      return;
    }
    const branches = results.flatMap(([, inner], at) => {
      const [test, ofTest = []] = tests[at] ?? [];
      return [
        ...(ofTest.length > 0 ? [op("or", ...ofTest), value(1)] : []),
        ...(test ? [test] : []),
        op("or", ...inner),
      ];
    });
    this.add(op("case", ...branches));
  }
}

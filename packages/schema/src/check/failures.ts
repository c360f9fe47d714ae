import type { CheckNode } from "../model.ts";
import { op, value } from "./term.ts";

/** What a part of a check translates to, and the conditions under which that part fails. */
export type Watched<Result> = [result: Result, failures: CheckNode[]];

/**
 * The conditions under which PostgreSQL would raise an error, such as a division by zero. SQLite gives null there,
 * which would pass. Each counts only where its part of the check is reached.
 */
export class Failures {
  readonly #heedsGuards: boolean;
  #conditions: CheckNode[] = [];

  /** Without `heedsGuards` a failure counts wherever it stands, which takes a smaller tree. */
  constructor({ heedsGuards }: { heedsGuards: boolean }) {
    this.#heedsGuards = heedsGuards;
  }

  add(...conditions: CheckNode[]): void {
    this.#conditions.push(...conditions);
  }

  /** Keeps apart what is added while `translate` runs. */
  watch<Result>(translate: () => Result): Watched<Result> {
    const outer = this.#conditions;
    this.#conditions = [];
    const watched: Watched<Result> = [translate(), this.#conditions];
    this.#conditions = outer;
    return watched;
  }

  /** For AND, OR and coalesce, where one operand can decide the result and so spare the others. */
  unlessDecided<Result extends { node: CheckNode }>(translate: () => Result): Result {
    if (!this.#heedsGuards) return translate();
    const [result, inner] = this.watch(translate);
    if (inner.length > 0) this.add(op("and", op("is", result.node, value(null)), op("or", ...inner)));
    return result;
  }

  /** For CASE. There is one more result than there are tests. */
  addBranches(tests: Watched<CheckNode>[], results: Watched<unknown>[]): void {
    const all = [...tests, ...results].flatMap(([, inner]) => inner);
    if (!this.#heedsGuards || all.length === 0) {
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

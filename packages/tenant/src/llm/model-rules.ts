import { failure } from "@quarters/protocol";
import { type Answer, type Caller, type ExecuteOptions, RuleEvaluation } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import { hasModel, type ModelDeps } from "./client.ts";
import { requestVerdict } from "./verdict.ts";

/** Times that the model is asked for one request, when the records keep changing meanwhile. */
const MAX_ROUNDS = 3;
/** A refused batch that is not atomic is checked again write by write, up to this many, so that the good ones pass. */
const MAX_SEPARATE_CHECKS = 20;
const MAX_WAITING = 100;

type Deps = ModelDeps & Pick<Core, "database" | "store" | "writer" | "waitUntil">;

/**
 * Applies the business rules that are written in prose, which a model checks.
 *
 * A transaction cannot wait for the model. So the writes are made, the checks that they need are collected, and the
 * transaction is rolled back. Once the model has answered they are made again, and kept if they need no other checks.
 */
export class ModelRules {
  readonly #deps: Deps;
  #waiting = 0;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Whether the schema has a rule in prose, and there is a model to ask. */
  get areActive(): boolean {
    const { businessRules } = this.#deps.store.catalog.schema;
    return businessRules.some((rule) => rule.function === undefined) && hasModel(this.#deps);
  }

  /** Runs writes under the rules. While the model is asked, the tenant serves its other requests. */
  async withModelRules(session: Session, work: (options: ExecuteOptions) => Answer): Promise<Answer> {
    const { writer, waitUntil } = this.#deps;
    const evaluation = new RuleEvaluation();
    for (let round = 0; ; round++) {
      const answer = writer.write(session, () => this.#attempt(evaluation, work));
      if (answer) {
        // Advisory rules refuse nothing, so nothing waits for them.
        if (evaluation.advisory.length > 0 && this.#waiting < MAX_WAITING) {
          waitUntil(this.#counted(requestVerdict(this.#deps, session, evaluation.advisory)));
        }
        return answer;
      }
      if (round === MAX_ROUNDS)
        throw failure("conflict", "The records kept changing while the business rules were judged. Try again");
      if (this.#waiting >= MAX_WAITING) {
        throw failure("unavailable", `${MAX_WAITING} writes are waiting for the model already`, { retryAfter: 2 });
      }
      await this.#counted(this.#decide(session, evaluation));
    }
  }

  /** Runs the work, and keeps it only if every write in it has its verdict. */
  #attempt(evaluation: RuleEvaluation, work: (options: ExecuteOptions) => Answer): Answer | undefined {
    const { database, store } = this.#deps;
    evaluation.begin(store.log.seq);
    let answer: Answer | undefined;
    database.keepIf(() => {
      answer = work({ evaluation });
      return evaluation.pending.length === 0;
    });
    return evaluation.pending.length === 0 ? answer : undefined;
  }

  async #decide(caller: Caller, { pending, verdicts }: RuleEvaluation): Promise<void> {
    const together = await requestVerdict(this.#deps, caller, pending);
    const isSplit = together?.code === "rejected" && pending.length > 1 && pending.length <= MAX_SEPARATE_CHECKS;
    await Promise.all(
      pending.map(async (check) => {
        const verdict = isSplit ? await requestVerdict(this.#deps, caller, [check]) : together;
        for (const key of check.keys) verdicts.set(key, verdict);
      }),
    );
  }

  #counted<Value>(request: Promise<Value>): Promise<Value> {
    this.#waiting++;
    return request.finally(() => this.#waiting--);
  }
}

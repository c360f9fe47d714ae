import { failure, formatBytes, LIMITS, type Operation, QuartersError, toProblem } from "@quarters/protocol";
import { batchShape, operationShape, parseShape } from "@quarters/protocol/shapes";
import { ByteBudget } from "../query/byte-budget.ts";
import type { Answer, Context } from "../request/context.ts";
import { execute } from "./execute.ts";
import { runIdempotent } from "./idempotency.ts";
import { GetPrefetcher } from "./prefetch.ts";

/** Runs a step of an atomic batch, and adds the operation's index to its error. */
function atIndex<Result>(index: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof QuartersError ? new QuartersError({ ...error.problem, index }) : error;
  }
}

function throwTooLarge(): never {
  const limit = formatBytes(LIMITS.batchAnswerBytes);
  throw failure("too_large", `The answers of a batch may take ${limit}. Send it in parts`);
}

/** Passes each operation to `answer` as a function, which throws once the combined answers exceed the size limit. */
function runInOrder(
  context: Context,
  operations: unknown[],
  answer: (run: () => Answer, index: number) => Answer,
): Answer[] {
  const budget = new ByteBudget(LIMITS.batchAnswerBytes);
  const prefetcher = new GetPrefetcher(context, operations);
  let hasRoom = true;
  return operations.map((operation, index) => {
    const run = (): Answer =>
      prefetcher.answerAt(index) ?? execute(context, parseShape(operationShape, operation) as Operation);
    const result = answer(hasRoom ? run : throwTooLarge, index);
    hasRoom &&= budget.spend(result.body);
    return result;
  });
}

function runAtomically(context: Context, operations: unknown[]): Answer[] {
  const deferredChecks: [number, () => void][] = [];
  const outer = context.deferred;
  try {
    const answers = runInOrder(context, operations, (run, index) => {
      const deferred: (() => void)[] = [];
      context.deferred = deferred;
      const answer = atIndex(index, run);
      for (const check of deferred) deferredChecks.push([index, check]);
      return answer;
    });
    for (const [index, check] of deferredChecks) atIndex(index, check);
    return answers;
  } finally {
    context.deferred = outer;
  }
}

function runEach(context: Context, operations: unknown[]): Answer[] {
  return runInOrder(context, operations, (run) => {
    try {
      return run();
    } catch (error) {
      const problem = toProblem(error);
      return { status: problem.status, body: JSON.stringify(problem) };
    }
  });
}

function results(answers: Answer[], bodyOf: (answer: Answer) => string): string {
  return `{"results":[${answers.map((answer) => `{"status":${answer.status},"body":${bodyOf(answer)}}`).join(",")}]}`;
}

/** Runs the body of `POST /batch`. */
export function executeBatch(context: Context, body: unknown, idempotencyKey?: string): Answer {
  const { operations, atomic = true } = parseShape(batchShape, body);
  if (operations.length > LIMITS.batchOperations) {
    throw failure(
      "too_large",
      `A batch may have at most ${LIMITS.batchOperations} operations, and has ${operations.length}`,
    );
  }
  const run = (): Answer => {
    const runAll = (): Answer[] => runAtomically(context, operations);
    const answers = atomic ? (context.evaluation?.run(context, runAll) ?? runAll()) : runEach(context, operations);
    const brief = idempotencyKey === undefined ? undefined : results(answers, (answer) => answer.brief ?? "null");
    return { status: 200, body: results(answers, (answer) => answer.body), brief };
  };
  if (idempotencyKey !== undefined) {
    return context.transaction(() => runIdempotent(context, idempotencyKey, [operations, atomic], run));
  }
  return atomic ? context.transaction(run) : context.withoutSharedTransaction(run);
}

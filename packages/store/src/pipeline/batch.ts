import { failure, formatBytes, LIMITS, type Operation, QuartersError, toProblem } from "@quarters/protocol";
import { batchShape, operationShape, parseShape } from "@quarters/protocol/shapes";
import type { Answer, Context } from "../context.ts";
import { ByteBudget } from "../query/byte-budget.ts";
import { execute } from "./execute.ts";
import { once } from "./idempotency.ts";

/** Runs a step of an atomic batch, and marks its failure with the operation's position. */
function atIndex<Result>(index: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof QuartersError ? new QuartersError({ ...error.problem, index }) : error;
  }
}

/** Gives a function that runs operations in turn, until their answers are too large together. */
function runner(context: Context): (operation: unknown) => Answer {
  const budget = new ByteBudget(LIMITS.batchAnswerBytes);
  let hasRoom = true;
  return (operation) => {
    if (!hasRoom) {
      throw failure(
        "too_large",
        `The answers of a batch may take ${formatBytes(LIMITS.batchAnswerBytes)}. Send it in parts`,
      );
    }
    const answer = execute(context, parseShape(operationShape, operation) as Operation);
    hasRoom = budget.spend(answer.body);
    return answer;
  };
}

function runAtomically(context: Context, operations: unknown[]): Answer[] {
  const run = runner(context);
  const waiting: [number, () => void][] = [];
  const answers = operations.map((operation, index) => {
    const deferred: (() => void)[] = [];
    context.deferred = deferred;
    const answer = atIndex(index, () => run(operation));
    for (const check of deferred) waiting.push([index, check]);
    return answer;
  });
  for (const [index, check] of waiting) atIndex(index, check);
  return answers;
}

function runEach(context: Context, operations: unknown[]): Answer[] {
  const run = runner(context);
  return operations.map((operation) => {
    try {
      return run(operation);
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
    const answers = atomic ? runAtomically(context, operations) : runEach(context, operations);
    const brief = idempotencyKey === undefined ? undefined : results(answers, (answer) => answer.brief ?? "null");
    return { status: 200, body: results(answers, (answer) => answer.body), brief };
  };
  if (idempotencyKey !== undefined) {
    return context.database.transaction(() => once(context, idempotencyKey, [operations, atomic], run));
  }
  return atomic ? context.database.transaction(run) : run();
}

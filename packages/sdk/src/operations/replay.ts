// Visitors cannot be told apart, so the server answers a visitor's repeated write with the id alone, and a repeated
// batch with statuses and ids. What is missing is read again, so that a retry does not show in the result.
import type { Operation, OperationResult, Problem } from "@quarters/protocol";
import type { CallOptions, Transport } from "../http/transport.ts";
import { isRead } from "./rest.ts";

/** The read that gives back what a shortened answer lacks. */
function readFor(operation: Operation, { status, body }: OperationResult): Operation | undefined {
  if (status >= 400 || operation.op === "delete") return undefined;
  if (isRead(operation)) return body === null ? operation : undefined;
  const [id, ...others] = Object.values(body ?? {});
  return typeof id === "string" && others.length === 0
    ? { op: "get", collection: operation.collection, id }
    : undefined;
}

function lostProblem(status: number): Problem {
  const detail = `The operation failed with status ${status}, and the answer that gave the cause was lost`;
  return { status, code: "bad_response", title: "Unexpected answer", detail };
}

/** Fills in the results of a repeated request, in place. A record that cannot be read stays as its id. */
export async function completeReplay(
  transport: Transport,
  operations: readonly Operation[],
  results: OperationResult[],
  options: CallOptions,
): Promise<void> {
  const gaps = results.flatMap((result, at) => {
    if (result.status >= 400) result.body ??= lostProblem(result.status);
    const read = readFor(operations[at] as Operation, result);
    return read ? { result, read } : [];
  });
  if (gaps.length === 0) return;
  const body = { operations: gaps.map(({ read }) => read), atomic: false };
  // The writes are done, so a failure here must not make them look undone.
  const answer = await transport
    .request({ ...options, method: "POST", path: "/batch", body, repeatable: true })
    .catch(() => undefined);
  const fresh = (answer?.body as { results?: OperationResult[] } | undefined)?.results ?? [];
  for (const [at, { result }] of gaps.entries()) {
    if (fresh[at]?.status === 200) result.body = fresh[at].body;
  }
}

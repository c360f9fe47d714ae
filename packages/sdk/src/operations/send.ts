import { type Batch, failure, LIMITS, type Operation, type OperationResult } from "@quarters/protocol";
import type { CallOptions, Transport } from "../http/transport.ts";
import { completeReplay } from "./replay.ts";
import { isRead, restRequest } from "./rest.ts";

/** What every write takes. */
export interface WriteOptions extends CallOptions {
  /** In place of the SDK's own key, to make a write safe to repeat from another call or process. */
  idempotencyKey?: string;
}

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
function newKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");
}

/** Sends one operation, and gives the body of its answer. */
export async function sendOperation(
  transport: Transport,
  operation: Operation,
  { signal, timeout }: CallOptions,
): Promise<unknown> {
  const request = { ...restRequest(operation), signal, timeout, repeatable: true };
  if (isRead(operation)) return (await transport.request(request)).body;
  const { idempotencyKey } = operation;
  const headers = { "idempotency-key": idempotencyKey ?? newKey() };
  const { body, wasRepeated } = await transport.request({ ...request, headers });
  const result = { status: 200, body };
  if (wasRepeated || idempotencyKey) await completeReplay(transport, [operation], [result], { signal, timeout });
  return result.body;
}

/** Sends a batch under one idempotency key, so that a repeat gets the first answer as a whole. */
export async function sendBatch(
  transport: Transport,
  batch: Batch,
  { signal, timeout, idempotencyKey }: WriteOptions,
): Promise<{ results: OperationResult[] }> {
  const { operations } = batch;
  if (!Array.isArray(operations) || operations.some((operation) => !operation)) {
    throw failure("bad_request", "A batch takes a list of operations");
  }
  if (operations.length > LIMITS.batchOperations) {
    const detail = `A batch may have at most ${LIMITS.batchOperations} operations, and has ${operations.length}`;
    throw failure("too_large", detail);
  }
  const headers = operations.every(isRead) ? undefined : { "idempotency-key": idempotencyKey ?? newKey() };
  const request = { method: "POST", path: "/batch", body: batch, headers, signal, timeout, repeatable: true };
  const { body, wasRepeated } = await transport.request(request);
  const answer = body as { results: OperationResult[] };
  if (wasRepeated || idempotencyKey || operations.some((operation) => operation.idempotencyKey)) {
    await completeReplay(transport, operations, answer.results, { signal, timeout });
  }
  return answer;
}

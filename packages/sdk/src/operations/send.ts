import { type Batch, failure, LIMITS, type OperationResult } from "@quarters/protocol";
import type { FenceOptions, Transport } from "../http/transport.ts";
import { newKey } from "./key.ts";
import { completeReplay } from "./replay.ts";
import { isRead } from "./rest.ts";

/** What every write takes. */
export interface WriteOptions extends FenceOptions {
  /** In place of the SDK's own key, to make a write safe to repeat from another call or process. */
  idempotencyKey?: string;
}

/** Sends a batch under one idempotency key, so that a repeat gets the first answer as a whole. */
export async function sendBatch(
  transport: Transport,
  batch: Batch,
  { signal, timeout, fence, idempotencyKey }: WriteOptions,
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
  const request = { method: "POST", path: "/batch", body: batch, headers, signal, timeout, fence, repeatable: true };
  const { body, wasRepeated } = await transport.request(request);
  const answer = body as { results: OperationResult[] };
  if (wasRepeated || idempotencyKey || operations.some((operation) => operation.idempotencyKey)) {
    await completeReplay(transport, operations, answer.results, { signal, timeout });
  }
  return answer;
}

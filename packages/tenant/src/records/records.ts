import { type Fence, LIMITS, type Operation } from "@quarters/protocol";
import { isObject } from "@quarters/schema";
import type { Answer, ExecuteOptions } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { Job } from "../core/scheduler.ts";
import type { Session } from "../core/session.ts";
import { SYSTEM } from "../core/writer.ts";
import type { RateLimiter } from "../limits/rate-limiter.ts";
import type { ModelRules } from "../llm/model-rules.ts";
import { fenceGuard } from "../locks/leases.ts";

/** What the headers of a write may say. */
export interface WriteOptions {
  idempotencyKey?: string;
  fence?: Fence;
}

interface Deps extends Pick<Core, "database" | "store" | "writer"> {
  limiter: RateLimiter;
  modelRules: ModelRules;
}

function isRead(operation: unknown): boolean {
  return isObject(operation) && (operation.op === "get" || operation.op === "list" || operation.op === "aggregate");
}

/** Runs operations on records, for REST, sockets and MCP alike. Unless a model is asked, it does so synchronously. */
export class Records {
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  execute(
    session: Session,
    operation: Operation,
    { hasTextValues, fence }: { hasTextValues?: boolean; fence?: Fence },
  ): Answer | Promise<Answer> {
    const { store } = this.#deps;
    if (isRead(operation)) return store.execute(session, operation, { hasTextValues });
    return this.#write(session, fence, (options) => store.execute(session, operation, options));
  }

  /** The request or frame that brings a batch has itself counted as one operation against the rate limit. */
  batch(session: Session, batch: unknown, { idempotencyKey, fence }: WriteOptions = {}): Answer | Promise<Answer> {
    const { store, limiter } = this.#deps;
    const operations: unknown[] = isObject(batch) && Array.isArray(batch.operations) ? batch.operations : [];
    if (operations.length > 1)
      limiter.chargeOperations(session, Math.min(operations.length, LIMITS.batchOperations) - 1);
    // The SDK gathers reads into batches, and a transaction would make each wait for a commit.
    if (idempotencyKey === undefined && operations.every(isRead)) return store.batch(session, batch);
    const isInParts = idempotencyKey === undefined && isObject(batch) && batch.atomic === false;
    return this.#write(session, fence, (options) => store.batch(session, batch, idempotencyKey, options), isInParts);
  }

  #write(
    session: Session,
    fence: Fence | undefined,
    work: (options: ExecuteOptions) => Answer,
    isInParts = false,
  ): Answer | Promise<Answer> {
    const { database, writer, modelRules } = this.#deps;
    const guard = fenceGuard(database, session, fence);
    if (modelRules.areActive) return modelRules.withModelRules(session, (options) => work({ ...options, guard }));
    if (isInParts) return writer.writeInParts(session, () => work({ guard }));
    return writer.write(session, () => work({ guard, inTransaction: true }));
  }
}

/** Deletes the records whose time to live has ended. */
export function expiryJob({ store, writer }: Pick<Core, "store" | "writer">): Job {
  return { dueAt: () => store.nextExpiry(), run: () => writer.write(SYSTEM, () => store.expireRecords()) };
}

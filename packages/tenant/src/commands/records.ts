import { LIMITS, type Operation, parseBody } from "@quarters/protocol";
import { objectShape, parseShape, verifyShape } from "@quarters/protocol/shapes";
import { isObject } from "@quarters/schema";
import type { Answer } from "@quarters/store";
import { chargeOperations, type Session } from "../auth/session.ts";
import type { Tenant } from "../tenant.ts";
import { forAdmin, forAnyone, json } from "./command.ts";

/** An operation from a REST route. Its body is parsed here, once, and not in the gateway. */
interface RestOperation {
  operation: Operation;
  /** The operation's `data` or `query`, whichever it takes. */
  body?: ArrayBuffer;
  hasTextValues?: boolean;
}

function queryOf(body: ArrayBuffer): Record<string, unknown> {
  return body.byteLength === 0 ? {} : parseShape(objectShape, parseBody(body));
}

/** Runs a batch from a request or a frame, which has itself counted as one operation against the rate limit. */
export function runBatch(tenant: Tenant, session: Session, batch: unknown, idempotencyKey?: string): Answer {
  const count = isObject(batch) && Array.isArray(batch.operations) ? batch.operations.length : 0;
  if (count > 1) chargeOperations(tenant, session, Math.min(count, LIMITS.batchOperations) - 1);
  return tenant.store.batch(session, batch, idempotencyKey);
}

export const recordCommands = {
  operation: forAnyone<RestOperation>(({ store }, session, { operation, body, hasTextValues }) => {
    if (body && (operation.op === "create" || operation.op === "update")) operation.data = parseBody(body);
    else if (body) operation.query = queryOf(body);
    return store.execute(session, operation, hasTextValues);
  }),

  batch: forAnyone<{ body: ArrayBuffer; idempotencyKey?: string }>((tenant, session, { body, idempotencyKey }) =>
    runBatch(tenant, session, parseBody(body), idempotencyKey),
  ),

  explain: forAdmin<{ collection: string; body: ArrayBuffer }>(({ store }, session, { collection, body }) =>
    json(store.explain(session, collection, queryOf(body))),
  ),

  verify: forAdmin<{ collection: string; id: string; body: ArrayBuffer }>(
    ({ store }, _session, { collection, id, body }) => {
      const { field, value } = parseShape(verifyShape, parseBody(body));
      return json({ valid: store.verify(collection, id, field, value) });
    },
  ),
};

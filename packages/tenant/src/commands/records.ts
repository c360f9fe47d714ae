import { type Fence, LIMITS, type Operation, parseBody } from "@quarters/protocol";
import { objectShape, parseShape, verifyShape } from "@quarters/protocol/shapes";
import { isObject } from "@quarters/schema";
import type { Answer } from "@quarters/store";
import { chargeOperations, type Session } from "../auth/session.ts";
import { fenced } from "../locks/leases.ts";
import { judged } from "../model/judged.ts";
import type { Tenant } from "../tenant.ts";
import { forAdmin, forAnyone, json, type WriteOptions } from "./command.ts";

/** An operation from a REST route. Its body is parsed here, once, and not in the gateway. */
interface RestOperation {
  operation: Operation;
  /** The operation's `data` or `query`, whichever it takes. */
  body?: ArrayBuffer;
  hasTextValues?: boolean;
  fence?: Fence;
}

function queryOf(body: ArrayBuffer): Record<string, unknown> {
  return body.byteLength === 0 ? {} : parseShape(objectShape, parseBody(body));
}

/** Runs a batch from a request or a frame, which has itself counted as one operation against the rate limit. */
export function runBatch(
  tenant: Tenant,
  session: Session,
  batch: unknown,
  options: WriteOptions = {},
): Answer | Promise<Answer> {
  const count = isObject(batch) && Array.isArray(batch.operations) ? batch.operations.length : 0;
  if (count > 1) chargeOperations(tenant, session, Math.min(count, LIMITS.batchOperations) - 1);
  const guard = fenced(tenant.database, session, options.fence);
  return judged(tenant, session, (terms) =>
    tenant.store.batch(session, batch, options.idempotencyKey, { ...terms, guard }),
  );
}

export const recordCommands = {
  operation: forAnyone<RestOperation>((tenant, session, { operation, body, hasTextValues, fence }) => {
    const { op } = operation;
    if (body && (op === "create" || op === "update")) operation.data = parseBody(body);
    else if (body) operation.query = queryOf(body);
    if (op === "get" || op === "list" || op === "aggregate")
      return tenant.store.execute(session, operation, { hasTextValues });
    const guard = fenced(tenant.database, session, fence);
    return judged(tenant, session, (terms) => tenant.store.execute(session, operation, { ...terms, guard }));
  }),

  batch: forAnyone<WriteOptions & { body: ArrayBuffer }>((tenant, session, { body, ...options }) =>
    runBatch(tenant, session, parseBody(body), options),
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

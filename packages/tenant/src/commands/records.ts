import { type Operation, parseBody } from "@quarters/protocol";
import { objectShape, parseShape, verifyShape } from "@quarters/protocol/shapes";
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

export const recordCommands = {
  operation: forAnyone<RestOperation>(({ store }, session, { operation, body, hasTextValues }) => {
    if (body && (operation.op === "create" || operation.op === "update")) operation.data = parseBody(body);
    else if (body) operation.query = queryOf(body);
    return store.execute(session, operation, hasTextValues);
  }),

  batch: forAnyone<{ body: ArrayBuffer; idempotencyKey?: string }>(({ store }, session, { body, idempotencyKey }) =>
    store.batch(session, parseBody(body), idempotencyKey),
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

import type { Operation, OperationOutputs } from "@quarters/protocol";
import type { Commands, InputOf } from "@quarters/tenant";
import type { JsonResponse } from "../http/respond.ts";
import type { Caller, Handlers } from "../router/handler.ts";

type Kind = Operation["op"];

/** Runs one operation. The body and the answer pass through as they are, so that the gateway parses no record. */
function operate<Op extends Kind>(
  { tenant }: Caller,
  operation: Operation & { op: Op },
  rest: Omit<InputOf<Commands["operation"]>, "operation">,
): Promise<JsonResponse<OperationOutputs[Op]>> {
  return tenant.forward("operation", { operation, ...rest }) as Promise<JsonResponse<OperationOutputs[Op]>>;
}

type RecordRoute = `records.${Kind | "query"}`;

export const recordHandlers: Handlers<RecordRoute> = {
  "records.list": ({ collection, query, hasTextValues }, caller) =>
    operate(caller, { op: "list", collection, query }, { hasTextValues }),

  "records.get": ({ collection, id, query, hasTextValues }, caller) =>
    operate(caller, { op: "get", collection, id, query }, { hasTextValues }),

  "records.query": ({ collection, bytes }, caller) => operate(caller, { op: "list", collection }, { body: bytes }),

  "records.aggregate": ({ collection, bytes }, caller) =>
    operate(caller, { op: "aggregate", collection }, { body: bytes }),

  "records.create": ({ collection, onConflict, version, idempotencyKey, fence, bytes }, caller) =>
    operate(caller, { op: "create", collection, onConflict, version, idempotencyKey }, { body: bytes, fence }),

  "records.update": ({ collection, id, version, idempotencyKey, fence, bytes }, caller) =>
    operate(caller, { op: "update", collection, id, version, idempotencyKey }, { body: bytes, fence }),

  "records.delete": ({ collection, id, version, idempotencyKey, fence }, caller) =>
    operate(caller, { op: "delete", collection, id, version, idempotencyKey }, { fence }),

  "records.restore": ({ collection, id, version, idempotencyKey, fence }, caller) =>
    operate(caller, { op: "restore", collection, id, version, idempotencyKey }, { fence }),
};

import {
  type Fence,
  type Operation,
  type OperationOutputs,
  parseBody,
  type RouteOutput,
  type SqlResult,
} from "@quarters/protocol";
import { ROUTES } from "@quarters/protocol/routes";
import { type Answer, runSql } from "@quarters/store";
import { type Command, JsonText, type RouteCommands, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Records } from "./records.ts";

/** An operation from a REST route. Its body is parsed here, once, and not in the gateway. */
interface RestOperation {
  operation: Operation;
  /** The operation's `data` or `query`, whichever it takes. */
  body?: ArrayBuffer;
  hasTextValues?: boolean;
  fence?: Fence;
}

interface Deps extends Pick<Core, "store" | "writer"> {
  records: Records;
}

export type RecordCommands = RouteCommands<"batch" | "explain" | "verify" | "sql"> & {
  /** Its output is that of the operation's kind. */
  operation: Command<RestOperation, OperationOutputs[Operation["op"]]>;
};

function asText<Value>(answer: Answer | Promise<Answer>): JsonText<Value> | Promise<JsonText<Value>> {
  return answer instanceof Promise ? answer.then((given) => new JsonText<Value>(given)) : new JsonText(answer);
}

export function recordCommands({ store, writer, records }: Deps): RecordCommands {
  return {
    ...routeCommands({
      batch: ({ body, idempotencyKey, fence }, session) =>
        asText<RouteOutput<"batch">>(records.batch(session, body(), { idempotencyKey, fence })),

      explain: ({ collection, body }, session) => store.explain(session, collection, body()),

      verify: ({ collection, id, body }) => {
        const { field, value } = body();
        return { valid: store.verify(collection, id, field, value) };
      },

      sql: ({ body }, session) => {
        const statement = body();
        const run = (): SqlResult => runSql(store, session, statement);
        return statement.write ? writer.write(session, run) : run();
      },
    }),

    operation: {
      access: "tenant",
      run({ operation, body, hasTextValues, fence }, session) {
        if (body && (operation.op === "create" || operation.op === "update")) operation.data = parseBody(body);
        else if (body) operation.query = ROUTES["records.query"].input.body.parse(body);
        return asText<OperationOutputs[Operation["op"]]>(records.execute(session, operation, { hasTextValues, fence }));
      },
    },
  };
}

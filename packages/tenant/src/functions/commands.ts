import { JsonText, type RouteCommands, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import { fenceGuard } from "../locks/leases.ts";

export type FunctionCommands = RouteCommands<"route">;

export function functionCommands({
  database,
  store,
  writer,
}: Pick<Core, "database" | "store" | "writer">): FunctionCommands {
  return routeCommands({
    route: ({ name, body, idempotencyKey, fence }, session) => {
      const input = body();
      const options = { guard: fenceGuard(database, session, fence), inTransaction: true };
      return new JsonText(writer.write(session, () => store.route(session, name, input, idempotencyKey, options)));
    },
  });
}

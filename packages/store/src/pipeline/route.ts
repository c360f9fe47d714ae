import { excerpt, failure, faults } from "@quarters/protocol";
import { Checker, isObject, own, stringifyExact } from "@quarters/schema";
import { isGranted } from "../access/grants.ts";
import { callValidators } from "../hooks/before-write.ts";
import type { Answer, Context } from "../request/context.ts";
import { checkRecordDepth } from "../write/record-size.ts";
import { atomically } from "./execute.ts";

/** Runs a custom route in one transaction. The function's return value is the response body. */
export function runRoute(context: Context, name: string, body: unknown, idempotencyKey: string | undefined): Answer {
  const { schema } = context.catalog;
  const route = own(schema.routes, name);
  if (!route) throw failure("not_found", `The schema has no route named ${excerpt(name)}`);
  if (!isGranted(route.permissions ?? [], context.caller))
    throw failure("forbidden", `This caller may not use the route ${name}`);
  checkRecordDepth(body);
  return atomically(context, idempotencyKey, ["route", name, body], () => {
    let input = body;
    if (route.input) {
      if (!isObject(body))
        throw faults("invalid", [{ field: "", code: "type", message: "The input must be a JSON object" }]);
      const checker = new Checker({ ...schema.validation, enabled: true }, context.budget.patterns);
      const values = checker.members(route.input, body, "");
      callValidators(context, route.input, new Map(Object.entries(values)), checker.faults, {});
      if (checker.faults.length > 0) throw faults("invalid", checker.faults);
      input = values;
    }
    return { status: 200, body: context.logic.call(context, route.function, { input: stringifyExact(input) }).value };
  });
}

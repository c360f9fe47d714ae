import { excerpt, failure, faults } from "@quarters/protocol";
import { Checker, type CollectionSchema, isObject, own, type Schema, stringifyExact } from "@quarters/schema";
import type { Answer, Caller, Context } from "../context.ts";
import { isGranted } from "../names.ts";
import { atomically } from "../pipeline/execute.ts";
import { checkRecordDepth } from "../write/record-size.ts";
import { askValidators } from "./before-write.ts";

/** Runs a custom route: one transaction, with the function's value as its answer. */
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
      askValidators(context, route.input, new Map(Object.entries(values)), checker.faults, {});
      if (checker.faults.length > 0) throw faults("invalid", checker.faults);
      input = values;
    }
    return { status: 200, body: context.logic.call(context, route.function, { input: stringifyExact(input) }).value };
  });
}

/** Adds to a listing the inputs of the caller's routes that their collections lack. */
export function withRouteInputs(listing: CollectionSchema[], { routes }: Schema, caller: Caller): CollectionSchema[] {
  for (const { collection, input = [], permissions = [] } of Object.values(routes)) {
    const fields = isGranted(permissions, caller)
      ? listing.find((entry) => entry.collection === collection)?.fields
      : undefined;
    for (const { name, ...rules } of input) {
      if (fields && !fields.some((field) => field.name === name)) fields.push({ name, source: "route", ...rules });
    }
  }
  return listing;
}

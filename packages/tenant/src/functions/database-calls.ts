import { type Operation, QuartersError } from "@quarters/protocol";
import { operationShape, parseShape } from "@quarters/protocol/shapes";
import { type Context, execute } from "@quarters/store";

/** The arguments of each `ctx.db` method after the collection, as members of an operation. */
const ARGUMENTS: Record<string, (keyof Operation)[]> = {
  create: ["data"],
  get: ["id", "query"],
  list: ["query"],
  update: ["id", "data"],
  delete: ["id"],
  aggregate: ["query"],
};

/** Runs a `ctx.db` call as any other operation, and gives its answer as JSON. */
export function callDatabase(context: Context, op: string, [collection, ...args]: unknown[]): string {
  const members = (ARGUMENTS[op] ?? []).map((name, at) => [name, args[at] ?? undefined]);
  // A reference that is not set leads to no record, which spares each function a test for it.
  if (op === "get" && (args[0] ?? null) === null) return "null";
  const operation = parseShape(operationShape, { op, collection, ...Object.fromEntries(members) }) as Operation;
  context.catalog.collection(operation.collection);
  try {
    return execute(context, operation).body;
  } catch (error) {
    if (op === "get" && error instanceof QuartersError && error.code === "not_found") return "null";
    throw error;
  }
}

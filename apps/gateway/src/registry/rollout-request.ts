import { failure, faults, formatBytes, LIMITS, parseBody } from "@quarters/protocol";
import { parseShape, rolloutShape } from "@quarters/protocol/shapes";
import { readSchema, stringifyExact } from "@quarters/schema";
import type { Order } from "./rollout-queue.ts";

/** Reads the body of `POST /system/rollouts`. A schema that is malformed in itself is refused here, once for all tenants. */
export function readRollout(body: ArrayBuffer): { order: Order; tenants: string[] | undefined } {
  const { schema, tenants, ...options } = parseShape(rolloutShape, parseBody(body), "invalid");
  const document = stringifyExact(schema);
  if (Buffer.byteLength(document) > LIMITS.schemaBytes) {
    throw failure("too_large", `A schema may take at most ${formatBytes(LIMITS.schemaBytes)}`);
  }
  const read = readSchema(schema);
  if (read.faults) throw faults("invalid", read.faults);
  return { order: { document, ...options }, tenants };
}

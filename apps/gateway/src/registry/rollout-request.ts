import { failure, faults, formatBytes, LIMITS } from "@quarters/protocol";
import { ROUTES } from "@quarters/protocol/routes";
import { readSchema, stringifyExact } from "@quarters/schema";
import type { RolloutRequest } from "./rollout-queue.ts";

/** Reads the body of `POST /system/rollouts`. A schema that is malformed in itself is refused here, once for all tenants. */
export function readRollout(body: ArrayBuffer): { request: RolloutRequest; tenants: string[] | undefined } {
  const { schema, tenants, ...options } = ROUTES["rollouts.start"].input.body.parse(body);
  const document = stringifyExact(schema);
  if (Buffer.byteLength(document) > LIMITS.schemaBytes) {
    throw failure("too_large", `A schema may take at most ${formatBytes(LIMITS.schemaBytes)}`);
  }
  const read = readSchema(schema);
  if (read.faults) throw faults("invalid", read.faults);
  return { request: { document, ...options }, tenants };
}

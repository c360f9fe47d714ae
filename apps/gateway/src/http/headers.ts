import { failure, LIMITS } from "@quarters/protocol";
import type { RequestContext } from "../env.ts";

/** The version in `If-Match`. A proxy that compresses may have made the tag weak, which changes nothing here. */
export function ifMatchOf({ req }: RequestContext): number | undefined {
  const header = req.raw.headers.get("if-match")?.trim();
  if (header === undefined || header === "*") return undefined;
  const digits = /^(?:W\/)?("?)(\d{1,15})\1$/.exec(header)?.[2];
  if (digits === undefined) throw failure("bad_request", 'If-Match takes one version, such as "3"');
  return Number(digits);
}

export function idempotencyKeyOf({ req }: RequestContext): string | undefined {
  const key = req.raw.headers.get("idempotency-key") ?? undefined;
  if (key === undefined || (key !== "" && key.length <= LIMITS.idempotencyKeyLength)) return key;
  throw failure("bad_request", `Idempotency-Key takes 1 to ${LIMITS.idempotencyKeyLength} characters`);
}

import { type Fence, failure, LIMITS } from "@quarters/protocol";
import type { WriteOptions } from "@quarters/tenant";
import type { RequestContext } from "../env.ts";

/** The version in `If-Match`. A proxy that compresses may have made the tag weak, which changes nothing here. */
export function ifMatchOf({ req }: RequestContext): number | undefined {
  const header = req.raw.headers.get("if-match")?.trim();
  if (header === undefined || header === "*") return undefined;
  const digits = /^(?:W\/)?("?)(\d{1,15})\1$/.exec(header)?.[2];
  if (digits === undefined) throw failure("bad_request", 'If-Match takes one version, such as "3"');
  return Number(digits);
}

function idempotencyKeyOf({ req }: RequestContext): string | undefined {
  const key = req.raw.headers.get("idempotency-key") ?? undefined;
  if (key === undefined || (key !== "" && key.length <= LIMITS.idempotencyKeyLength)) return key;
  throw failure("bad_request", `Idempotency-Key takes 1 to ${LIMITS.idempotencyKeyLength} characters`);
}

/** `<name>:<lease>`. A name may hold colons, and is percent-encoded where a header could not carry it. */
function fenceOf({ req }: RequestContext): Fence | undefined {
  const header = req.raw.headers.get("lock-fence");
  if (header === null) return undefined;
  const [, name, lease] = /^(.{1,3000}):(\d{1,16})$/.exec(header) ?? [];
  if (name === undefined) throw failure("bad_request", "Lock-Fence takes <name>:<lease>");
  try {
    return { name: decodeURIComponent(name), lease: Number(lease) };
  } catch {
    return { name, lease: Number(lease) };
  }
}

export function writeOptionsOf(context: RequestContext): WriteOptions {
  return { idempotencyKey: idempotencyKeyOf(context), fence: fenceOf(context) };
}

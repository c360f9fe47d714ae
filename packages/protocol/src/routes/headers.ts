import { LIMITS } from "../limits.ts";
import { failure } from "../problem.ts";
import type { Fence } from "./locks.ts";
import type { HeaderInput } from "./route.ts";

export const IF_MATCH: HeaderInput<number> = {
  name: "If-Match",
  description: "The version that the record or schema must have",
  parse(text) {
    const header = text?.trim();
    if (header === undefined || header === "*") return undefined;
    // A proxy that compresses may have made the tag weak, which changes nothing here.
    const digits = /^(?:W\/)?("?)(\d{1,15})\1$/.exec(header)?.[2];
    if (digits === undefined) throw failure("bad_request", 'If-Match takes one version, such as "3"');
    return Number(digits);
  },
};

const IDEMPOTENCY_KEY: HeaderInput<string> = {
  name: "Idempotency-Key",
  description: "A repeat with the same key gets the first answer",
  parse(key) {
    if (key === undefined || (key !== "" && key.length <= LIMITS.idempotencyKeyLength)) return key;
    throw failure("bad_request", `Idempotency-Key takes 1 to ${LIMITS.idempotencyKeyLength} characters`);
  },
};

const LOCK_FENCE: HeaderInput<Fence> = {
  name: "Lock-Fence",
  description: "<name>:<lease>. The write is refused unless this is the lock's newest lease",
  parse(header) {
    if (header === undefined) return undefined;
    // A name may hold colons, and is percent-encoded where a header could not carry it.
    const [, name, lease] = /^(.{1,3000}):(\d{1,16})$/.exec(header) ?? [];
    if (name === undefined) throw failure("bad_request", "Lock-Fence takes <name>:<lease>");
    try {
      return { name: decodeURIComponent(name), lease: Number(lease) };
    } catch {
      return { name, lease: Number(lease) };
    }
  },
};

/** The headers that every write to records takes. */
export const WRITE_HEADERS = { idempotencyKey: IDEMPOTENCY_KEY, fence: LOCK_FENCE };

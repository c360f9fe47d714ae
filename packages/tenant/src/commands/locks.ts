import { LOCK_LIMITS } from "@quarters/lock";
import { excerpt, failure, type LeaseResult, parseBody } from "@quarters/protocol";
import { labelShape, parseShape } from "@quarters/protocol/shapes";
import { mayUseName } from "@quarters/store";
import { z } from "zod";
import type { Session } from "../auth/session.ts";
import { isNewestLease, recordLease } from "../locks/leases.ts";
import { locksOf } from "../satellites/index.ts";
import type { Tenant } from "../tenant.ts";
import { forAnyone, json } from "./command.ts";

interface LockRequest {
  name: string;
  body: ArrayBuffer;
}

const nameShape = z.object({
  // The locks' object counts UTF-16 units, of which an emoji takes two.
  name: labelShape(LOCK_LIMITS.nameLength).refine(
    (name) => name.length <= LOCK_LIMITS.nameLength,
    `must have at most ${LOCK_LIMITS.nameLength} UTF-16 units`,
  ),
});
const lease = z.int().min(0);
const wait = z.int().min(0).max(LOCK_LIMITS.wait);
const acquireShape = z.strictObject({
  ttl: z.int().min(1).max(LOCK_LIMITS.ttl),
  lease: lease.optional(),
  wait: wait.optional(),
});

const NO_LONGER_VALID: LeaseResult = { success: false, reason: "NO_LONGER_VALID" };

function requireLock({ store }: Tenant, session: Session, name: string): void {
  parseShape(nameShape, { name });
  if (mayUseName(store.catalog.schema.locks, name, session)) return;
  throw failure("forbidden", `The schema's locks do not let this caller use ${excerpt(name)}`);
}

/** A restart of the locks' object breaks the calls that wait in it, and a full one refuses more. Both pass. */
async function ask<Answer>(tenant: Tenant, call: Promise<Answer>): Promise<Answer> {
  const answer = await call.catch((error) => {
    console.error(`The locks of ${tenant.id}/${tenant.branch} did not answer:`, error);
    throw failure("unavailable", "The locks are restarting, or too many calls are waiting", { retryAfter: 1 });
  });
  tenant.requireOpen();
  return answer;
}

export const lockCommands = {
  "locks.acquire": forAnyone<LockRequest>(async (tenant, session, { name, body }) => {
    requireLock(tenant, session, name);
    const options = parseShape(acquireShape, parseBody(body), "invalid");
    if (options.lease !== undefined && !isNewestLease(tenant.database, session, { name, lease: options.lease })) {
      return json(NO_LONGER_VALID);
    }
    const result = await ask<LeaseResult>(tenant, locksOf(tenant).acquire(name, options));
    if (result.success) recordLease(tenant.database, session, { name, lease: result.lease }, options.ttl);
    return json(result);
  }),

  "locks.release": forAnyone<LockRequest>(async (tenant, session, { name, body }) => {
    requireLock(tenant, session, name);
    const given = parseShape(z.strictObject({ lease }), parseBody(body), "invalid");
    if (!isNewestLease(tenant.database, session, { name, ...given })) return json(NO_LONGER_VALID);
    return json(await ask<object>(tenant, locksOf(tenant).release(name, given.lease)));
  }),

  "locks.status": forAnyone<{ name: string }>(async (tenant, session, { name }) => {
    requireLock(tenant, session, name);
    return json({ locked: await ask(tenant, locksOf(tenant).isLocked(name)) });
  }),

  "locks.debounce": forAnyone<LockRequest>(async (tenant, session, { name, body }) => {
    requireLock(tenant, session, name);
    const given = parseShape(z.strictObject({ wait }), parseBody(body), "invalid");
    return json({ run: await ask(tenant, locksOf(tenant).debounce(name, given.wait)) });
  }),
};

import { LOCK_LIMITS } from "@quarters/lock";
import { excerpt, failure, LEASE_LIMITS, type LeaseResult, type RouteOutput } from "@quarters/protocol";
import { labelShape, parseShape } from "@quarters/protocol/shapes";
import { mayUseName } from "@quarters/store";
import { z } from "zod";
import { type RouteCommands, type RoutesOf, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import { revoked, type Session } from "../core/session.ts";
import type { BranchObjects } from "../objects/objects.ts";
import { isNewestLease, recordLease } from "./leases.ts";

// The routes must accept exactly what the locks' object does.
LEASE_LIMITS satisfies Pick<typeof LOCK_LIMITS, "ttl" | "wait">;

const nameShape = z.object({
  // The locks' object counts UTF-16 units, of which an emoji takes two.
  name: labelShape(LOCK_LIMITS.nameLength).refine(
    (name) => name.length <= LOCK_LIMITS.nameLength,
    `must have at most ${LOCK_LIMITS.nameLength} UTF-16 units`,
  ),
});

const NO_LONGER_VALID: LeaseResult = { success: false, reason: "NO_LONGER_VALID" };

interface Deps extends Pick<Core, "identity" | "database" | "store" | "writer"> {
  objects: BranchObjects;
}

export type LockCommands = RouteCommands<RoutesOf<"locks">>;

export function lockCommands({ identity, database, store, writer, objects }: Deps): LockCommands {
  function requireLock(session: Session, name: string): void {
    parseShape(nameShape, { name });
    if (mayUseName(store.catalog.schema.locks, name, session)) return;
    throw failure("forbidden", `The schema's locks do not let this caller use ${excerpt(name)}`);
  }

  /** A restart of the locks' object breaks the calls that wait in it, and a full one refuses more. Both are temporary. */
  async function waitFor<Value>(call: Promise<Value>): Promise<Value> {
    const value = await call.catch((error) => {
      console.error(`The locks of ${identity.id}/${identity.branch} did not answer:`, error);
      throw failure("unavailable", "The locks are restarting, or too many calls are waiting", { retryAfter: 1 });
    });
    if (writer.isClosed) throw revoked();
    return value;
  }

  return routeCommands({
    "locks.acquire": async ({ name, body }, session) => {
      requireLock(session, name);
      const options = body();
      if (options.lease !== undefined && !isNewestLease(database, session, { name, lease: options.lease })) {
        return NO_LONGER_VALID;
      }
      const result = await waitFor<LeaseResult>(objects.locks().acquire(name, options));
      if (!result.success) return result;
      try {
        writer.write(session, () => recordLease(database, session, { name, lease: result.lease }, options.ttl));
      } catch (error) {
        // Nobody will learn a new lease, so nobody could release it.
        if (result.lease !== options.lease) await waitFor<object>(objects.locks().release(name, result.lease));
        throw error;
      }
      return result;
    },

    "locks.release": async ({ name, body }, session) => {
      requireLock(session, name);
      const { lease } = body();
      if (!isNewestLease(database, session, { name, lease })) return NO_LONGER_VALID;
      return waitFor<RouteOutput<"locks.release">>(objects.locks().release(name, lease));
    },

    "locks.status": async ({ name }, session) => {
      requireLock(session, name);
      return { locked: await waitFor(objects.locks().isLocked(name)) };
    },

    "locks.debounce": async ({ name, body }, session) => {
      requireLock(session, name);
      const { wait } = body();
      return { run: await waitFor(objects.locks().debounce(name, wait)) };
    },
  });
}

import { z } from "zod";
import { LEASE_LIMITS } from "../limits.ts";
import { jsonBody, returns } from "./parts.ts";
import type { RouteTable } from "./route.ts";

/** The answer to acquiring or renewing a lock. A lease only ever grows for its lock. */
export type LeaseResult = { success: true; lease: number } | { success: false; reason: "BORROWED" | "NO_LONGER_VALID" };

/** A lease that a write depends on, as `Lock-Fence: <name>:<lease>` gives it. */
export interface Fence {
  name: string;
  lease: number;
}

const lease = z.int().min(0);
const wait = z.int().min(0).max(LEASE_LIMITS.wait);
const reason = z.enum(["BORROWED", "NO_LONGER_VALID"]);

export const lockRoutes = {
  "locks.status": {
    method: "GET",
    path: "/locks/:name",
    access: "tenant",
    summary: "Tell whether a lock is held",
    output: returns(() => z.object({ locked: z.boolean() })),
  },
  "locks.acquire": {
    method: "POST",
    path: "/locks/:name/acquire",
    access: "tenant",
    summary: "Acquire a lock, or renew a lease",
    input: {
      body: jsonBody(
        z.strictObject({ ttl: z.int().min(1).max(LEASE_LIMITS.ttl), lease: lease.optional(), wait: wait.optional() }),
      ),
    },
    output: returns<LeaseResult>(() =>
      z.union([z.object({ success: z.literal(true), lease }), z.object({ success: z.literal(false), reason })]),
    ),
  },
  "locks.release": {
    method: "POST",
    path: "/locks/:name/release",
    access: "tenant",
    summary: "Release a lock",
    input: { body: jsonBody(z.strictObject({ lease })) },
    output: returns(() => z.object({ success: z.boolean(), reason: reason.optional() })),
  },
  "locks.debounce": {
    method: "POST",
    path: "/locks/:name/debounce",
    access: "tenant",
    summary: "Wait, and tell whether this was the last call for the name",
    input: { body: jsonBody(z.strictObject({ wait })) },
    output: returns(() => z.object({ run: z.boolean() })),
  },
} as const satisfies RouteTable;

import { failure } from "@quarters/protocol";
import { objectName, type TenantEnv, type TenantObject } from "@quarters/tenant";
import type { BranchRef } from "../auth/principal.ts";
import type { Env, RequestContext } from "../http/env.ts";
import { requestIdOf } from "../http/respond.ts";

export type TenantStub = DurableObjectStub<TenantObject<TenantEnv>>;

/** Turning a name into an id hashes it, and a verified credential brings the same `BranchRef` each time. */
const ids = new WeakMap<BranchRef, DurableObjectId>();

/** The object of a tenant's branch. */
export function tenantObject(env: Env, ref: BranchRef): TenantStub {
  let id = ids.get(ref);
  if (!id) {
    id = env.TENANT.idFromName(objectName(ref.tenantId, ref.branch));
    ids.set(ref, id);
  }
  return env.TENANT.get(id);
}

/**
 * Awaits a call to an object, and turns an exception into a 503. Objects return their refusals, so an exception comes
 * from the platform, such as a reset or an overload. The call may have run, so only the client can decide to repeat it.
 */
export async function orUnavailable<Result>(context: RequestContext, call: Promise<Result>): Promise<Result> {
  try {
    return await call;
  } catch (error) {
    console.error(`Request ${requestIdOf(context)} did not reach its object:`, error);
    throw failure("unavailable", "The tenant is busy or restarting. Try again", { retryAfter: 1 });
  }
}

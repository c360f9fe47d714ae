import { failure, QuartersError, toProblem } from "@quarters/protocol";
import { chargeOperations, openSession, type Session } from "./auth/session.ts";
import { isAllowedOrigin } from "./limits/origins.ts";
import type { Tenant } from "./tenant.ts";
import type { CheckedCredential, Envelope, Reply } from "./wire.ts";

class OriginRefused extends QuartersError {}

export function requireOrigin({ settings }: Tenant, origin: string | undefined): void {
  if (origin === undefined || isAllowedOrigin(settings.current.cors.origins, origin)) return;
  throw new OriginRefused(failure("forbidden", "This page's origin is not in the tenant's cors.origins").problem);
}

/** The door of a tenant: the credential still stands, the origin is allowed, and the caller is within its rate. */
export function admit(tenant: Tenant, credential: CheckedCredential, envelope: Envelope): Session {
  const { address = "", origin, via, isUpkeep } = envelope;
  const session = openSession(tenant, credential, address);
  requireOrigin(tenant, origin);
  if (!isUpkeep) tenant.lifetime.use();
  chargeOperations(tenant, session, 1);
  return via ? { ...session, actor: `${via}:${session.actor}` } : session;
}

/** The reply for anything thrown. */
export function refusal(error: unknown, { requestId }: Envelope): Reply {
  const problem = toProblem(error, requestId);
  const { status, retryAfter } = problem;
  return { status, body: JSON.stringify(problem), retryAfter, isOriginRefused: error instanceof OriginRefused };
}

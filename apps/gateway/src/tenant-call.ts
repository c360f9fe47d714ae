import { failure } from "@quarters/protocol";
import type { CommandInput, CommandName, Envelope, Reply } from "@quarters/tenant";
import { routePath } from "hono/route";
import type { TenantPrincipal } from "./auth/authenticate.ts";
import { Backlog } from "./backlog.ts";
import { type RequestContext, tenantObject } from "./env.ts";
import { addressOf, foreignOriginOf } from "./http/client.ts";
import { requestIdOf } from "./http/respond.ts";

/**
 * Waits for an object. What an object throws is the platform's doing, such as a reset or an overload, since objects
 * answer their refusals. The call may or may not have run, so it is for the client to repeat it where that is safe.
 */
export async function reach<Result>(context: RequestContext, call: Promise<Result>): Promise<Result> {
  try {
    return await call;
  } catch (error) {
    console.error(`Request ${requestIdOf(context)} did not reach its object:`, error);
    throw failure("unavailable", "The tenant is busy or restarting. Try again", { retryAfter: 1 });
  }
}

/** What the tenant needs to know of who is asking. */
export function envelopeOf(context: RequestContext, { credential }: TenantPrincipal): Envelope {
  // Only visitors and the account routes are limited by their address, and finding it has a cost.
  const isKnown =
    credential.kind === "outside" || (credential.kind === "token" && (credential.isAdmin || credential.user));
  const address = isKnown && !context.req.path.startsWith("/auth/") ? undefined : addressOf(context);
  return { credential, requestId: requestIdOf(context), address, origin: foreignOriginOf(context) };
}

/** The calls that wait for each tenant: about a second of what one object can do. */
const calls = new Backlog(1000);
const counted = new WeakSet<RequestContext>();

/** The route that usage counts a request under. Of a request that calls its tenant again, only the first call counts. */
function routeToCount(context: RequestContext): string | undefined {
  if (counted.has(context)) return undefined;
  counted.add(context);
  return `${context.req.method} ${routePath(context)}`;
}

/** The one object call of a request. */
export async function callTenant<Name extends CommandName>(
  context: RequestContext,
  principal: TenantPrincipal,
  name: Name,
  input: CommandInput<Name>,
  via?: Envelope["via"],
): Promise<Reply> {
  const object = tenantObject(context.env, principal);
  const envelope = envelopeOf(context, principal);
  if (via) envelope.via = via;
  const share = calls.share(principal.tenantId);
  // Waiting for a lock is no load, and has limits of its own.
  if (!name.startsWith("locks.")) share.take(1);
  try {
    const reply = await reach<Reply>(context, object.call(envelope, name, input, routeToCount(context), Date.now()));
    if (reply.isOriginRefused) context.set("isOriginRefused", true);
    return reply;
  } finally {
    share.release();
  }
}

export { unwrap } from "@quarters/tenant";
